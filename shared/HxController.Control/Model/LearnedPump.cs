using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>A pump's curve, corrected by its meter while it runs, and the flow that it gives now, free of the meter's noise.</summary>
internal sealed class LearnedPump(double[] curve)
{
    private const int Knots = 6;
    private const double SpinUpSeconds = 1;
    private const double LearningSeconds = 8;

    private readonly double[] factors = [1, 1, 1, 1, 1, 1];
    private double calmSeconds;
    private double reached;

    /// <summary>L/min, as the mean of the last step.</summary>
    public double Flow { get; private set; }

    public double FlowAt(double duty)
    {
        double position = duty * (Knots - 1);
        int knot = (int)Min(position, Knots - 2);
        return PumpCurve.Flow(curve, duty) * (factors[knot] + (position - knot) * (factors[knot + 1] - factors[knot]));
    }

    public void Update(double duty, Reading measured, double seconds)
    {
        double goal = FlowAt(duty),
            before = reached;
        reached += (goal - reached) * Min(1, seconds / (SpinUpSeconds + seconds / 2));
        Flow = (before + reached) / 2;

        // Pump and meter both lag, so only a settled flow says anything of the curve.
        calmSeconds = Abs(goal - before) < 0.04 * goal ? calmSeconds + seconds : 0;
        if (calmSeconds < 3 || !measured.IsKnown || Flow < 0.05)
            return;

        // Half of a correction is taken as true of the whole curve, and half as true of this duty alone.
        double correction = Clamp(measured.Value / Flow - 1, -0.5, 0.5) * seconds / (LearningSeconds + seconds);
        for (int knot = 0; knot < Knots; knot++)
        {
            double nearness = Max(0, 1 - Abs(duty * (Knots - 1) - knot));
            factors[knot] = Clamp(factors[knot] * (1 + correction * (1 + nearness) / 2), 0.1, 10);
        }
    }
}
