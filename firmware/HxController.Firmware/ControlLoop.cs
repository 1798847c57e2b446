using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>The rig's one-second cycle. It goes one way, and never waits for the network or the display.</summary>
internal sealed class ControlLoop
{
    private readonly BenchHardware bench;
    private readonly HostServices host;
    private readonly RigStatus status;
    private readonly Pumps pumps;
    private readonly Valves valves;
    private readonly ActiveSetpoints setpoints;
    private readonly SettingsChanger settings;
    private readonly Sensors sensors;
    private readonly ReadingValidator validator;
    private readonly Protection protection;
    private readonly WarningChecks warnings;
    private readonly CommandProcessor processor;
    private readonly PumpRegulator regulator;
    private readonly Autotune autotune;
    private readonly PerformanceMonitor performance = new();
    private readonly StatePersister persister;
    private readonly SlowJobScheduler slowJobs;
    private int resumes;
    private bool heartbeat;

    public ControlLoop(
        BenchHardware bench,
        HostServices host,
        RigStatus status,
        Pumps pumps,
        SettingsStore settingsStore
    )
    {
        this.bench = bench;
        this.host = host;
        this.status = status;
        this.pumps = pumps;
        Commands = new CommandQueue(settingsStore);
        RunStateStore runState = new RunStateStore(bench.RunState).Load();
        persister = new StatePersister(runState);
        valves = new Valves(bench.Pins, runState.Stored.ValvesAreKnown, runState.Stored.Setpoints.Arrangement);

        var startup = new ResumeDecision(runState, settingsStore, bench.RunState);
        status.LastFailure = startup.LastFailure;
        resumes = startup.Resumes;
        setpoints = new ActiveSetpoints(startup.Setpoints);
        protection = new Protection(startup.Latched, status, pumps, new CommandLease(host.WallClock), bench.RunState);
        warnings = new WarningChecks(protection.Recent);

        regulator = new PumpRegulator(settingsStore.Current);
        var learned = new LearnedModelStore(bench.RunState);
        learned.Restore(settingsStore.Current, regulator.Observer, performance.Gauge);

        sensors = new Sensors(bench, settingsStore.Current);
        validator = new ReadingValidator(sensors.CountPulses(), pumps, valves);
        settings = new SettingsChanger(settingsStore, status, sensors, regulator, performance);
        autotune = new Autotune(regulator, settings, status);
        processor = new CommandProcessor(
            setpoints,
            settings,
            protection,
            regulator,
            autotune,
            warnings,
            performance,
            learned,
            Backlog
        );
        slowJobs = new SlowJobScheduler(persister, settings, autotune, learned, regulator, performance);
    }

    public CommandQueue Commands { get; }

    public Backlog Backlog { get; } = new();

    /// <summary>A tick before then would find no readings.</summary>
    public int MillisecondsUntilConverted => sensors.MillisecondsUntilConverted;

    /// <summary>Call once a second, and first a second after construction, when the probes have converted.</summary>
    public void Tick()
    {
        RawMeasurement measured = sensors.Measure(isIdle: setpoints.Current.Mode == Mode.Off);
        SensorSnapshot snapshot = validator.Validate(measured, settings.Current);
        Protect(snapshot);
        Obey(snapshot);
        regulator.Estimate(snapshot);
        Control(snapshot);
        Drive();
        Record(snapshot);

        if (processor.CountDownToRestart())
            host.Power.Restart();
    }

    private void Protect(SensorSnapshot snapshot)
    {
        if (protection.CheckForStop(snapshot, setpoints.Current, settings.Current))
            setpoints.Stop();
        warnings.Check(snapshot, settings.Current);
    }

    // A stop overtakes the commands ahead of it, so none of them starts a pump.
    private void Obey(SensorSnapshot snapshot)
    {
        slowJobs.ObeyCommands(Commands, processor, snapshot);
        if (Commands.HasPendingStop)
            setpoints.Stop();
    }

    private void Control(SensorSnapshot snapshot)
    {
        Setpoints now = setpoints.Current;
        bool valvesMayMove = setpoints.ValvesAreRequested || now.Mode != Mode.Off;
        valves.Update(now.Arrangement, valvesMayMove, settings.Current, snapshot.Seconds);
        setpoints.ValvesAreRequested &= valves.IsChanging;

        autotune.Check(now);
        double noHeatDuty = protection.NoHeatDuty(now.Pump);
        if (noHeatDuty > 0)
            regulator.Observer.Estimator.NoteNoHeat(now.Pump, noHeatDuty);
        regulator.Control(now, snapshot.Stream(now.Outlet).Outlet, hold: !valves.IsKnown, snapshot.Seconds);
    }

    private void Drive()
    {
        pumps.Drive(DutyOf(Side.Hot), valves.IsKnown ? DutyOf(Side.Cold) : 0);
        bench.Pins.Write(Pin.Heartbeat, heartbeat = !heartbeat);
    }

    private double DutyOf(Side side)
    {
        Setpoints now = setpoints.Current;
        if (regulator.HoldsBack(side))
            return 0;
        bool isControlled = now.Mode == Mode.Auto && side == now.Pump && regulator.Controls(side);
        return protection.DutyUnderTest(side, isControlled ? regulator.Duty : now.Duty(side));
    }

    private void Record(SensorSnapshot snapshot)
    {
        slowJobs.RunNext(RunStateAt(snapshot), snapshot.Seconds);

        Sample sample = NewSample(snapshot);
        regulator.Describe(sample);
        sample.Derive();
        performance.Describe(sample, snapshot, setpoints.Current, settings.Current, regulator);
        warnings.CheckValves(sample, snapshot.Seconds);
        Backlog.Add(sample);
        status.Latest = sample;
    }

    private RunState RunStateAt(SensorSnapshot snapshot)
    {
        Setpoints now = setpoints.Current;
        if (ResumeDecision.EndsResumes(now.Mode, snapshot.Milliseconds))
            resumes = 0;
        return new RunState(now, valves.IsKnown && valves.Position == now.Arrangement, protection.Latched)
        {
            IsLeased = protection.Lease.IsHeld && now.Mode != Mode.Off,
            Resumes = resumes,
        };
    }

    private Sample NewSample(SensorSnapshot snapshot)
    {
        Setpoints now = setpoints.Current;
        FaultSet faults = snapshot.Faults | protection.Faults | warnings.Faults | status.Faults;
        var sample = new Sample
        {
            Boot = host.Boot,
            Seq = Backlog.Newest + 1,
            UptimeMilliseconds = snapshot.Milliseconds,
            Simulated = bench.IsSimulated,
            ArrangementIsKnown = valves.IsKnown,
            Arrangement = valves.Position,
            Mode = now.Mode,
            Outlet = now.Outlet,
            Pump = now.Pump,
            FlowsEstimated = !settings.Current.FlowMeters,
            Basis = settings.Current.Basis,
            Doubtful = warnings.FiguresAreDoubtful,
            WarmedProbe = snapshot.WarmedProbe,
            Faults = faults.WithIf(persister.HasFailed, Fault.StorageFailed),
        };
        Describe(sample, Side.Hot, snapshot.Hot);
        Describe(sample, Side.Cold, snapshot.Cold);
        sample[Field.Target] = Reading.Of(now.Target);
        sample[Field.WildReadings] = Reading.Of(snapshot.Spikes);
        sample[Field.TickTime] = status.TickTime;
        sample[Field.FreeHeap] = status.FreeHeap;
        return sample;
    }

    private void Describe(Sample sample, Side side, StreamSnapshot stream)
    {
        sample[side.Inlet().Temperature()] = stream.Inlet;
        sample[side.Outlet().Temperature()] = stream.Outlet;
        sample[side.Flow()] = stream.Flow;
        if (settings.Current.HasPump(side))
            sample[side.Pump()] = Reading.Of(pumps.Duty(side));
    }
}
