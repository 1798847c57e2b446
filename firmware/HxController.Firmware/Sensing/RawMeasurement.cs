using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>What the sensors gave in one tick, before any of it is validated.</summary>
internal sealed class RawMeasurement(long milliseconds, long hotPulses, long coldPulses)
{
    public readonly long Milliseconds = milliseconds;

    /// <summary>Since the start.</summary>
    public readonly long HotPulses = hotPulses;

    public readonly long ColdPulses = coldPulses;

    /// <summary>°C before the offset, by the <see cref="ProbeRole"/> that each probe is named for.</summary>
    public readonly Reading[] Probes = new Reading[Sides.RoleCount];

    public FaultSet ProbeFaults { get; set; } = FaultSet.None;

    public string? WarmedProbe { get; set; }

    public bool LeakSensorIsWet { get; set; }
}
