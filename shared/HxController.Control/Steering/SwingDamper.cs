using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// Turns the PID's gain down while the outlet swings to and fro without dying down. That happens where the real response
/// is several times the model's, or comes much later.
/// </summary>
internal sealed class SwingDamper
{
    // K, and a share of the bath's own range. A smaller turn is no swing.
    private const double LeastSwing = 0.3;
    private const double OfBath = 0.866;

    // A swing that is more than this share of the last one in its direction is not dying down.
    private const double Persistence = 0.495;
    private const double LongestHalfCycle = 250;
    private const double Cut = 0.539;
    private const double LeastShare = 0.02;
    private const double RecoverySeconds = 8000;

    private double direction = 1;
    private double extreme;
    private double lastExtreme;
    private double lastSwing;
    private double swingBefore;
    private double sinceTurn;
    private int turns;

    /// <summary>What is left of the gain.</summary>
    public double Share { get; private set; } = 1;

    /// <summary>A new transient is expected, which is no swing.</summary>
    public void Reset()
    {
        turns = 0;
        lastSwing = swingBefore = 0;
        Share = Sqrt(Share);
    }

    /// <param name="error">K, as measured.</param>
    /// <param name="bathRange">K over which the bath has lately moved.</param>
    /// <param name="seconds">Since the last call.</param>
    public void Update(double error, double bathRange, double seconds)
    {
        sinceTurn += seconds;
        Share = Min(Share * (1 + seconds / RecoverySeconds), 1);
        if (direction * (error - extreme) > 0)
            extreme = error;
        else if (Abs(error - extreme) > LeastSwing + OfBath * bathRange)
            Turn(error);
    }

    private void Turn(double error)
    {
        double swing = Abs(extreme - lastExtreme);
        turns = sinceTurn < LongestHalfCycle ? turns + 1 : 0;
        if (turns > 3 && swing > Persistence * swingBefore)
            Share = Max(Share * Cut, LeastShare);
        swingBefore = lastSwing;
        lastSwing = swing;
        lastExtreme = extreme;
        extreme = error;
        direction = -direction;
        sinceTurn = 0;
    }
}
