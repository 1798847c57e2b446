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
    // They leave time for the reply to a restart to go out.
    private const int TicksBeforeRestart = 3;

    private readonly Bench bench;
    private readonly Host host;
    private readonly RigStatus status;
    private readonly Pumps pumps;
    private readonly SettingsStore settingsStore;
    private readonly Resumption resumption = new();
    private readonly Lease lease;
    private readonly Plausibility plausibility;
    private readonly WriteAllowance settingsWrites = new();
    private readonly Sensors sensors;
    private readonly Valves valves;
    private readonly Interlocks interlocks;
    private readonly CommandRules rules;
    private readonly Regulator regulator;
    private readonly Assessor assessor = new();
    private readonly LearnedStore learned;
    private readonly Keeper keeper;
    private Orders orders;
    private long lastTick;

    private int ticksUntilRestart;
    private bool valvesRequested;
    private bool isRestarting;
    private bool savedSettings;
    private bool tookUpSettings;
    private bool heartbeat;

    public ControlLoop(Bench bench, Host host, RigStatus status, Pumps pumps, SettingsStore settingsStore)
    {
        this.bench = bench;
        this.host = host;
        this.status = status;
        this.pumps = pumps;
        this.settingsStore = settingsStore;
        Commands = new CommandQueue(settingsStore);
        RunStateStore runState = new RunStateStore(bench.RunState).Load();
        interlocks = new Interlocks(runState.Stored.Latched);
        valves = new Valves(bench.Pins, runState.Stored.ValvesAreKnown, runState.Stored.Orders.Arrangement);
        lease = new Lease(host.WallClock);
        regulator = new Regulator(Settings);
        learned = new LearnedStore(bench.RunState);
        learned.Restore(Settings, regulator.Observer, assessor.Gauge);
        keeper = new Keeper(runState, learned);
        sensors = new Sensors(bench);
        rules = new CommandRules(interlocks, sensors, pumps);
        plausibility = new Plausibility(sensors, pumps, interlocks);
        orders = Recover(runState);

        sensors.Probes.Assign(bench.FixedProbes ?? Settings.Probes, Settings);
        sensors.Probes.Search(bench.Clock.Milliseconds);
        sensors.Probes.StartConversion(bench.Clock);
        lastTick = bench.Clock.Milliseconds;
    }

    public CommandQueue Commands { get; }

    public Backlog Backlog { get; } = new();

    /// <summary>A tick before then would find no readings.</summary>
    public int MillisecondsUntilConverted => sensors.Probes.MillisecondsUntilConverted(bench.Clock.Milliseconds);

    private RigSettings Settings => settingsStore.Current;

    private FaultSet StoppingFaults => (interlocks.Latched | status.Faults) & Faults.Stopping;

    /// <summary>Call once a second, and first a second after construction, when the probes have converted.</summary>
    public void Tick()
    {
        long now = bench.Clock.Milliseconds;
        double seconds = (now - lastTick) / 1000.0;
        lastTick = now;

        sensors.Read(Settings, pumps, valves, orders.Mode == Mode.Off, seconds);
        bool hasWork = Commands.Count > 0 || status.Settings != Settings;
        regulator.Observer.Update(sensors, pumps, valves, tickIsBusy: hasWork, seconds);
        tookUpSettings = false;
        TakeUpSettings();
        interlocks.Check(sensors, pumps, orders, Settings, seconds);
        plausibility.Check(regulator.Observer, orders, valves, Settings, seconds);
        if (lease.RunsOut(orders.Mode) || !StoppingFaults.IsEmpty || pumps.IsInhibited)
            GoSafe();
        ObeyCommands();

        valves.Update(orders.Arrangement, valvesRequested || orders.Mode != Mode.Off, Settings, seconds);
        valvesRequested &= valves.IsChanging;
        Steer(seconds);
        pumps.Drive(DriveOf(Side.Hot), DriveOf(Side.Cold));
        bench.Pins.Write(Pin.Heartbeat, heartbeat = !heartbeat);

        Persist(seconds);
        Report(now, seconds);

        if (ticksUntilRestart > 0 && --ticksUntilRestart == 0)
            host.Power.Restart();
    }

    private Orders Recover(RunStateStore runState)
    {
        string? failure = FailureNote.Read(bench.RunState);
        status.LastFailure = settingsStore.Loss ?? failure;
        if (failure != null)
            interlocks.Latch(Fault.ControlFailed);
        if (settingsStore.Loss != null)
            interlocks.Latch(Fault.SettingsLost);
        Orders stored = runState.Stored.Orders;
        if (stored.Mode != Mode.Off && failure == null)
            interlocks.Latch(Fault.StoppedWhileRunning);

        bool resumes = Settings.Resume && StoppingFaults.IsEmpty && resumption.Begins(runState, interlocks);
        Orders recovered = resumes ? stored : stored.Stopped();

        return Settings.HasPump(recovered.Pump) ? recovered : recovered.Stopped().ByOtherPump();
    }

    private void GoSafe()
    {
        orders = orders.Stopped();
        valvesRequested = false;
        if (!status.EmergencyStop)
            pumps.IsInhibited = false;
    }

    // What follows a change of settings waits for the next tick, to keep this one short. A stop does not.
    private void ObeyCommands()
    {
        savedSettings = false;
        while (!savedSettings && Commands.Count > 0 && Commands.First is { } ticket)
        {
            string? refusal = ticket.Command is { } command ? Obey(command, ticket.Draft) : ticket.Error;
            // A tick that saves two files leaves this to the next.
            if (!learned.IsUrgent)
                TakeUpSettings();
            Commands.Close(ticket, refusal);
        }

        if (Commands.StopIsComing)
            GoSafe();
    }

    // Gives the refusal, or null.
    private string? Obey(RigCommand command, SettingsDraft? draft)
    {
        if (command.Stops)
            GoSafe();
        string? refusal = command.Unreadable ?? RefusalOf(command, draft);
        return refusal != null && command.Stops ? "stopped, but all else was left undone: " + refusal : refusal;
    }

    private string? RefusalOf(RigCommand command, SettingsDraft? draft)
    {
        Exception? problem = Attempt.Of(() => Apply(command, draft));

        if (problem is null or RefusedException)
            return problem?.Message;
        if (!Attempt.RanOutOfMemory(problem))
            throw problem;
        Backlog.Shed();
        return HeapKeeper.Exhausted;
    }

    // All that can refuse comes before all that acts.
    private void Apply(RigCommand command, SettingsDraft? draft)
    {
        if (isRestarting)
            throw new RefusedException("the rig is restarting");
        RigSettings settings = rules.SettingsAfter(command, draft, Settings, orders);
        Orders next = rules.OrdersAfter(command, OrdersAsTheyRun(), settings, StoppingFaults);

        // Defaults in place of lost settings are written once someone has accepted them.
        bool acceptsDefaults = command.ClearFaults && interlocks.Latched.Has(Fault.SettingsLost);
        if (settings != Settings || command.MarksClean)
            SpendSettingsWrite();
        if (settings != Settings || acceptsDefaults)
            Adopt(settings, draft);

        if (command.ClearFaults)
            ClearFaults();
        if (command.MarksClean)
            MarkClean();
        TakeOrders(command, next);
        if (command.Restart)
            ScheduleRestart();
    }

    private void SpendSettingsWrite()
    {
        if (settingsWrites.IsSpent)
            throw new RefusedException("settings have been saved too often; try again in a minute");
        settingsWrites.Spend();
    }

    private Orders OrdersAsTheyRun() =>
        orders.Mode == Mode.Auto ? orders.WithDuty(orders.Pump, DutyOf(orders.Pump)) : orders;

    private void TakeOrders(RigCommand command, Orders next)
    {
        bool setsDuty = command.HotPump.IsKnown || command.ColdPump.IsKnown;
        if (regulator.Tuner != null && (command.EndsAutotune || setsDuty || !next.HoldsTheSameAs(orders)))
            EndTuning("failed: a command interrupted it");
        orders = next;
        if (command.Lease > 0)
            lease.Renew(command.Lease);
        valvesRequested |= command.NamesArrangement;
        if (command.StartsAutotune)
            regulator.StartTuning(orders);
    }

    private void ScheduleRestart()
    {
        isRestarting = true;
        ticksUntilRestart = TicksBeforeRestart;
    }

    private void Adopt(RigSettings settings, SettingsDraft? draft)
    {
        savedSettings = true;
        if (Attempt.FailureOf(() => settingsStore.Save(settings, draft)) is { } problem)
            throw problem is RefusedException
                ? problem
                : new RefusedException("the flash refused the settings: " + problem.Message);
    }

    // The status comes last, so that if memory runs out on the way the next tick sees that, and does it again.
    private void TakeUpSettings()
    {
        if (status.Settings == Settings)
            return;
        regulator.Reconfigure(Settings);
        assessor.Reconfigure(status.Settings, Settings);
        sensors.Probes.Assign(bench.FixedProbes ?? Settings.Probes, Settings);
        status.Settings = Settings;
        tookUpSettings = true;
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
        plausibility.Clear();
        lease.WasLost = false;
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
        else if (tuner.IsDone && !regulator.Observer.Learner.TookTurn)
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
            Adopt(tuned, null);
            TakeUpSettings();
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

    // What is learned can wait for a tick that has time.
    private void Persist(double seconds)
    {
        settingsWrites.Pass(seconds);
        resumption.Pass(orders.Mode, seconds);
        learned.Count(regulator.Observer.Model.IsFlowing, seconds);
        bool valvesAreKnown = valves.IsKnown && valves.Position == orders.Arrangement;
        var state = new RunState(orders, valvesAreKnown, interlocks.Latched)
        {
            IsLeased = lease.IsHeld && orders.Mode != Mode.Off,
            Resumes = resumption.Count,
        };
        bool savedState = keeper.KeepState(state, seconds);
        bool isBusy = savedState || savedSettings || regulator.Observer.Learner.TookTurn;
        if (!tookUpSettings && (learned.IsUrgent || !isBusy))
            keeper.KeepLearned(status.Settings, regulator.Observer, assessor.Gauge);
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
        sample[Field.TickTime] = status.TickTime;
        sample[Field.FreeHeap] = status.FreeHeap;
        regulator.Describe(sample);
        sample.Derive();
        assessor.Describe(sample, orders, Settings, regulator, seconds);

        plausibility.Valves.Watch(sample, seconds);
        Backlog.Add(sample);
        status.Latest = sample;
    }

    private Sample NewSample(long now) =>
        new()
        {
            Boot = host.Boot,
            Seq = Backlog.Newest + 1,
            UptimeMilliseconds = now,
            Simulated = bench.IsSimulated,
            ArrangementIsKnown = valves.IsKnown,
            Arrangement = valves.Position,
            Mode = orders.Mode,
            Outlet = orders.Outlet,
            Pump = orders.Pump,
            FlowsEstimated = !Settings.FlowMeters,
            Basis = Settings.Basis,
            WarmedProbe = sensors.Probes.Warmed,
            Faults =
                interlocks.Latched
                | sensors.Faults
                | plausibility.Faults
                | status.Faults.WithIf(lease.WasLost, Fault.LeaseExpired).WithIf(keeper.HasFailed, Fault.StorageFailed),
        };
}
