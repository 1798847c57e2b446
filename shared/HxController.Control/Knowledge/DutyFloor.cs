using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>The lowest duty at which a pump is sure to move water. It comes down as the pump becomes known.</summary>
internal sealed class DutyFloor(LearnedPump pump)
{
    public const double Highest = 0.6;

    // With a meter it keeps clear of the dead band by this many standard deviations.
    private const double Deviations = 1;
    private const double LargestStep = 0.018;

    /// <summary>
    /// It starts at the bottom of the working range, and moves in small steps so that control starts gently.
    /// </summary>
    public double Duty { get; private set; }

    /// <summary>It may yet come down, so a pump that sits on it has not done its best.</summary>
    public bool IsProvisional { get; set; }

    /// <summary>Takes up where an earlier run left off.</summary>
    public void Restore(double duty) => Duty = Clamp(duty, 0, Highest);

    public void MoveTowards(double duty, WorkingRange range)
    {
        double now = Max(Duty, range.MinDuty);
        Duty = Clamp(Clamp(duty, now - LargestStep, now + LargestStep), range.MinDuty, Max(range.MinDuty, Highest));
    }

    /// <summary>One Newton step, by a curve that a meter has taught.</summary>
    public void Follow(PumpLearner learner, WorkingRange range)
    {
        double now = Max(Duty, range.MinDuty);
        double squaredFlow = pump.SquaredFlowAt(now);
        double wanted = range.LeastFlow * range.LeastFlow + Deviations * Sqrt(Max(learner.DoubtAt(now), 0));
        double slope = (pump.SquaredFlowAt(now + LargestStep) - squaredFlow) / LargestStep;
        MoveTowards(now + (wanted - squaredFlow) / Max(slope, pump.TopFlow * pump.TopFlow), range);
    }
}
