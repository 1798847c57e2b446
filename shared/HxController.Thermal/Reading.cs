using System;

namespace HxController.Thermal;

/// <summary>A finite number, or unknown. It stands in for <c>double?</c>, which the board lacks.</summary>
public readonly struct Reading
{
    private readonly double value;
    private readonly bool isKnown;

    /// <summary>For a value that is sure to be finite.</summary>
    internal Reading(double value)
    {
        this.value = value;
        isKnown = true;
    }

    /// <summary>The reading that has no value.</summary>
    public static Reading Unknown => default;

    /// <summary>Whether there is a value.</summary>
    public bool IsKnown => isKnown;

    /// <summary>The number.</summary>
    /// <exception cref="InvalidOperationException">The reading is unknown.</exception>
    public double Value => isKnown ? value : throw new InvalidOperationException("The reading is unknown.");

    /// <summary>A known reading; NaN and the infinities become unknown.</summary>
    public static Reading Of(double value) =>
        double.IsNaN(value) || double.IsInfinity(value) ? default : new Reading(value);

    /// <summary>The number, or the fallback where it is unknown.</summary>
    public double Or(double fallback) => isKnown ? value : fallback;
}
