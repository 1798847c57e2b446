namespace HxController.Thermal;

/// <summary>Numbers as text by way of scaled integers: the board's double.ToString gives wrong digits.</summary>
internal static class NumberText
{
    private const double LargestScaled = 9e18;

    /// <summary>With exactly this many decimals.</summary>
    public static string Fixed(double value, int decimals)
    {
        if (double.IsNaN(value))
            return "NaN";
        long scale = PowerOfTen(decimals);
        if (PreciseMath.Abs(value) * scale > LargestScaled)
            return value < 0 ? "a huge negative number" : "a huge number";

        long scaled = PreciseMath.Round(value * scale);
        string sign = scaled < 0 ? "-" : "";
        if (scaled < 0)
            scaled = -scaled;
        string whole = sign + (scaled / scale).ToString();
        return decimals == 0 ? whole : whole + "." + (scale + scaled % scale).ToString().Substring(1);
    }

    /// <summary>With up to six decimals, and no trailing zeros.</summary>
    public static string Short(double value) => Fixed(value, 6).TrimEnd('0').TrimEnd('.');

    public static long PowerOfTen(int exponent) =>
        exponent switch
        {
            0 => 1,
            1 => 10,
            2 => 100,
            3 => 1000,
            4 => 10000,
            _ => 100000 * PowerOfTen(exponent - 5),
        };
}
