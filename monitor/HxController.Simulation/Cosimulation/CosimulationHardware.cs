using HxController.Firmware;
using HxController.VirtualRig;

namespace HxController.Simulation.Cosimulation;

/// <summary>The firmware's hardware interfaces with no physics: the probes and meters report the values given.</summary>
internal sealed class CosimulationHardware : IClock, IPulseCounters
{
    private readonly VirtualProbe[] probes =
    [
        .. Enumerable.Range(1, Sides.RoleCount).Select(serial => new VirtualProbe(serial, 0)),
    ];
    private readonly double[] pulses = new double[Sides.Count];
    private readonly VirtualWiring wiring;

    public CosimulationHardware(RigSettings settings)
    {
        foreach ((int role, VirtualProbe probe) in probes.Index())
            probe.Fault = settings.HasProbe((ProbeRole)role) ? ProbeFault.None : ProbeFault.Unplugged;
        wiring = new VirtualWiring(this, settings.PwmInverted);
        var runState = new MemoryFiles();
        new RunStateStore(runState).Save(new RunState(new Setpoints(), valvesAreKnown: true, FaultSet.None));
        Ports = new BenchHardware(
            this,
            new VirtualOneWire(probes, this),
            wiring,
            this,
            wiring,
            new VirtualLcd(),
            runState
        )
        {
            IsSimulated = true,
            FixedProbes = [.. probes.Select(probe => probe.Code)],
        };
    }

    public BenchHardware Ports { get; }

    public long Milliseconds { get; private set; }

    public long Read(Side meter) => (long)pulses[(int)meter];

    /// <summary>The board restarts.</summary>
    public void Reset()
    {
        wiring.Release();
        Milliseconds = 0;
    }

    /// <summary>Lets one second pass.</summary>
    /// <param name="line">The temperatures and flows in that second.</param>
    /// <param name="meterFactors">Pulses a litre, by <see cref="Side"/>.</param>
    public void Feed(CosimulationInput line, double[] meterFactors)
    {
        Milliseconds += 1000;
        foreach ((VirtualProbe probe, double? celsius) in probes.Zip(line.Temperatures))
        {
            probe.Fault = celsius == null ? ProbeFault.Unplugged : ProbeFault.None;
            probe.Convert(celsius ?? 0);
        }

        for (int side = 0; side < pulses.Length; side++)
            pulses[side] += (line.Flows[side] ?? 0) / 60 * meterFactors[side];
    }
}
