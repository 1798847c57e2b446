using MathNet.Numerics.Statistics;

namespace HxController.Simulation.Replay;

/// <summary>One meter's readings over a whole log: when they show a flow, and how large it is.</summary>
internal sealed class LoggedFlowSeries
{
    // Seconds. Readings are averaged until their noise is this share of the largest flow, within these bounds.
    private const int ShortestMean = 3;
    private const int LongestMean = 30;
    private const double WantedNoise = 0.03;

    // A flow begins above the first of each pair, and lasts while above the second: in standard errors of the mean,
    // and as shares of the largest flow.
    private const double ErrorsToStart = 5;
    private const double ErrorsToLast = 1.5;
    private const double ShareToStart = 0.1;
    private const double ShareToLast = 0.05;

    // The median size of white noise's second difference, in standard deviations: 0.6745 √6.
    private const double MedianSecondDifference = 1.652;

    // Standard deviations of the noise, for a second.
    private const double MaxDeficit = 5;

    private readonly double[] readings;
    private readonly double noise;

    /// <param name="logged">L/min each second, or NaN.</param>
    public LoggedFlowSeries(double[] logged)
    {
        IsLogged = !Array.TrueForAll(logged, double.IsNaN);
        readings = Array.ConvertAll(logged, flow => double.IsNaN(flow) ? 0 : flow);
        noise = NoiseOf(logged);
        Largest = readings
            .Chunk(LongestMean)
            .Where((block, at) => at == 0 || block.Length == LongestMean)
            .Max(block => block.Median());
        IsFlowing = new bool[readings.Length];
        if (Largest <= ErrorsToStart * noise / Math.Sqrt(LongestMean))
            return;

        int seconds = (int)Math.Clamp(Math.Pow(noise / (WantedNoise * Largest), 2), ShortestMean, LongestMean);
        double error = noise / Math.Sqrt(seconds);
        Floor = Math.Max(ErrorsToLast * error, ShareToLast * Largest);
        MarkFlowing(
            LowerMeans(seconds),
            Math.Max(Math.Min(ErrorsToStart * error, Largest / 2), ShareToStart * Largest)
        );
        ShowsFlow = IsFlowing.Contains(true);
    }

    public bool IsLogged { get; }

    /// <summary>False where its readings never stand out from their own noise.</summary>
    public bool ShowsFlow { get; }

    /// <summary>By second.</summary>
    public bool[] IsFlowing { get; }

    /// <summary>L/min: the largest flow that lasts.</summary>
    public double Largest { get; }

    /// <summary>L/min: the largest that its noise takes it to.</summary>
    public double Peak => Largest + ErrorsToStart * noise;

    /// <summary>L/min, under which the stream counts as still.</summary>
    public double Floor { get; }

    /// <summary>
    /// L/min by second, as pulses can give it. A meter cannot count down, so a negative reading is taken off the next
    /// ones. To drop it would raise the mean.
    /// </summary>
    public double[] AsCounted()
    {
        double[] counted = new double[readings.Length];
        double deficit = 0;
        for (int at = 0; ShowsFlow && at < readings.Length; at++)
        {
            double net = readings[at] - deficit;
            counted[at] = Math.Max(net, 0);
            deficit = Math.Min(counted[at] - net, MaxDeficit * noise);
        }
        return counted;
    }

    // A still meter often reads exactly zero, which says nothing of its noise.
    private static double NoiseOf(double[] logged)
    {
        IEnumerable<double> secondDifferences = Enumerable
            .Range(0, Math.Max(logged.Length - 2, 0))
            .Where(at => logged[at + 1] != 0)
            .Select(at => Math.Abs(logged[at] - 2 * logged[at + 1] + logged[at + 2]));
        return secondDifferences.Where(double.IsFinite).DefaultIfEmpty().Median() / MedianSecondDifference;
    }

    // The lower of the means before and after each second, so that a pump never runs ahead of its flow, or after it.
    private double[] LowerMeans(int seconds)
    {
        int length = Math.Min(seconds, readings.Length);
        double MeanFrom(int start) =>
            new ArraySegment<double>(readings, Math.Clamp(start, 0, readings.Length - length), length).Average();
        return
        [
            .. Enumerable.Range(0, readings.Length).Select(at => Math.Min(MeanFrom(at + 1 - length), MeanFrom(at))),
        ];
    }

    private void MarkFlowing(double[] means, double start)
    {
        for (int from = 0, to; from < means.Length; from = to + 1)
        {
            to = from;
            while (to < means.Length && means[to] > Floor)
                to++;
            if (new ArraySegment<double>(means, from, to - from).Any(mean => mean > start))
                Array.Fill(IsFlowing, true, from, to - from);
        }
    }
}
