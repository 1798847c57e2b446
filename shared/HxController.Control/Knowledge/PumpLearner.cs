using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>Learns a pump's curve from its meter.</summary>
internal sealed class PumpLearner
{
    private const int Shapes = Learned.PumpShapes;
    private const int Gain = Shapes;
    private const double GainVariance = 0.3;
    private const double WanderPerSecond = 2.07e-6;
    private const double MeterScatter = 0.02;

    // A meter that stays silent this long under a driven pump shows a duty inside the dead band.
    private const double SilentSeconds = 2.5;
    private const double HighestDeadBand = 0.6;

    // Silence says only that the dead band is higher. It is taken to be higher by this share of the top flow's square.
    private const double SilentShortfall = 0.02;

    // A pump that has held its flow for this many seconds has little more to teach, and is looked at in one of some.
    private const double FamiliarSeconds = 15;
    private const double SecondsBetweenLooks = 3.5;
    private const double Settled = 0.04;

    private readonly KalmanFilter filter = new(Shapes + 1);
    private readonly LearnedPump pump;
    private readonly Learned learned;
    private double silentFor;
    private double settledFor;
    private double sinceLook;

    public PumpLearner(LearnedPump pump, Learned learned)
    {
        this.pump = pump;
        this.learned = learned;
        PumpDoubt.State(filter, 0, pump);
        filter.AddCovariance(Gain, Gain, GainVariance);
    }

    /// <summary>The variance of the square of the flow at a duty.</summary>
    public double DoubtAt(double duty)
    {
        Sense(duty);
        return filter.PredictionVariance();
    }

    /// <param name="duty">As applied in the last step.</param>
    /// <param name="counted">L/min by that step's pulses alone; unknown where they were not believed.</param>
    /// <param name="resolution">L/min for one pulse.</param>
    /// <param name="seconds">The step's length.</param>
    public void Observe(double duty, Reading counted, double resolution, double seconds)
    {
        bool silent = counted.IsKnown && counted.Value <= 0;
        silentFor = silent && duty > 0 ? silentFor + seconds : 0;
        bool isObservable = duty > 0 && counted.IsKnown;
        settledFor = isObservable && !silent && pump.Unsettled < Settled ? settledFor + seconds : 0;
        sinceLook = isObservable ? sinceLook + seconds : 0;
        if (!isObservable || (settledFor > FamiliarSeconds && sinceLook < SecondsBetweenLooks))
            return;
        for (int parameter = 0; parameter <= Gain; parameter++)
            filter.Wander(parameter, WanderPerSecond * sinceLook, GainVariance);
        sinceLook = 0;

        double expected = Sense(duty);
        if (!silent)
            ObserveFlow(counted.Value, expected, resolution);
        else if (silentFor > SilentSeconds && duty < HighestDeadBand)
            ObserveSilence(expected);
    }

    // Tells the filter what the square of the flow at this duty depends on, and gives that square.
    private double Sense(double duty)
    {
        double expected = pump.SquaredFlowAt(duty);
        for (int shape = 0; shape < Shapes; shape++)
            filter.Sensitivities[shape] = pump.PerShape[shape];
        filter.Sensitivities[Gain] = Max(expected, 0);
        return expected;
    }

    private void ObserveFlow(double flow, double expected, double resolution)
    {
        double usual = Max(flow, pump.Flow);
        double scatter = (MeterScatter + 0.5 * pump.Unsettled) * usual + 0.4 * resolution;

        // The pump is still on its way to the expected flow, by as much as the model's is.
        double settled = flow + Sqrt(Max(expected, 0)) - pump.Flow;
        filter.Observe(settled * Abs(settled) - expected, 4 * usual * usual * scatter * scatter);
        for (int shape = 0; shape < Shapes; shape++)
            learned.Change(pump.FirstShape + shape, filter.Changes[shape]);
        learned.Change(pump.GainIndex, filter.Changes[Gain]);
    }

    // A pump that is priming or blocked is silent too, so this is left as doubtful, for the first flow to put right.
    private void ObserveSilence(double expected)
    {
        double excess = expected + SilentShortfall * pump.TopFlow * pump.TopFlow;
        if (excess <= 0)
            return;
        double shift = Min(-excess / pump.PerShape[0], 0.5);
        learned.Change(pump.FirstShape, shift);
        filter.Wander(0, shift * shift, 1);
    }
}
