using HxController.Protocol;
using HxController.Thermal;
using HxController.VirtualRig;

namespace HxController.TestKit;

/// <summary>A quiet failure, and how a trial brings it about.</summary>
/// <param name="Name">As the benchmark prints it.</param>
/// <param name="Expected">The fault that names it.</param>
/// <param name="Cause">Brings it about.</param>
internal sealed record SensorMishap(string Name, string Expected, Action<SimulatedRig> Cause)
{
    public static readonly SensorMishap[] All =
    [
        new("held outlet falls out", "coldOutAstray", rig => Probe(rig, ProbeRole.ColdOut).IsInAir = true),
        new("other outlet falls out", "hotOutAstray", rig => Probe(rig, ProbeRole.HotOut).IsInAir = true),
        new("hot inlet falls out", "hotInAstray", rig =>
        {
            Probe(rig, ProbeRole.HotIn).IsInAir = true;
            rig.Bench.Plant.Hot.Supply = 95;
        }),
        new("held outlet freezes", "coldOutFrozen", rig =>
        {
            Probe(rig, ProbeRole.ColdOut).Fault = ProbeFault.Frozen;
            rig.Submit($$"""{"target":{{rig.Sample[Field.Target].Value - 3:0.0}}}""");
        }),
        new("hot inlet freezes", "hotInFrozen", rig =>
        {
            Probe(rig, ProbeRole.HotIn).Fault = ProbeFault.Frozen;
            rig.Bench.Plant.Hot.Supply = 95;
        }),
        Dry(Side.Cold, hum: 15),
        Dry(Side.Cold, hum: 50),
        Dry(Side.Hot, hum: 50),
    ];

    /// <summary>The seconds until the rig stopped, or null, and its faults then.</summary>
    public (int? Seconds, FaultSet Faults) TryOn(SimulatedRig rig, int limit)
    {
        Cause(rig);
        FaultSet faults = FaultSet.None;
        for (int second = 1; second <= limit; second++)
        {
            rig.Step();
            faults |= rig.Sample.Faults;
            if (rig.Sample.Mode == Mode.Off)
                return (second, rig.Sample.Faults);
        }

        return (null, faults);
    }

    private static VirtualProbe Probe(SimulatedRig rig, ProbeRole role) => rig.Bench.Probes[(int)role];

    private static SensorMishap Dry(Side side, double hum) =>
        new($"{side.Name()} pump dry, {hum} Hz", side.Name() + "NoFlow", rig =>
        {
            rig.Bench.Plant.On(side).IsBlocked = true;
            rig.Bench.Plant.On(side).MeterHum = hum;
        });
}
