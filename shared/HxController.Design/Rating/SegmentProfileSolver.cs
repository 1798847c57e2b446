namespace HxController.Design;

/// <summary>
/// Joins segments end to end. Each changes its two streams by given shares of the difference between what enters it.
/// </summary>
internal static class SegmentProfileSolver
{
    public static ProfilePoint[] Parallel((double Inside, double Outside)[] shares, double inside, double outside)
    {
        var points = new ProfilePoint[shares.Length + 1];
        points[0] = new(0, inside, outside);
        for (int i = 0; i < shares.Length; i++)
        {
            (inside, outside) = (
                inside - shares[i].Inside * (inside - outside),
                outside + shares[i].Outside * (inside - outside)
            );
            points[i + 1] = new((i + 1.0) / shares.Length, inside, outside);
        }

        return points;
    }

    // Two sweeps and no shooting, which at high NTU would lose every digit.
    public static ProfilePoint[] Counter((double Inside, double Outside)[] shares, double inside, double outside)
    {
        int count = shares.Length;

        // At each node, the inside stream has gone this share of the way from its inlet to the outside stream's
        // temperature there.
        double[] gone = new double[count + 1];
        double[] kept = new double[count];
        for (int i = 0; i < count; i++)
        {
            (double a, double b) = shares[i];
            kept[i] = (1 - b) / Math.Max(1 - b * gone[i], double.Epsilon);
            gone[i + 1] = a + (1 - a) * gone[i] * kept[i];
        }

        var points = new ProfilePoint[count + 1];
        for (int i = count; i >= 0; i--)
        {
            if (i < count)
                outside = inside + kept[i] * (outside - inside);
            points[i] = new((double)i / count, inside + gone[i] * (outside - inside), outside);
        }

        return points;
    }
}
