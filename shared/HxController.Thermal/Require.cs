using System;

namespace HxController.Thermal;

/// <summary>Argument checks. NaN is tested first, because on the board it compares as greater on either side.</summary>
internal static class Require
{
    public static void Finite(double value, string name)
    {
        if (!PreciseMath.IsFinite(value))
            throw new ArgumentOutOfRangeException(name, name + " must be a finite number.");
    }

    public static void Positive(double value, string name)
    {
        Finite(value, name);
        if (value <= 0)
            throw Refusal(value, name, "above 0");
    }

    public static void NotNegative(double value, string name)
    {
        Finite(value, name);
        if (value < 0)
            throw Refusal(value, name, "0 or more");
    }

    public static void Between(double value, double low, double high, string name)
    {
        Finite(value, name);
        if (value < low || value > high)
            throw Refusal(value, name, "from " + NumberText.Short(low) + " to " + NumberText.Short(high));
    }

    private static ArgumentOutOfRangeException Refusal(double value, string name, string expected) =>
        new(name, name + " must be " + expected + ", not " + NumberText.Short(value) + ".");
}
