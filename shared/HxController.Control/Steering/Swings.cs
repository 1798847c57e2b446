using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>Finds a signal's turning points, and says when it keeps swinging without dying down.</summary>
/// <param name="longestHalfCycle">Seconds. Turns further apart are not one oscillation.</param>
/// <param name="leastTurns">How many must come in a row.</param>
internal sealed class Swings(double longestHalfCycle, int leastTurns)
{
    // A swing that is more than this share of the last one in its direction is not dying down.
    private const double Persistence = 0.511;

    private double direction = 1;
    private double extreme;
    private double lastExtreme;
    private double lastSwing;
    private double swingBefore;
    private double sinceTurn;
    private int turns;

    public void Reset()
    {
        turns = 0;
        lastSwing = swingBefore = 0;
    }

    /// <summary>
    /// True at each turn of a lasting oscillation. The signal turns once it is <paramref name="least"/> back from its
    /// extreme.
    /// </summary>
    public bool Persist(double value, double least, double seconds)
    {
        sinceTurn += seconds;
        if (direction * (value - extreme) > 0)
            extreme = value;
        if (Abs(value - extreme) <= least)
            return false;

        double swing = Abs(extreme - lastExtreme);
        turns = sinceTurn < longestHalfCycle ? turns + 1 : 0;
        bool persists = turns >= leastTurns && swing > Persistence * swingBefore;
        swingBefore = lastSwing;
        lastSwing = swing;
        lastExtreme = extreme;
        extreme = value;
        direction = -direction;
        sinceTurn = 0;
        return persists;
    }
}
