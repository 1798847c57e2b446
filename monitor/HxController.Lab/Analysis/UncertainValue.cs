using HxController.Tables.Points;

namespace HxController.Lab.Analysis;

/// <summary>A value, and the half-width of its 95% interval.</summary>
internal sealed record UncertainValue(double Value, double Interval)
{
    // Standard deviations that hold 95% of a normal distribution.
    private const double CoverageFactor = 1.96;

    public bool ExcludesZero => Math.Abs(Value) > Interval;

    /// <summary>
    /// Propagates every reading's uncertainty through a formula, to first order. Null if the formula has no value.
    /// </summary>
    public static UncertainValue? Propagate(
        IReadOnlyList<SteadyPoint> points,
        Func<SteadyPointValues[], double?> formula
    )
    {
        SteadyPointValues[] values = [.. points.Select(point => point.Values)];
        if (formula(values) is not { } centre)
            return null;

        var budget = new UncertaintyBudget();
        foreach ((SteadyPoint point, SteadyPointValues ofPoint) in points.Zip(values))
        foreach (Field signal in MeasuredSignals.All.Where(signal => ofPoint[signal] != null))
            budget.Add(point.ReadingOf(signal), Slope(ofPoint, signal, () => formula(values) - centre));
        return new UncertainValue(centre, CoverageFactor * budget.StandardUncertainty);
    }

    public UncertainValue Times(double factor) => new(Value * factor, Interval * Math.Abs(factor));

    /// <summary>The interval to one digit, or two if it starts with 1 or 2, and the value to the same place.</summary>
    public override string ToString()
    {
        if (!(Interval > 1e-12))
            return $"{Value:G4}";
        int place = (int)Math.Floor(Math.Log10(Interval / 3));
        double digit = Math.Pow(10, place);
        string format = "F" + Math.Max(0, -place);

        // Adding 0.0 turns −0 into 0.
        string Rounded(double number) =>
            (Math.Round(number / digit, MidpointRounding.AwayFromZero) * digit + 0.0).ToString(format, null);
        return $"{Rounded(Value)} ± {Rounded(Interval)}";
    }

    // A forward difference, or a backward one if the formula has no value above.
    private static double Slope(SteadyPointValues values, Field signal, Func<double?> change)
    {
        double value = values[signal]!.Value;
        double? SlopeFor(double by)
        {
            values[signal] = value + by;
            return change() / by;
        }

        double step = signal.IsFlow() ? 1e-6 * Math.Abs(value) + 1e-12 : 1e-4;
        double slope = SlopeFor(step) ?? SlopeFor(-step) ?? 0;
        values[signal] = value;
        return slope;
    }

    /// <summary>
    /// Independent errors add in quadrature. One instrument's systematic errors are summed first, and so can cancel.
    /// </summary>
    private sealed class UncertaintyBudget
    {
        private readonly Dictionary<string, double> byInstrument = [];
        private double variance;

        public double StandardUncertainty => Math.Sqrt(variance + byInstrument.Values.Sum(error => error * error));

        public void Add(MeasuredValue reading, double slope)
        {
            double systematic = slope * reading.Systematic;
            variance += Math.Pow(slope * reading.Random, 2);
            if (reading.Instrument is { } instrument)
                byInstrument[instrument] = byInstrument.GetValueOrDefault(instrument) + systematic;
            else
                variance += systematic * systematic;
        }
    }
}
