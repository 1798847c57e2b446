namespace HxController.Tables.Points;

/// <summary>The mean of some samples of one signal, and their standard deviation.</summary>
internal readonly record struct SampleStatistics(double Mean, double StandardDeviation, int Samples);

/// <summary>The bounds on the instruments' errors, taken as rectangular distributions.</summary>
/// <param name="Probe">K.</param>
/// <param name="Meter">A share of the flow.</param>
internal sealed record InstrumentAccuracy(double Probe = 0.5, double Meter = 0.03)
{
    // Probes lag by seconds, so only about one sample in five is independent.
    private const double SamplesPerIndependent = 5;

    /// <summary>
    /// A rectangular distribution's standard deviation is its width over √12, or its half-width over √3.
    /// </summary>
    public MeasuredValue WithUncertainty(
        Field signal,
        SampleStatistics read,
        double resolution,
        string? instrument = null
    )
    {
        double ofMean = read.StandardDeviation / Math.Sqrt(Math.Max(1, read.Samples / SamplesPerIndependent));
        double random = double.Hypot(resolution / Math.Sqrt(12), ofMean);
        double bound = signal.IsFlow() ? Meter * Math.Abs(read.Mean) : Probe;
        return new MeasuredValue(read.Mean, random, bound / Math.Sqrt(3), instrument);
    }
}
