using HxController.Firmware;
using HxController.Protocol;
using HxController.Thermal;

namespace HxController.VirtualRig;

/// <summary>The real firmware on a virtual bench, a second at a time and with no threads.</summary>
internal sealed class SimulatedRig : IPower
{
    private readonly IMqttConnection? mqtt;
    private readonly IClock? wallClock;
    private int boot;

    /// <summary>
    /// Starts as a rig that has been set up: its probes are named, and its valves known to stand in counterflow.
    /// </summary>
    public SimulatedRig(
        RigSettings settings,
        VirtualBench bench,
        int firstBoot = 1,
        IMqttConnection? mqtt = null,
        IClock? wallClock = null
    )
    {
        this.mqtt = mqtt;
        this.wallClock = wallClock;
        Bench = bench;
        boot = firstBoot;
        settings = settings.Copy();
        for (int role = 0; role < 4; role++)
            settings.Probes[role] = bench.Probes[role].Code;
        new SettingsStore(Flash).Save(settings);
        new RunStateStore(bench.RunState).Save(new RunState(new Setpoints(), valvesAreKnown: true, FaultSet.None));
        Firmware = Boot();
    }

    public VirtualBench Bench { get; }

    /// <summary>The firmware has asked for one, which the next step carries out.</summary>
    public bool RestartIsDue { get; private set; }

    public MemoryFiles Flash { get; } = new();

    public RigFirmware Firmware { get; private set; }

    /// <summary>The latest sample; there is none before the first step of a boot.</summary>
    public Sample Sample => Firmware.Status.Latest!;

    public PendingCommand Submit(string json) =>
        Firmware.Control.Commands.Submit(RigCommand.From(JsonReader.Parse(Ascii.Bytes(json))));

    public void Restart() => RestartIsDue = true;

    /// <summary>
    /// One second of water and one tick of control. The network and the panel are stepped by the caller.
    /// </summary>
    public void Step()
    {
        if (RestartIsDue)
            PowerCycle();
        Bench.AdvanceOneSecond();
        Firmware.Supervisor.Step();
        Firmware.Supervisor.Step();
        RigSettings before = Firmware.Status.Settings;
        Firmware.Control.Tick();

        // The person at the rig does as they tell the firmware: fits that tube, and turns the hand valves that way.
        if (!before.HasPipeOf(Firmware.Status.Settings))
            Bench.Plant.Fit(Firmware.Status.Settings.Pipe());
        if (Firmware.Status.Settings.HandValves)
            Bench.Plant.ValvePosition = Sample.Arrangement == Arrangement.Counter ? 1 : 0;
    }

    public void Run(int seconds)
    {
        for (int i = 0; i < seconds; i++)
            Step();
    }

    public void PowerCycle()
    {
        RestartIsDue = false;
        mqtt?.Close();
        Bench.ResetBoard();
        boot = (boot + 1) & int.MaxValue;
        Firmware = Boot();
    }

    private RigFirmware Boot() =>
        new(
            Bench.Ports(),
            new HostServices(boot, wallClock ?? Bench, this) { Mqtt = mqtt },
            new SettingsStore(Flash).Load()
        );
}
