using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>
/// One tick's validated readings, and the duties under which they came about. It never changes, so every later stage of
/// the tick sees the same rig.
/// </summary>
internal sealed class SensorSnapshot(long milliseconds, double seconds, StreamSnapshot hot, StreamSnapshot cold)
{
    /// <summary>The rig's clock.</summary>
    public readonly long Milliseconds = milliseconds;

    /// <summary>Since the last snapshot.</summary>
    public readonly double Seconds = seconds;

    public readonly StreamSnapshot Hot = hot;
    public readonly StreamSnapshot Cold = cold;

    public Arrangement Arrangement { get; init; }

    /// <summary>False while the valves travel, or stand between their ends.</summary>
    public bool ValvesAreKnown { get; init; }

    public bool LeakSensorIsWet { get; init; }

    /// <summary>Why some readings are unknown.</summary>
    public FaultSet Faults { get; init; } = FaultSet.None;

    /// <summary>How many temperatures since the start have proved to be spikes.</summary>
    public int Spikes { get; init; }

    /// <summary>The ROM code of the probe that someone is warming, or null.</summary>
    public string? WarmedProbe { get; init; }

    public StreamSnapshot Stream(Side side) => side == Side.Hot ? Hot : Cold;

    public Reading Temperature(ProbeRole role) =>
        role switch
        {
            ProbeRole.HotIn => Hot.Inlet,
            ProbeRole.HotOut => Hot.Outlet,
            ProbeRole.ColdIn => Cold.Inlet,
            _ => Cold.Outlet,
        };
}
