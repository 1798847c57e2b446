using HxController.Protocol;
using HxController.Thermal;
using HxController.VirtualRig;

namespace HxController.TestKit;

/// <summary>A quiet failure, and how a trial brings it about.</summary>
/// <param name="Name">As the benchmark prints it.</param>
/// <param name="Expected">The fault that names it, on a rig that holds its cold outlet.</param>
/// <param name="Cause">Brings it about.</param>
internal sealed record SensorFailure(string Name, string Expected, Action<SimulatedRig> Cause)
{
    public static readonly SensorFailure[] All =
    [
        new("held outlet falls out", "coldOutAstray", rig => Held(rig).IsInAir = true),
        new("other outlet falls out", "hotOutAstray", rig => Other(rig).IsInAir = true),
        new("hot inlet falls out", "hotInAstray", rig =>
        {
            Probe(rig, ProbeRole.HotIn).IsInAir = true;
            rig.Bench.Plant.Hot.Supply = 95;
        }),
        new("held outlet freezes", "coldOutFrozen", rig =>
        {
            Held(rig).Fault = ProbeFault.Frozen;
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
        HeldFallsOut("with the cold inlet missing", "coldOutAstray", rig =>
            Probe(rig, ProbeRole.ColdIn).Fault = ProbeFault.Unplugged
        ),
        HeldFallsOut("with the other outlet missing", "coldOutAstray", rig => Other(rig).Fault = ProbeFault.Unplugged),
        HeldFallsOut("in a changeover", "coldOutAstray", rig => rig.Submit("""{"arrangement":"parallel"}""")),
        HeldFallsOut("before a start", "coldOutFrozen", Restart),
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

    private static VirtualProbe Held(SimulatedRig rig) => Probe(rig, rig.Sample.Outlet.Outlet());

    private static VirtualProbe Other(SimulatedRig rig) => Probe(rig, rig.Sample.Outlet.Other().Outlet());

    private static SensorFailure HeldFallsOut(string when, string expected, Action<SimulatedRig> also) =>
        new("held outlet falls out " + when, expected, rig =>
        {
            Held(rig).IsInAir = true;
            also(rig);
        });

    // The probe has reached the room's temperature by then, so no check sees it fall.
    private static void Restart(SimulatedRig rig)
    {
        rig.Submit("""{"mode":"off"}""");
        rig.Run(300);
        rig.Submit("""{"mode":"auto"}""");
    }

    private static SensorFailure Dry(Side side, double hum) =>
        new($"{side.Name()} pump dry, {hum} Hz", side.Name() + "NoFlow", rig =>
        {
            rig.Bench.Plant.Stream(side).IsBlocked = true;
            rig.Bench.Plant.Stream(side).MeterHum = hum;
        });
}
