using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>One stream's part of a <see cref="SensorSnapshot"/>. A reading that failed validation is unknown.</summary>
internal sealed class StreamSnapshot(Reading inlet, Reading outlet, Reading flow, MeterReading? meter)
{
    /// <summary>°C.</summary>
    public readonly Reading Inlet = inlet;

    public readonly Reading Outlet = outlet;

    /// <summary>L/min: from the meter within its range, or else from the pump's curve, or as stated.</summary>
    public readonly Reading Flow = flow;

    /// <summary>Null on a rig without meters.</summary>
    public readonly MeterReading? Meter = meter;

    /// <summary>The inlet has no probe, and its temperature is a setting.</summary>
    public bool InletIsStated { get; init; }

    public bool HasPump { get; init; }

    /// <summary>As applied since the last snapshot.</summary>
    public double Duty { get; init; }
}
