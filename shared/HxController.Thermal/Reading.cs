using System;

namespace HxController.Thermal;

/// <summary>A finite number, or unknown. It stands in for <c>double?</c>, which the board lacks.</summary>
public readonly struct Reading
{
    private readonly double value;

    private Reading(double value)
    {
        this.value = value;
        IsKnown = true;
    }

    /// <summary>The reading that has no value.</summary>
    public static Reading Unknown => default;

    /// <summary>Whether there is a value.</summary>
    public bool IsKnown { get; }

    /// <summary>The number.</summary>
    /// <exception cref="InvalidOperationException">The reading is unknown.</exception>
    public double Value => IsKnown ? value : throw new InvalidOperationException("The reading is unknown.");

    /// <summary>A known reading; NaN and the infinities become unknown.</summary>
    public static Reading Of(double value) => PreciseMath.IsFinite(value) ? new Reading(value) : default;

    /// <summary>The number, or the fallback where it is unknown.</summary>
    public double Or(double fallback) => IsKnown ? value : fallback;
}
