using HxController.Firmware;
using HxController.Protocol;
using HxController.Thermal;

namespace HxController.VirtualRig;

/// <summary>The firmware's ports, backed by the simulation of the rig that some settings describe.</summary>
internal sealed class VirtualBench : IClock, IPulseCounters
{
    public const int StepMilliseconds = 250;
    private const double StepSeconds = StepMilliseconds / 1000.0;
    private const double TapFlow = 1.2;

    private readonly RigSettings told;
    private readonly AsBuiltRig build;
    private readonly SeededRandom random;
    private readonly double[] pulses = new double[2];
    private readonly double[] jitters = new double[2];

    /// <param name="told">The dimensions and what is fitted, as the firmware has them.</param>
    /// <param name="build">The rest, which the firmware is not told.</param>
    /// <param name="seed">Decides the probes' offsets and all noise.</param>
    public VirtualBench(RigSettings told, AsBuiltRig build, int seed)
    {
        this.told = told;
        this.build = build;
        random = new SeededRandom(seed);
        Plant = new Plant(build, told.Pipe());
        if (!told.HasPump(Side.Hot))
            Plant.Hot.TapFlow = told.UnpumpedFlow > 0 ? told.UnpumpedFlow : TapFlow;
        if (!told.HasPump(Side.Cold))
            Plant.Cold.TapFlow = told.UnpumpedFlow > 0 ? told.UnpumpedFlow : TapFlow;
        for (int role = 0; role < 4; role++)
            Probes[role] = new VirtualProbe(role + 1, WaterAt((ProbeRole)role))
            {
                Offset = random.Between(-build.ProbeError, build.ProbeError),
                Lag = build.ProbeLag,
                WellLag = build.WellLag,
                FailureShare = build.ProbeFailures,
                Fault = told.HasProbe((ProbeRole)role) ? ProbeFault.None : ProbeFault.Unplugged,
            };
        OneWire = new VirtualOneWire(Probes, this);
        Wiring = new VirtualWiring(this, told.PwmInverted);
    }

    public Plant Plant { get; }

    /// <summary>By <see cref="ProbeRole"/>.</summary>
    public VirtualProbe[] Probes { get; } = new VirtualProbe[4];

    public VirtualOneWire OneWire { get; }

    public VirtualWiring Wiring { get; }

    public VirtualLcd Lcd { get; } = new();

    public MemoryFiles RunState { get; } = new();

    public long Milliseconds { get; private set; }

    /// <summary>The valves' relays do nothing.</summary>
    public bool RelaysAreDead { get; set; }

    public string[] ProbeCodes => [Probes[0].Code, Probes[1].Code, Probes[2].Code, Probes[3].Code];

    public BenchHardware Ports() => new(this, OneWire, Wiring, this, Wiring, Lcd, RunState) { IsSimulated = true };

    public long Read(Side meter) => (long)pulses[(int)meter];

    /// <summary>Puts each of two probes in the other's tee.</summary>
    public void SwapProbes(ProbeRole one, ProbeRole other)
    {
        VirtualProbe moved = Probes[(int)one];
        Probes[(int)one] = Probes[(int)other];
        Probes[(int)other] = moved;
    }

    public void AddFalsePulses(Side meter, int count) => pulses[(int)meter] += count;

    /// <summary>The board restarts; the water does not.</summary>
    public void ResetBoard()
    {
        Wiring.Release();
        Milliseconds = 0;
    }

    public void AdvanceOneSecond()
    {
        for (int step = 0; step < 1000 / StepMilliseconds; step++)
            AdvanceOneStep();
    }

    public void AdvanceOneStep()
    {
        double drive = (Wiring.IsHigh(Pin.ValvesToCounter) ? 1 : 0) - (Wiring.IsHigh(Pin.ValvesToParallel) ? 1 : 0);
        if (!RelaysAreDead)
            Plant.ValvePosition = PreciseMath.Clamp(Plant.ValvePosition + drive * StepSeconds / told.ValveTravel, 0, 1);
        Plant.Advance(DriveOf(Side.Hot), DriveOf(Side.Cold), StepSeconds);
        Milliseconds += StepMilliseconds;

        for (int role = 0; role < 4; role++)
            Probes[role].Advance(WaterAt((ProbeRole)role), Milliseconds, StepSeconds, random);
        CountPulses(Side.Hot, Plant.Hot.Flow);
        CountPulses(Side.Cold, Plant.Cold.Flow);
    }

    private double DriveOf(Side side) => told.HasPump(side) ? Wiring.Drive(side) : 0;

    private void CountPulses(Side side, double flow)
    {
        AsBuiltStream meter = build.Stream(side);
        if (meter.MeterJitter > 0 && Milliseconds % 1000 == StepMilliseconds)
            jitters[(int)side] = random.Between(-meter.MeterJitter, meter.MeterJitter);
        double pulsesPerLitre = build.MeterFactor * (1 + meter.MeterError) * (1 + jitters[(int)side]);
        if (told.FlowMeters && flow >= meter.MeterFloor)
            pulses[(int)side] += flow / 60 * StepSeconds * pulsesPerLitre * random.Between(0.98, 1.02);

        // A turning rotor drives the wire, and hum shows only while it rests.
        if (flow < meter.MeterFloor)
            pulses[(int)side] += Plant.Stream(side).MeterHum * StepSeconds;
    }

    // Probes on the shell's ends change roles when the cold flow reverses.
    private double WaterAt(ProbeRole probe)
    {
        bool swapped = told.ColdProbesSwap && Plant.ValvePosition < 0.5;
        return probe switch
        {
            ProbeRole.HotIn => Plant.Hot.Inlet,
            ProbeRole.HotOut => Plant.Hot.Outlet,
            ProbeRole.ColdIn => swapped ? Plant.Cold.Outlet : Plant.Cold.Inlet,
            _ => swapped ? Plant.Cold.Inlet : Plant.Cold.Outlet,
        };
    }
}
