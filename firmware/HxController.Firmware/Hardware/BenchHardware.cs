namespace HxController.Firmware;

/// <summary>The ports that reach the water: real ones, or the virtual rig's.</summary>
internal sealed class BenchHardware(
    IClock clock,
    IOneWire oneWire,
    IPwm pwm,
    IPulseCounters meters,
    IPins pins,
    II2c display,
    IFileStore runState
)
{
    /// <summary>The rig's own time, which a simulation may run faster than the wall's.</summary>
    public IClock Clock { get; } = clock;

    public IOneWire OneWire { get; } = oneWire;

    public IPwm Pwm { get; } = pwm;

    public IPulseCounters Meters { get; } = meters;

    public IPins Pins { get; } = pins;

    public II2c Display { get; } = display;

    /// <summary>
    /// Where mode, valve position and latched faults are kept. A simulation must not touch the real rig's.
    /// </summary>
    public IFileStore RunState { get; } = runState;

    public bool IsSimulated { get; init; }

    /// <summary>ROM codes by role that stand in for those in the settings, which name real probes.</summary>
    public string[]? FixedProbes { get; set; }
}
