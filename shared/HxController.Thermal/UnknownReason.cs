namespace HxController.Thermal;

/// <summary>Why a set of readings allows no ε, UA or NTU.</summary>
public enum UnknownReason
{
    /// <summary>Everything is known.</summary>
    None = 0,

    /// <summary>A temperature is missing.</summary>
    MissingTemperature = 1,

    /// <summary>A flow is zero, or was not measured.</summary>
    NoFlow = 2,

    /// <summary>The hot inlet is less than 0.5 K above the cold one, which probes cannot resolve.</summary>
    EqualInlets = 3,

    /// <summary>The streams meet or cross at an end, which this arrangement cannot do.</summary>
    TemperatureCross = 4,

    /// <summary>The heat rate is not positive, or is more than the inlets allow.</summary>
    ImpossibleHeatRate = 5,
}
