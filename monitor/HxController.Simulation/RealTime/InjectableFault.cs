using HxController.Firmware;
using HxController.VirtualRig;

namespace HxController.Simulation.RealTime;

/// <summary>A fault that a user can switch on and off in a virtual rig.</summary>
internal sealed record InjectableFault(string Name, Func<VirtualBench, bool> IsOn, Action<VirtualBench, bool> Set)
{
    public static readonly InjectableFault[] All =
    [
        new(
            "Emergency stop",
            bench => !bench.Wiring.IsHigh(Pin.StopReleased),
            (bench, on) => bench.Wiring.Write(Pin.StopReleased, !on)
        ),
        new(
            "Bath at 65 °C",
            bench => bench.Plant.Hot.Supply > 60,
            (bench, on) => bench.Plant.Hot.Supply = on ? 65 : 55
        ),
        new(
            "Probe unplugged",
            bench => ColdOutlet(bench).Fault == ProbeFault.Unplugged,
            (bench, on) => ColdOutlet(bench).Fault = on ? ProbeFault.Unplugged : ProbeFault.None
        ),
        new("Kinked hose", bench => bench.Plant.Cold.IsBlocked, (bench, on) => bench.Plant.Cold.IsBlocked = on),
        InAir("Outlet probe falls out", ProbeRole.ColdOut),
        InAir("Inlet probe falls out", ProbeRole.HotIn) with
        {
            AppliesTo = HasHotInletProbe,
        },
        new(
            "Outlet reading freezes",
            bench => ColdOutlet(bench).Fault == ProbeFault.Frozen,
            (bench, on) => ColdOutlet(bench).Fault = on ? ProbeFault.Frozen : ProbeFault.None
        ),
        new("Hot probes swapped (stop first)", HotProbesAreSwapped, (bench, on) =>
        {
            if (on != HotProbesAreSwapped(bench))
                bench.SwapProbes(ProbeRole.HotIn, ProbeRole.HotOut);
        }) { AppliesTo = HasHotInletProbe },
        new(
            "One false reading",
            bench => ColdOutlet(bench).Glitch != 0,
            (bench, on) => ColdOutlet(bench).Glitch = on ? 30 : 0
        ),
        new(
            "Dry pump, noisy meter",
            bench => bench.Plant.Cold.MeterHum > 0,
            (bench, on) => (bench.Plant.Cold.IsBlocked, bench.Plant.Cold.MeterHum) = (on, on ? 50 : 0)
        )
        {
            AppliesTo = HasMeters,
        },
        new("Dead valve relays", bench => bench.RelaysAreDead, (bench, on) => bench.RelaysAreDead = on)
        {
            AppliesTo = design => !design.Settings.HandValves,
        },
        new("Siphon", bench => bench.Plant.Hot.TapFlow > 0, (bench, on) => bench.Plant.Hot.TapFlow = on ? 0.64 : 0)
        {
            AppliesTo = HasMeters,
        },
        new("Leak", bench => !bench.Wiring.IsHigh(Pin.Dry), (bench, on) => bench.Wiring.Write(Pin.Dry, !on))
        {
            AppliesTo = design => design.HasLeakSensor,
        },
        new("Fouled tube", bench => bench.Plant.UaFactor < 1, (bench, on) => bench.Plant.UaFactor = on ? 0.75 : 1),
    ];

    /// <summary>Whether a rig has the part that goes wrong, or that would notice.</summary>
    public Predicate<VirtualRigDefinition> AppliesTo { get; private init; } = _ => true;

    private static bool HasMeters(VirtualRigDefinition design) => design.Settings.FlowMeters;

    private static bool HasHotInletProbe(VirtualRigDefinition design) => design.Settings.HasProbe(ProbeRole.HotIn);

    private static VirtualProbe ColdOutlet(VirtualBench bench) => bench.Probes[(int)ProbeRole.ColdOut];

    private static InjectableFault InAir(string name, ProbeRole role) =>
        new(name, bench => bench.Probes[(int)role].IsInAir, (bench, on) => bench.Probes[(int)role].IsInAir = on);

    // The probes' serial numbers rise with their roles.
    private static bool HotProbesAreSwapped(VirtualBench bench) =>
        bench.Probes[(int)ProbeRole.HotIn].Rom[1] > bench.Probes[(int)ProbeRole.HotOut].Rom[1];
}
