using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// A pump's flow against its duty. Against a lift the square of the flow is linear in the square of the duty, so it is
/// the square that is learned: a first guess, plus three shapes, times a gain. The shapes move the dead band,
/// straighten the curve and flatten its top.
/// </summary>
internal sealed class LearnedPump
{
    private const int Shapes = Learned.PumpShapes;
    private const int DeadBandShape = 0;
    private const int StraightShape = 1;
    private const int FlatTopShape = 2;

    // The first guess where no curve has been measured: a small centrifugal pump.
    private const double UsualTopFlow = 3;
    private const double UsualDeadBand = 0.25;
    private const double StraightDeadBand = 0.2;
    private const double FlatFrom = 0.8;

    // How far a dead band's square is off, as a rule.
    private const double DeadBandSpread = 0.045;

    // In those spreads: what is assumed where no meter can tell.
    private const double WorstDeadBand = 0.841;

    private const double SpinUpSeconds = 1.1;

    private readonly double[] curve;
    private readonly double[] values;
    private readonly double topSquared;
    private double reached;

    /// <param name="curve">As <see cref="PumpCurve"/> takes it.</param>
    /// <param name="side">Whose pump it is.</param>
    /// <param name="learned">Holds its gain and shapes.</param>
    public LearnedPump(double[] curve, Side side, Learned learned)
    {
        this.curve = curve;
        values = learned.Values;
        FirstShape = Learned.FirstShapeOf(side);
        GainIndex = Learned.PumpGainOf(side);
        TopFlow = IsMeasured ? Max(PumpCurve.Flow(curve, 1), 0.05) : UsualTopFlow;
        topSquared = TopFlow * TopFlow;
    }

    /// <summary>Where its shapes start in <see cref="Learned"/>.</summary>
    public int FirstShape { get; }

    public int GainIndex { get; }

    /// <summary>L/min at full duty, before anything was learned.</summary>
    public double TopFlow { get; }

    /// <summary>Whether the settings give a curve, which leaves less to learn.</summary>
    public bool IsMeasured => curve.Length > 0;

    /// <summary>Where <see cref="IsMeasured"/>.</summary>
    public double LowestMeasuredDuty => curve[0];

    /// <summary>Of the last <see cref="SquaredFlowAt"/>: what one unit of each shape adds to it.</summary>
    public double[] PerShape { get; } = new double[Shapes];

    /// <summary>L/min, as the mean of the last step.</summary>
    public double Flow { get; private set; }

    /// <summary>The share of its flow that it had still to gain or lose as the last step began.</summary>
    public double Unsettled { get; private set; }

    /// <summary>
    /// Takes the dead band to be as high as any, until shown otherwise. Without a meter that is the safe way to be
    /// wrong, because a stall is slow to show, and leaves the outlet's probe blind.
    /// </summary>
    public void AssumeTheWorst()
    {
        if (!IsMeasured)
            values[FirstShape + DeadBandShape] = WorstDeadBand;
    }

    /// <summary>(L/min)², and below zero inside the dead band.</summary>
    public double SquaredFlowAt(double duty)
    {
        const double Lift = UsualDeadBand * UsualDeadBand;
        double centrifugal = (duty * duty - Lift) / (1 - Lift);
        double straight = Max(duty - StraightDeadBand, 0) / (1 - StraightDeadBand);
        double gain = values[GainIndex];
        double scale = gain * topSquared;
        double[] perShape = PerShape;
        perShape[DeadBandShape] = -scale * DeadBandSpread * (1 - duty * duty);
        perShape[StraightShape] = duty > UsualDeadBand ? scale * (straight * straight - centrifugal) : 0;
        perShape[FlatTopShape] = duty > FlatFrom ? scale * (FlatFrom * FlatFrom - duty * duty) : 0;

        double squared = scale * centrifugal;
        if (IsMeasured)
        {
            double listed = PumpCurve.Flow(curve, duty);
            squared = gain * listed * listed;
        }

        int first = FirstShape;
        return squared
            + values[first + DeadBandShape] * perShape[DeadBandShape]
            + values[first + StraightShape] * perShape[StraightShape]
            + values[first + FlatTopShape] * perShape[FlatTopShape];
    }

    /// <summary>Lowers the dead band, if it must, so that this duty gives at least this flow.</summary>
    public void KnowFlowing(double duty, double leastFlow)
    {
        double shortfall = leastFlow * leastFlow - SquaredFlowAt(duty);
        if (shortfall > 0 && PerShape[DeadBandShape] < 0)
            values[FirstShape + DeadBandShape] += shortfall / PerShape[DeadBandShape];
    }

    /// <summary>L/min by the settings' curve, or by the usual one, with nothing learned.</summary>
    public double NominalFlowAt(double duty) => PumpCurve.Flow(curve, duty);

    /// <summary>L/min, once it has settled.</summary>
    public double FlowAt(double duty) => duty > 0 ? Sqrt(Max(SquaredFlowAt(duty), 0)) : 0;

    /// <summary>Follows a step in which it was driven at this duty.</summary>
    public void Run(double duty, double seconds)
    {
        double goal = FlowAt(duty);
        double before = reached;
        reached += (goal - reached) * Min(1, seconds / (SpinUpSeconds + seconds / 2));
        Flow = (before + reached) / 2;
        Unsettled = Abs(goal - before) / Max(goal, 0.1 * TopFlow);
    }
}
