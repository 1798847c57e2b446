using HxController.Protocol;
using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Firmware;

/// <summary>Notices valves that stand otherwise than the rig believes, where steady temperatures can tell.</summary>
internal sealed class StuckValveDetector
{
    // K. In parallel flow the cold outlet cannot pass the hot; this is beyond two probes' errors and a cycling bath.
    private const double Cross = 2;
    private const double CrossSeconds = 180;

    // Samples in a mean that can be judged by, and the most that it remembers.
    private const int MinSamples = 20;
    private const int MaxSamples = 60;

    // The share by which the flows must move for a mean to start afresh.
    private const double OtherFlows = 0.25;

    // Each mean holds these fields. The first is of the present state, and the second of the last before a changeover.
    private const int HotFlow = 0;
    private const int ColdFlow = 1;
    private const int Epsilon = 2;
    private const int Ntu = 3;
    private const int Before = 4;

    private readonly float[] means = new float[2 * Before];
    private Arrangement arrangement;
    private int averaged;
    private double crossedFor;
    private double farCrossedFor;
    private bool wasUnchanged;

    public bool AreStuck => wasUnchanged || farCrossedFor > CrossSeconds;

    public void Reset()
    {
        wasUnchanged = false;
        farCrossedFor = means[Before + HotFlow] = 0;
    }

    /// <summary>Takes a sample that is known to be steady or not.</summary>
    public void Update(Sample sample, double seconds)
    {
        if (sample.ArrangementIsKnown && sample.Arrangement != arrangement)
            ChangeOver(sample.Arrangement);

        bool isCrossed = sample.UnknownReason == UnknownReason.TemperatureCross && arrangement == Arrangement.Parallel;
        crossedFor = isCrossed ? crossedFor + seconds : 0;
        bool isFarCrossed = isCrossed && sample[Field.ColdOut].Value > sample[Field.HotOut].Value + Cross;
        farCrossedFor = isFarCrossed ? farCrossedFor + seconds : 0;

        // A crossed state has no ε, and so is never called steady. Every other sample is enough.
        if (sample.Seq % 2 == 0 && (sample.Steady || crossedFor > CrossSeconds))
            Average(sample);
    }

    // The weaker stream's change over the inlets' difference.
    private static double EpsilonOf(Sample sample)
    {
        double hotIn = sample[Field.HotIn].Or(0);
        double coldIn = sample[Field.ColdIn].Or(0);
        return Max(hotIn - sample[Field.HotOut].Or(0), sample[Field.ColdOut].Or(0) - coldIn) / Max(hotIn - coldIn, 1);
    }

    private static bool AreAlike(double flow, double other) => Abs(flow - other) <= ChangeoverCheck.LikeFlows * other;

    private void ChangeOver(Arrangement next)
    {
        // What was measured under valves known to be stuck is no measure of the next changeover.
        bool isUsable = averaged >= MinSamples && !AreStuck;
        System.Array.Copy(means, 0, means, Before, Before);
        if (!isUsable)
            Reset();
        arrangement = next;
        averaged = 0;
    }

    private void Average(Sample sample)
    {
        double hot = sample[Field.HotFlow].Or(1);
        double cold = sample[Field.ColdFlow].Or(1);
        if (Abs(hot / Max(means[HotFlow], 0.01) - 1) + Abs(cold / Max(means[ColdFlow], 0.01) - 1) > OtherFlows)
            averaged = 0;
        if (averaged < MaxSamples)
            averaged++;

        means[HotFlow] += (float)(hot - means[HotFlow]) / averaged;
        means[ColdFlow] += (float)(cold - means[ColdFlow]) / averaged;
        means[Epsilon] += (float)(EpsilonOf(sample) - means[Epsilon]) / averaged;
        means[Ntu] += (float)(sample[Field.Ntu].Or(0) - means[Ntu]) / averaged;
        if (averaged == MinSamples && means[Before + HotFlow] > 0)
            CompareEffectiveness(Min(hot, cold) / Max(Max(hot, cold), 0.01));
    }

    private void CompareEffectiveness(double cr)
    {
        if (!AreAlike(means[HotFlow], means[Before + HotFlow]) || !AreAlike(means[ColdFlow], means[Before + ColdFlow]))
            return;
        Arrangement first = arrangement == Arrangement.Counter ? Arrangement.Parallel : Arrangement.Counter;
        wasUnchanged = ChangeoverCheck.HasFailed(
            first,
            means[Before + Ntu],
            cr,
            means[Epsilon] - means[Before + Epsilon]
        );
    }
}
