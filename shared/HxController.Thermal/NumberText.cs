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
        double magnitude = (value < 0 ? -value : value) * scale;
        if (magnitude > LargestScaled)
            return value < 0 ? "a huge negative number" : "a huge number";

        long scaled = (long)(magnitude + 0.5);
        string whole = (scaled / scale).ToString();
        if (value < 0 && scaled != 0)
            whole = "-" + whole;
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
