using HxController.Lab.Tables;

namespace HxController.Lab.Points;

/// <summary>The mean of some samples of one signal, and their standard deviation.</summary>
internal readonly record struct Averaged(double Mean, double Scatter, int Samples);

/// <summary>The bounds on the instruments' errors, taken as rectangular distributions.</summary>
/// <param name="Probe">K.</param>
/// <param name="Meter">A share of the flow.</param>
internal sealed record Accuracy(double Probe = 0.5, double Meter = 0.03)
{
    // Probes lag by seconds, so only about one sample in five says something new.
    private const double SamplesPerIndependent = 5;

    /// <summary>
    /// A rectangular distribution's standard deviation is its width over √12, or its half-width over √3.
    /// </summary>
    public Observed Observe(Field signal, Averaged read, double resolution, string? instrument = null)
    {
        double ofMean = read.Scatter / Math.Sqrt(Math.Max(1, read.Samples / SamplesPerIndependent));
        double random = double.Hypot(resolution / Math.Sqrt(12), ofMean);
        double bound = signal.IsFlow() ? Meter * Math.Abs(read.Mean) : Probe;
        return new Observed(read.Mean, random, bound / Math.Sqrt(3), instrument);
    }
}
