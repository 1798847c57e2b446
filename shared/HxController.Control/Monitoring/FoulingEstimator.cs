using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// Compares the measured UA with the clean tube's at like flows. UA depends on the flows far more than on fouling, and
/// in a way that no correlation gets right, so at flows that the clean tube never ran at it says nothing.
/// </summary>
internal sealed class FoulingEstimator
{
    public const int MostPoints = 12;

    /// <summary>
    /// Seconds of steady running for which a tube that is new, or said to be clean, is taken to stay so.
    /// </summary>
    public const double CleanSeconds = 2 * 3600;

    private const double StretchSeconds = 90;
    private const double UnsteadyShare = 0.6;

    // Logarithms of the ratio of two flows: those that count as like, and the furthest that control is followed.
    private const double LikeFlows = 0.08;
    private const double FollowedFlow = 0.45;
    private const double MostDoubt = 0.18;

    // The share of the inlets' difference within which a held outlet counts as the same.
    private const double SameOutlet = 0.015;

    // A tube that has lost more than this is not clean, whatever was said.
    private const double SureLoss = 0.08;

    private const int NoPoint = -1;

    private OperatingPoint sum;
    private double summedSeconds;
    private double unsteadySeconds;
    private double sinceJudged;
    private bool conditionsAreNew = true;

    // The index of the clean point that the present setpoints were last compared with.
    private int followed = NoPoint;

    /// <summary>The clean tube's.</summary>
    public FoulingReferenceList Points { get; } = new();

    /// <summary>What is left of <see cref="CleanSeconds"/>.</summary>
    public double CleanFor { get; set; } = CleanSeconds;

    /// <summary>The share of the clean UA that has been lost.</summary>
    public Reading Fouling { get; private set; }

    public void MarkClean()
    {
        Forget();
        CleanFor = CleanSeconds;
    }

    /// <summary>The instruments have changed, so old measurements cannot be compared with new.</summary>
    public void Forget()
    {
        Points.Clear();
        NoteNewSetpoints();
    }

    /// <summary>Someone has changed what the rig does, and not the tube.</summary>
    public void NoteNewSetpoints()
    {
        conditionsAreNew = true;
        followed = NoPoint;
        Fouling = Reading.Unknown;
        StartStretch();
    }

    /// <summary>Takes one second of running.</summary>
    /// <param name="point">As measured.</param>
    /// <param name="steadiness">Has taken the same point.</param>
    /// <param name="model">Knows how UA goes with each flow.</param>
    /// <param name="control">What is being held, or null in manual.</param>
    /// <param name="seconds">Since the last call.</param>
    public void Add(
        ref OperatingPoint point,
        SteadyStateDetector steadiness,
        RigModel model,
        ControlPairing? control,
        double seconds
    )
    {
        // A reading lapses once a new one is overdue.
        sinceJudged += seconds;
        if (sinceJudged > BathCycleDetector.Longest + 2 * StretchSeconds)
            Fouling = Reading.Unknown;

        // A wide cycle can unsettle the rig for a part of each period.
        unsteadySeconds += steadiness.IsSteady ? 0 : seconds;
        if (!steadiness.IsSteady && (summedSeconds == 0 || unsteadySeconds > UnsteadyShare * steadiness.BathPeriod))
        {
            StartStretch();
            return;
        }

        Accumulate(ref point, seconds);
        CleanFor = Max(CleanFor - seconds, 0);
        if (summedSeconds < WholeCycles(steadiness.BathPeriod))
            return;

        OperatingPoint mean = Mean();
        double hotExponent = model.UaExponent(model.Hot);
        double coldExponent = model.UaExponent(model.Cold);
        Judge(new FoulingReferencePoint(ref mean, hotExponent, coldExponent), control);
        StartStretch();
    }

    // Control swings the flow with the bath, and UA with it.
    private static double WholeCycles(double period) =>
        period > 0 ? period * (1 + (int)(StretchSeconds / period)) : StretchSeconds;

    private void StartStretch()
    {
        sum = default;
        summedSeconds = unsteadySeconds = 0;
    }

    private void Judge(FoulingReferencePoint now, ControlPairing? control)
    {
        int like = Nearest(now, null);
        if (like == NoPoint && control != null)
            like = Nearest(now, control);
        Fouling = like == NoPoint ? Reading.Unknown : Reading.Of(Points[like].LossIn(now));
        if (Fouling.Or(0) > SureLoss)
            CleanFor = 0;

        // Flows that have moved with nobody's say may have been moved by fouling.
        if (like == NoPoint && conditionsAreNew && CleanFor > 0 && Points.Count < MostPoints)
        {
            like = Points.Count;
            Points.Add(now);
        }

        if (like != NoPoint)
            followed = like;
        sinceJudged = 0;
        conditionsAreNew = false;
    }

    // Under control a fouling tube moves the pump off the flow that it had, so there like is the same job: the same
    // setpoints, or the same outlet against the same other flow.
    private int Nearest(FoulingReferencePoint now, ControlPairing? control)
    {
        int nearest = NoPoint;
        double least = double.MaxValue;
        for (int index = 0; index < Points.Count; index++)
        {
            FoulingReferencePoint clean = Points[index];
            double hot = clean.Distance(now, Side.Hot);
            double cold = clean.Distance(now, Side.Cold);
            bool isLike =
                control == null ? Max(hot, cold) <= LikeFlows : DoesSameJob(clean, now, control, index == followed);
            if (!isLike || hot + cold >= least)
                continue;
            least = hot + cold;
            nearest = index;
        }

        return nearest;
    }

    // No tube gets better than clean, so a gain says that the flow was wrongly allowed for.
    private static bool CanFollow(FoulingReferencePoint clean, FoulingReferencePoint now, Side side) =>
        clean.Distance(now, side) <= FollowedFlow
        && clean.Doubt(now, side) <= MostDoubt
        && clean.LossIn(now) > -SureLoss;

    private static bool DoesSameJob(
        FoulingReferencePoint clean,
        FoulingReferencePoint now,
        ControlPairing control,
        bool isFollowed
    ) =>
        clean.Distance(now, control.Pump.Other()) <= LikeFlows
        && CanFollow(clean, now, control.Pump)
        && (isFollowed || clean.OutletDistance(now, control.Outlet) <= SameOutlet);

    private void Accumulate(ref OperatingPoint point, double seconds)
    {
        summedSeconds += seconds;
        sum.HotIn += seconds * point.HotIn;
        sum.HotOut += seconds * point.HotOut;
        sum.ColdIn += seconds * point.ColdIn;
        sum.ColdOut += seconds * point.ColdOut;
        sum.HotFlow += seconds * point.HotFlow;
        sum.ColdFlow += seconds * point.ColdFlow;
        sum.Ua += seconds * point.Ua;
        sum.Counter = point.Counter;
    }

    private OperatingPoint Mean() =>
        new()
        {
            HotIn = sum.HotIn / summedSeconds,
            HotOut = sum.HotOut / summedSeconds,
            ColdIn = sum.ColdIn / summedSeconds,
            ColdOut = sum.ColdOut / summedSeconds,
            HotFlow = sum.HotFlow / summedSeconds,
            ColdFlow = sum.ColdFlow / summedSeconds,
            Ua = sum.Ua / summedSeconds,
            Counter = sum.Counter,
        };
}
