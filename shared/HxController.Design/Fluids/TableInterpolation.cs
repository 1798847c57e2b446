namespace HxController.Design;

/// <summary>Interpolation in a table whose first column rises. Past an end, that end's value stands.</summary>
internal static class TableInterpolation
{
    public static double Linear(ReadOnlySpan<double> xs, ReadOnlySpan<double> ys, double x)
    {
        (int row, double share) = Locate(xs, x);
        return ys[row] + share * (ys[row + 1] - ys[row]);
    }

    public static double Exponential(ReadOnlySpan<double> xs, ReadOnlySpan<double> ys, double x)
    {
        (int row, double share) = Locate(xs, x);
        return ys[row] * Math.Pow(ys[row + 1] / ys[row], share);
    }

    private static (int Row, double Share) Locate(ReadOnlySpan<double> xs, double x)
    {
        int row = 0;
        while (row < xs.Length - 2 && x > xs[row + 1])
            row++;
        return (row, Math.Clamp((x - xs[row]) / (xs[row + 1] - xs[row]), 0, 1));
    }
}
