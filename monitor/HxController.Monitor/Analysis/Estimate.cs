namespace HxController.Monitor.Analysis;

/// <summary>A value, and the half-width of its 95% interval.</summary>
internal sealed record Estimate(double Value, double Interval)
{
    private const double Coverage = 1.96;

    public bool ExcludesZero => Math.Abs(Value) > Interval;

    /// <summary>Carries every reading's errors through a formula, to first order. Null where the formula has no value.</summary>
    public static Estimate? Of(IReadOnlyList<Point> points, Func<double?[][], double?> formula)
    {
        double?[][] values = [.. points.Select(point => point.Values)];
        if (formula(values) is not { } centre)
            return null;
        double variance = 0;
        Dictionary<string, double> shared = [];
        for (int point = 0; point < points.Count; point++)
        {
            foreach (
                (int index, Observed reading) in points[point].Readings.Index().Where(entry => entry.Item.Value != null)
            )
            {
                double step = index < Point.HotFlow ? 1e-4 : 1e-6 * Math.Abs(reading.Value!.Value) + 1e-12;
                double? Nudged(double by)
                {
                    values[point][index] = reading.Value + by;
                    return (formula(values) - centre) / by;
                }

                double slope = Nudged(step) ?? Nudged(-step) ?? 0,
                    systematic = slope * reading.Systematic;
                values[point][index] = reading.Value;
                variance += Math.Pow(slope * reading.Random, 2);
                if (reading.Instrument is { } instrument)
                    shared[instrument] = shared.GetValueOrDefault(instrument) + systematic;
                else
                    variance += systematic * systematic;
            }
        }

        return new Estimate(centre, Coverage * Math.Sqrt(variance + shared.Values.Sum(error => error * error)));
    }

    public Estimate Times(double factor) => new(Value * factor, Interval * Math.Abs(factor));

    /// <summary>The interval to one digit, or two if it starts with 1 or 2, and the value to the same place.</summary>
    public override string ToString()
    {
        if (!(Interval > 1e-12))
            return $"{Value:G4}";
        int place = (int)Math.Floor(Math.Log10(Interval / 3));
        string Rounded(double number) =>
            (
                Math.Round(number / Math.Pow(10, place), MidpointRounding.AwayFromZero) * Math.Pow(10, place) + 0.0
            ).ToString("F" + Math.Max(0, -place), null);
        return $"{Rounded(Value)} ± {Rounded(Interval)}";
    }
}
