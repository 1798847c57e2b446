using System;
using HxController.Control;
using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>
/// The rig's one-second cycle: read, check, obey, control, report. It never waits for the network or the display.
/// </summary>
internal sealed class ControlLoop
{
    // Ticks: that leave time for the reply to a restart to go out, and between two tries of a flash that refuses.
    private const int TicksBeforeRestart = 3;
    private const int TicksBetweenRetries = 30;

    private readonly Bench bench;
    private readonly Host host;
    private readonly RigStatus status;
    private readonly Pumps pumps;
    private readonly SettingsStore settingsStore;
    private readonly RunStateStore runState;
    private readonly Sensors sensors;
    private readonly Valves valves;
    private readonly Interlocks interlocks;
    private readonly CommandRules rules;
    private readonly Regulator regulator;
    private readonly Assessor assessor = new();
    private readonly LearnedStore learned;
    private Orders orders;
    private long lastTick;
    private int seq;
    private int ticksUntilRestart;
    private bool valvesRequested;
    private bool isRestarting;
    private bool storageFailed;

    public ControlLoop(Bench bench, Host host, RigStatus status, Pumps pumps, SettingsStore settingsStore)
    {
        this.bench = bench;
        this.host = host;
        this.status = status;
        this.pumps = pumps;
        this.settingsStore = settingsStore;
        runState = new RunStateStore(bench.RunState).Load();
        interlocks = new Interlocks(runState.Latched);
        valves = new Valves(bench.Pins, runState.ValvesAreKnown, runState.Orders.Arrangement);
        regulator = new Regulator(Settings);
        learned = new LearnedStore(bench.RunState);
        learned.Restore(Settings, regulator.Observer, assessor.Gauge);
        sensors = new Sensors(bench);
        rules = new CommandRules(interlocks, sensors, pumps);
        orders = Recover();

        sensors.Probes.Assign(bench.FixedProbes ?? Settings.Probes);
        sensors.Probes.Search(bench.Clock.Milliseconds);
        lastTick = bench.Clock.Milliseconds;
        sensors.Probes.StartConversion(lastTick);
    }

    public CommandQueue Commands { get; } = new();

    public Backlog Backlog { get; } = new();

    private RigSettings Settings => settingsStore.Current;

    private long StoppingFaults => (interlocks.Latched | status.Faults) & Faults.Stopping;

    /// <summary>Call once a second, and first a second after construction, when the probes have converted.</summary>
    public void Tick()
    {
        long now = bench.Clock.Milliseconds;
        double seconds = (now - lastTick) / 1000.0;
        lastTick = now;

        sensors.Read(Settings, pumps, valves, orders.Mode == Mode.Off, seconds);
        regulator.Observer.Update(sensors, pumps, valves, seconds);
        interlocks.Check(sensors, pumps, orders, Settings, seconds);
        if (StoppingFaults != 0 || pumps.IsInhibited)
            GoSafe();
        while (Commands.Take() is { } ticket)
            ticket.Close(Obey(ticket.Command));

        valves.Update(orders.Arrangement, valvesRequested || orders.Mode != Mode.Off, Settings, seconds);
        valvesRequested &= valves.IsChanging;
        Steer(seconds);
        pumps.Drive(DriveOf(Side.Hot), DriveOf(Side.Cold));

        Persist(seconds);
        Report(now, seconds);
        bench.Pins.Write(Pin.Heartbeat, seq % 2 == 0);
        seq++;
        if (ticksUntilRestart > 0 && --ticksUntilRestart == 0)
            host.Power.Restart();
    }

    private Orders Recover()
    {
        string? failure = FailureNote.Read(bench.RunState);
        status.LastFailure = settingsStore.Loss ?? failure;
        if (failure != null)
            interlocks.Latch(Fault.ControlFailed);
        if (settingsStore.Loss != null)
            interlocks.Latch(Fault.SettingsLost);
        if (runState.Orders.Mode != Mode.Off && failure == null)
            interlocks.Latch(Fault.StoppedWhileRunning);
        Orders recovered = Settings.Resume && StoppingFaults == 0 ? runState.Orders : runState.Orders.Stopped();
        return Settings.HasPump(recovered.Pump) ? recovered : recovered.Stopped().ByOtherPump();
    }

    private void GoSafe()
    {
        orders = orders.Stopped();
        valvesRequested = false;
        if (!status.EmergencyStop)
            pumps.IsInhibited = false;
    }

    // Gives the refusal, or null.
    private string? Obey(RigCommand command)
    {
        try
        {
            Apply(command);
            return null;
        }
        catch (RefusedException refusal)
        {
            return refusal.Message;
        }
    }

    // All that can refuse comes before all that acts.
    private void Apply(RigCommand command)
    {
        if (isRestarting)
            throw new RefusedException("the rig is restarting");
        RigSettings settings = rules.SettingsAfter(command, Settings, orders);
        Orders next = rules.OrdersAfter(command, OrdersAsTheyRun(), settings, StoppingFaults);

        // Defaults in place of lost settings are written once someone has accepted them.
        bool acceptsDefaults = command.ClearFaults && Faults.Has(interlocks.Latched, Fault.SettingsLost);
        if (settings != Settings || acceptsDefaults)
            Adopt(settings);
        if (command.ClearFaults)
            ClearFaults();
        if (command.MarksClean)
            MarkClean();
        TakeOrders(command, next);
        if (command.Restart)
            ScheduleRestart();
    }

    private Orders OrdersAsTheyRun() =>
        orders.Mode == Mode.Auto ? orders.WithDuty(orders.Pump, DutyOf(orders.Pump)) : orders;

    private void TakeOrders(RigCommand command, Orders next)
    {
        bool setsDuty = command.HotPump.IsKnown || command.ColdPump.IsKnown;
        if (regulator.Tuner != null && (command.EndsAutotune || setsDuty || !next.HoldsTheSameAs(orders)))
            EndTuning("failed: a command interrupted it");
        orders = next;
        valvesRequested |= command.NamesArrangement;
        if (command.StartsAutotune)
            regulator.StartTuning(orders);
    }

    private void ScheduleRestart()
    {
        isRestarting = true;
        ticksUntilRestart = TicksBeforeRestart;
    }

    private void Adopt(RigSettings settings)
    {
        try
        {
            settingsStore.Save(settings);
        }
        catch (Exception problem) when (problem is not RefusedException)
        {
            throw new RefusedException("the flash refused the settings: " + problem.Message);
        }

        regulator.Reconfigure(settings);
        assessor.Reconfigure(status.Settings, settings);
        sensors.Probes.Assign(bench.FixedProbes ?? settings.Probes);
        status.Settings = settings;
        status.InfoVersion++;
    }

    private void MarkClean()
    {
        assessor.Gauge.MarkClean();
        learned.Hurry();
    }

    private void ClearFaults()
    {
        interlocks.Clear();
        if (status.LastFailure == null)
            return;
        FailureNote.Clear(bench.RunState);
        status.LastFailure = null;
        status.InfoVersion++;
    }

    private void Steer(double seconds)
    {
        if (regulator.Tuner != null && orders.Mode != Mode.Auto)
            EndTuning("failed: the rig left mode auto");
        regulator.Steer(orders, sensors.Temperatures[(int)orders.Outlet.Outlet()], !valves.IsKnown, seconds);
        if (regulator.Tuner is not { } tuner)
            return;
        if (tuner.Failure != null)
            EndTuning("failed: " + tuner.Failure);
        else if (tuner.IsDone)
            EndTuning(SaveGains(tuner));
    }

    private string SaveGains(RelayTuner tuner)
    {
        RigSettings tuned = Settings.Copy();
        tuned.Kp = PreciseMath.Min(tuner.Gains.Kp, 10);
        tuned.Ki = PreciseMath.Min(tuner.Gains.Ki, 10);
        tuned.Kd = PreciseMath.Min(tuner.Gains.Kd, 100);
        try
        {
            Adopt(tuned);
            string ultimateGain = NumberText.Fixed(tuner.UltimateGain, 3);
            return "saved: Ku " + ultimateGain + " per K, Pu " + NumberText.Fixed(tuner.UltimatePeriod, 1) + " s";
        }
        catch (RefusedException refusal)
        {
            return "failed: " + refusal.Message;
        }
    }

    private void EndTuning(string result)
    {
        regulator.StopTuning();
        status.AutotuneResult = result;
        status.InfoVersion++;
    }

    private double DriveOf(Side side)
    {
        bool valvesAreShut = side == Side.Cold && !valves.IsKnown;
        return valvesAreShut || regulator.HoldsBack(side) ? 0 : DutyOf(side);
    }

    private double DutyOf(Side side) =>
        orders.Mode == Mode.Auto && side == orders.Pump && regulator.Steers(side) ? regulator.Duty : orders.Duty(side);

    private void Persist(double seconds)
    {
        if (storageFailed && seq % TicksBetweenRetries != 0)
            return;
        try
        {
            runState.Keep(orders, valves.IsKnown && valves.Position == orders.Arrangement, interlocks.Latched);
            learned.Keep(Settings, regulator.Observer, assessor.Gauge, seconds);
            storageFailed = false;
        }
        catch (Exception)
        {
            storageFailed = true;
        }
    }

    private void Report(long now, double seconds)
    {
        Sample sample = NewSample(now);
        sensors.Describe(sample);
        if (Settings.HasPump(Side.Hot))
            sample[Field.HotPump] = Reading.Of(pumps.Duty(Side.Hot));
        if (Settings.HasPump(Side.Cold))
            sample[Field.ColdPump] = Reading.Of(pumps.Duty(Side.Cold));
        sample[Field.Target] = Reading.Of(orders.Target);
        regulator.Describe(sample);
        sample.Derive();
        assessor.Describe(sample, orders, Settings, regulator, seconds);

        Backlog.Add(sample);
        status.Latest = sample;
        host.Usb?.WriteLine(SampleJson.Line(Settings.Rig, Backlog.Json(sample.Seq)!));
    }

    private Sample NewSample(long now) =>
        new()
        {
            Boot = host.Boot,
            Seq = seq,
            UptimeMilliseconds = now,
            Simulated = bench.IsSimulated,
            ArrangementIsKnown = valves.IsKnown,
            Arrangement = valves.Position,
            Mode = orders.Mode,
            Outlet = orders.Outlet,
            Pump = orders.Pump,
            FlowsEstimated = !Settings.FlowMeters,
            WarmedProbe = sensors.Probes.Warmed,
            Faults =
                interlocks.Latched
                | sensors.Faults
                | status.Faults
                | (storageFailed ? Faults.Bit(Fault.StorageFailed) : 0),
        };
}
