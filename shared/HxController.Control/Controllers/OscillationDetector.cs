using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// Turns the gain down while the outlet keeps swinging. That happens where the real response is several times the
/// model's, or comes much later. The gain grows back slowly, and by then the model has usually learned better.
/// </summary>
internal sealed class OscillationDetector(Tuning tuning)
{
    // So many quick turns in a row are a lasting oscillation. It never leaves less than this share of the gain.
    private const int LastingTurns = 4;
    private const double LeastShare = 0.1;

    private double share = 1;
    private double direction = 1;
    private double extreme;
    private double sinceTurn;
    private int turns;

    /// <summary>A new transient is expected, at a flow where the loop may do better.</summary>
    public void Reset()
    {
        turns = 0;
        share = Sqrt(share);
    }

    /// <summary>Gives the share of the gain that is left.</summary>
    /// <param name="outlet">°C as measured.</param>
    /// <param name="longestHalfCycle">s. Turns that are further apart are not the loop's doing.</param>
    /// <param name="seconds">Since the last call.</param>
    public double Update(double outlet, double longestHalfCycle, double seconds)
    {
        share = Min(share * (1 + seconds / tuning.GainRecovery), 1);
        sinceTurn += seconds;
        double fromExtreme = direction * (extreme - outlet);
        if (fromExtreme < 0)
            extreme = outlet;
        if (fromExtreme <= SaturationDetector.LeastMiss)
            return share;

        turns = sinceTurn < longestHalfCycle ? turns + 1 : 0;
        extreme = outlet;
        direction = -direction;
        sinceTurn = 0;
        if (turns >= LastingTurns)
            share = Max(share * tuning.OscillationCut, LeastShare);
        return share;
    }
}
