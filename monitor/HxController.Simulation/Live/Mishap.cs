using HxController.Firmware;
using HxController.VirtualRig;

namespace HxController.Simulation.Live;

/// <summary>Something that a visitor can make go wrong on a virtual rig, and right again.</summary>
internal sealed record Mishap(string Name, Func<VirtualBench, bool> IsOn, Action<VirtualBench, bool> Set)
{
    public static readonly Mishap[] All =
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
            bench => ColdOutlet(bench).Fault != ProbeFault.None,
            (bench, on) => ColdOutlet(bench).Fault = on ? ProbeFault.Unplugged : ProbeFault.None
        ),
        new("Kinked hose", bench => bench.Plant.Cold.IsBlocked, (bench, on) => bench.Plant.Cold.IsBlocked = on),
        new("Fouled tube", bench => bench.Plant.UaFactor < 1, (bench, on) => bench.Plant.UaFactor = on ? 0.75 : 1),
    ];

    private static VirtualProbe ColdOutlet(VirtualBench bench) => bench.Probes[(int)ProbeRole.ColdOut];
}
