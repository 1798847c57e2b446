using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// A pump's flow against its duty. Against a lift the square of the flow is a straight line in the square of the duty,
/// so the curve is kept in squares. It is below zero inside the dead band.
/// </summary>
internal sealed class PumpModel
{
    /// <summary>A duty above any pump's dead band.</summary>
    public const double FlowingDuty = 0.5;

    /// <summary>The share by which a slope is taken, and within which a flow counts as the same.</summary>
    public const double SmallChange = 0.1;

    /// <summary>Duties that are closer than this count as the same.</summary>
    public const double DutyResolution = 0.005;

    /// <summary>The time constant of its flow.</summary>
    public const double SpinUpSeconds = 1;

    private double reached;

    /// <param name="measured">As <see cref="PumpCurve"/> takes it; empty for a small centrifugal pump.</param>
    /// <param name="hasMeter">Without one, that pump's dead band is taken to be high.</param>
    /// <param name="tuning">Gives the dead bands.</param>
    public PumpModel(double[] measured, bool hasMeter, Tuning tuning)
    {
        DeadBandSpread = measured.Length > 0 ? tuning.DeadBandSpread / 4 : tuning.DeadBandSpread;
        TopFlow = Max(PumpCurve.Flow(measured, 1), tuning.LeastFlow);
        HasMeter = hasMeter;
        double deadBand = hasMeter ? PumpCurve.UsualDeadBand : tuning.UnmeteredDeadBand;
        double lift = deadBand * deadBand;
        for (int knot = 0; knot < KnotCurve.Knots; knot++)
            Curve.Y[knot] = (float)(TopFlow * TopFlow * (Curve.X[knot] - lift) / (1 - lift));
        if (measured.Length > 0)
            TakeMeasured(measured);
    }

    /// <summary>(L/min)² against the square of the duty.</summary>
    public readonly KnotCurve Curve = new(highestX: 1);

    /// <summary>L/min at full duty, before anything was learned.</summary>
    public readonly double TopFlow;

    public readonly bool HasMeter;

    /// <summary>How uncertain the square of its dead band is at first. A measured curve leaves less to learn.</summary>
    public readonly double DeadBandSpread;

    /// <summary>The lowest duty that its meter has counted at, or without one that it has run at for some time.</summary>
    public double TriedDuty = FlowingDuty;

    /// <summary>As applied in the last step.</summary>
    public double Duty { get; private set; }

    /// <summary>L/min, as the mean of the last step.</summary>
    public double Flow { get; private set; }

    /// <summary>L/min once it has settled at that duty.</summary>
    public double SettledFlow { get; private set; }

    /// <summary>L/min, once it has settled.</summary>
    public double FlowAt(double duty) => duty > 0 ? Sqrt(Max(Curve.At(duty * duty), 0)) : 0;

    /// <summary>Without a meter, a floor goes on coming down until the pump has run at it for some time.</summary>
    public bool IsFloorFinal(double duty) => HasMeter || TriedDuty < duty + DutyResolution;

    public double DutyFor(double flow) => Sqrt(Max(Curve.Inverse(flow * flow), 0));

    /// <summary>(L/min)² that a duty loses for each unit by which the square of the dead band rises.</summary>
    public double LossToDeadBand(double squaredDuty) => TopFlow * TopFlow * (1 - squaredDuty);

    /// <summary>Raises the square of the dead band, and leaves the top flow as it is.</summary>
    public void MoveDeadBand(double by)
    {
        for (int knot = 0; knot < KnotCurve.Knots; knot++)
            Curve.Y[knot] -= (float)(by * LossToDeadBand(Curve.X[knot]));
    }

    /// <summary>It moved no water at this duty. So the dead band reaches that far, and the low duties are untried again.</summary>
    public void NoteStall(double duty)
    {
        MoveDeadBand(Max(Curve.At(duty * duty), 0) / LossToDeadBand(duty * duty));
        TriedDuty = FlowingDuty;
    }

    /// <summary>Follows a step in which it was driven at this duty.</summary>
    public void Run(double duty, double seconds)
    {
        Duty = duty;
        SettledFlow = FlowAt(duty);
        double before = reached;
        reached += (SettledFlow - reached) * Min(1, seconds / (SpinUpSeconds + seconds / 2));
        Flow = (before + reached) / 2;
    }

    // Below the last knot that flows, the line goes on through the measured dead band.
    private void TakeMeasured(double[] measured)
    {
        double lowest = measured[0] * measured[0];
        double slope = TopFlow * TopFlow;
        for (int knot = KnotCurve.Knots - 1; knot >= 0; knot--)
        {
            double flow = PumpCurve.Flow(measured, Sqrt(Curve.X[knot]));
            Curve.Y[knot] = (float)(
                flow > 0 ? flow * flow : measured[1] * measured[1] - slope * (lowest - Curve.X[knot])
            );
        }

        Curve.KeepRising();
    }
}
