using HxController.Firmware;
using HxController.Protocol;
using HxController.Thermal;

namespace HxController.VirtualRig;

/// <summary>The firmware's ports, backed by the simulation of the rig that some settings describe.</summary>
internal sealed class VirtualBench : IClock, IPulseCounters
{
    private const int StepMilliseconds = 250;
    private const double StepSeconds = StepMilliseconds / 1000.0;
    private const double PulsesPerLitre = 5880,
        StallFlow = 0.15;
    private const double TapFlow = 1.2;

    private readonly RigSettings built;
    private readonly SeededRandom random;
    private readonly double[] pulses = new double[2];

    /// <param name="built">The dimensions and what is fitted.</param>
    /// <param name="seed">Decides the probes' offsets and all noise.</param>
    /// <param name="probeError">The largest offset, K.</param>
    public VirtualBench(RigSettings built, int seed, double probeError = 0.25)
    {
        this.built = built;
        random = new SeededRandom(seed);
        Plant = new Plant(built.Pipe());
        if (!built.HasPump(Side.Hot))
            Plant.Hot.TapFlow = built.UnpumpedFlow > 0 ? built.UnpumpedFlow : TapFlow;
        if (!built.HasPump(Side.Cold))
            Plant.Cold.TapFlow = built.UnpumpedFlow > 0 ? built.UnpumpedFlow : TapFlow;
        for (int role = 0; role < 4; role++)
            Probes[role] = new VirtualProbe(role + 1, WaterAt(role))
            {
                Offset = random.Between(-probeError, probeError),
            };
        OneWire = new VirtualOneWire(Probes, this);
        Wiring = new VirtualWiring(this, built.PwmInverted);
    }

    public Plant Plant { get; }

    /// <summary>By <see cref="ProbeRole"/>.</summary>
    public VirtualProbe[] Probes { get; } = new VirtualProbe[4];

    public VirtualOneWire OneWire { get; }

    public VirtualWiring Wiring { get; }

    public VirtualLcd Lcd { get; } = new();

    public MemoryFiles RunState { get; } = new();

    public long Milliseconds { get; private set; }

    public string[] ProbeCodes => [Probes[0].Code, Probes[1].Code, Probes[2].Code, Probes[3].Code];

    public Bench Ports() => new(this, OneWire, Wiring, this, Wiring, Lcd, RunState) { IsSimulated = true };

    public long Read(Side meter) => (long)pulses[(int)meter];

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
        {
            double drive = (Wiring.IsHigh(Pin.ValvesToCounter) ? 1 : 0) - (Wiring.IsHigh(Pin.ValvesToParallel) ? 1 : 0);
            Plant.ValvePosition = PreciseMath.Clamp(
                Plant.ValvePosition + drive * StepSeconds / built.ValveTravel,
                0,
                1
            );
            Plant.Advance(DriveOf(Side.Hot), DriveOf(Side.Cold), StepSeconds);
            Milliseconds += StepMilliseconds;
            for (int role = 0; role < 4; role++)
                Probes[role].Advance(WaterAt(role), Milliseconds, StepSeconds, random);
            CountPulses(Side.Hot, Plant.Hot.Flow);
            CountPulses(Side.Cold, Plant.Cold.Flow);
        }
    }

    private double DriveOf(Side side) => built.HasPump(side) ? Wiring.Drive(side) : 0;

    private void CountPulses(Side side, double flow)
    {
        if (built.FlowMeters && flow >= StallFlow)
            pulses[(int)side] += flow / 60 * StepSeconds * PulsesPerLitre * random.Between(0.98, 1.02);
    }

    private double WaterAt(int role)
    {
        if (role >= 2 && built.ColdProbesSwap && Plant.ValvePosition < 0.5)
            role = 5 - role;
        Circuit stream = role < 2 ? Plant.Hot : Plant.Cold;
        return role % 2 == 0 ? stream.Inlet : stream.Outlet;
    }
}
