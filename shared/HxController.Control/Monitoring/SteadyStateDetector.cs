using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// Says whether ε and UA have stopped drifting. A thermostat's cycle moves both a little for ever, so they pass if they
/// move no more than the bath explains, or if their means over a whole cycle hold still. Here ε comes from the
/// temperatures alone, so a meter's jitter cannot hide its drift.
/// </summary>
internal sealed class SteadyStateDetector
{
    private const double SliceSeconds = 10;
    private const int WindowSlices = 4;
    private const int DriftSlices = 3;
    private const int Capacity = (int)(BathCycleDetector.Longest / SliceSeconds) + DriftSlices;
    private const double LongestGap = 10;

    // Shares of ε and of UA: over the window, and between two whole cycles' means.
    private const double Band = 0.012;
    private const double CycleBand = 0.008;

    // UA may also move by this many standard errors of the flows, once those are below the second, as a share.
    private const double NoiseBand = 3;
    private const double MostFlowNoise = 0.1;

    // The share by which they move for each share of the inlets' difference that the bath moves.
    private const double BathEffect = 2;

    // K. The most that a bath is allowed to move in the window before any cycle has been seen.
    private const double UsualBathRange = 0.6;
    private const double ProbeDigit = 1.0 / 16;

    private readonly BathCycleDetector cycle = new();
    private readonly BlockAverages effectiveness = new(Capacity);
    private readonly BlockAverages ua = new(Capacity);
    private readonly BlockAverages bath = new(WindowSlices);
    private double sliceAge;
    private double gap;

    public bool IsSteady { get; private set; }

    /// <summary>Seconds, or 0 where the bath has no known cycle.</summary>
    public double BathPeriod => cycle.Period;

    /// <summary>The rig has been told to change, so the past says nothing of it.</summary>
    public void Reset()
    {
        effectiveness.Clear();
        ua.Clear();
        bath.Clear();
        sliceAge = 0;
        IsSteady = false;
    }

    /// <summary>Some seconds without ε change nothing; a longer gap starts again.</summary>
    public void Miss(double seconds)
    {
        gap += seconds;
        if (gap >= LongestGap)
            Reset();
    }

    /// <param name="point">This second's.</param>
    /// <param name="flowNoise">The standard errors of both flows added, each as a share of its flow.</param>
    /// <param name="seconds">Since the last call.</param>
    public void Add(ref OperatingPoint point, double flowNoise, double seconds)
    {
        gap = 0;
        cycle.Add(point.HotIn, seconds);
        effectiveness.Add(Max(point.HotIn - point.HotOut, point.ColdOut - point.ColdIn) / point.Span);
        ua.Add(point.Ua);
        bath.Add(point.HotIn);
        sliceAge += seconds;
        if (sliceAge < SliceSeconds - 0.5)
            return;

        sliceAge = 0;
        effectiveness.Close();
        ua.Close();
        bath.Close();
        if (ua.Count < WindowSlices || (!IsSteady && flowNoise > MostFlowNoise))
            return;

        // Once steady it takes more to be unsteady, so that the flag does not flicker at the edge.
        double leeway = IsSteady ? 1.5 : 1;
        double tolerance = Band + ProbeResolution(ref point) + BathAllowance(point.Span);
        double ofFlows = NoiseBand * flowNoise;
        bool isCalm = IsWithin(effectiveness, leeway * tolerance) && IsWithin(ua, leeway * (tolerance + ofFlows));
        IsSteady =
            isCalm || (Repeats(effectiveness, leeway * CycleBand) && Repeats(ua, leeway * (CycleBand + flowNoise)));
    }

    // The share by which a probe's last digit moves a slice.
    private static double ProbeResolution(ref OperatingPoint point)
    {
        double smallerChange = Min(point.HotIn - point.HotOut, point.ColdOut - point.ColdIn);
        return ProbeDigit / 2 / Max(smallerChange, 0.5);
    }

    private static bool IsWithin(BlockAverages signal, double tolerance) =>
        signal.Range(WindowSlices) <= tolerance * signal.Mean(WindowSlices, 0);

    private double BathAllowance(double span) =>
        BathEffect * Min(bath.Range(WindowSlices), Max(cycle.Range, UsualBathRange)) / span;

    private bool Repeats(BlockAverages signal, double tolerance)
    {
        int whole = (int)Round(cycle.Period / SliceSeconds);
        if (whole == 0 || signal.Count < whole + DriftSlices)
            return false;
        double now = signal.Mean(whole, 0);
        return Abs(now - signal.Mean(whole, DriftSlices)) <= tolerance * now;
    }
}
