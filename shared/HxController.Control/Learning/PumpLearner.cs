using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>Learns a pump's curve from its meter, with a Kalman filter on the knots.</summary>
internal sealed class PumpLearner
{
    /// <summary>Seconds for which pulses are counted: three ticks, even if they come a little early.</summary>
    public const double CountSeconds = 2.5;

    private readonly KalmanFilter filter = new(KnotCurve.Knots);
    private readonly float[] sensitivities = new float[KnotCurve.Knots];
    private readonly PumpModel pump;
    private readonly Tuning tuning;

    // Over the present count: its seconds, and the integrals of the duty and of the metered and the modelled flow.
    private double counted;
    private double dutySum;
    private double meteredSum;
    private double modelledSum;
    private double firstFlow;
    private bool agrees;
    private double lastExcess;

    // Of one count, as a share of the flow. It is judged by how the counts differ, so no error of the curve is in it.
    private double noiseVariance = PumpModel.SmallChange * PumpModel.SmallChange;

    public PumpLearner(PumpModel pump, Tuning tuning)
    {
        this.pump = pump;
        this.tuning = tuning;
        float[] x = pump.Curve.X;
        double lift = pump.DeadBandSpread * pump.LossToDeadBand(0);
        for (int knot = 0; knot < KnotCurve.Knots; knot++)
        {
            double ofHead = SpreadAt(knot) * SpreadAt(KnotCurve.Knots - 1);
            for (int other = knot; other >= 0; other--, ofHead *= tuning.KnotCorrelation)
                filter.AddCovariance(knot, other, lift * lift + ofHead * x[other]);
        }
    }

    /// <param name="flow">L/min by the last step's pulses alone. A silent meter may be below its range, and teaches nothing.</param>
    /// <param name="seconds">The step's length.</param>
    public void Observe(Reading flow, double seconds)
    {
        if (pump.Duty <= 0 || flow.Or(0) <= 0)
            return;
        if (counted == 0)
            firstFlow = pump.Flow;
        counted += seconds;
        dutySum += seconds * pump.Duty;
        meteredSum += seconds * flow.Value;
        modelledSum += seconds * pump.Flow;

        // A meter that agrees with the curve is counted for longer, while the flow holds.
        bool isCalm = agrees && Abs(pump.Flow - firstFlow) < pump.Flow * PumpModel.SmallChange;
        if (counted < (isCalm ? tuning.LearningInterval : CountSeconds))
            return;
        Judge(dutySum / counted, meteredSum / counted, modelledSum / counted);
        counted = dutySum = meteredSum = modelledSum = 0;
    }

    private double SpreadAt(int knot) => tuning.Spread * pump.TopFlow * pump.TopFlow * pump.Curve.X[knot];

    private void Judge(double duty, double metered, double modelled)
    {
        double usual = (metered + Max(modelled, metered / 2)) / 2;
        double excess = (metered - modelled) / usual;
        double variance = noiseVariance + tuning.MeterNoise * tuning.MeterNoise;
        agrees = excess * excess < 4 * variance;
        double jump = excess - lastExcess;
        lastExcess = excess;
        noiseVariance += (Min(jump * jump / 2, 4 * variance) - noiseVariance) / KalmanFilter.NoiseMemory;
        pump.TriedDuty = Min(pump.TriedDuty, duty);

        // The pump is still on its way to its settled flow, by about as much as the model's is.
        double toCome = pump.FlowAt(duty) - modelled;
        double moved = (pump.Flow - firstFlow) / 2;
        double settledVariance = variance * usual * usual + toCome * toCome + moved * moved;
        Step(duty * duty, metered + toCome, 4 * usual * usual * settledVariance);
    }

    private void Step(double squaredDuty, double flow, double variance)
    {
        KnotCurve curve = pump.Curve;
        double innovation = flow * Abs(flow) - curve.At(squaredDuty);
        int knot = curve.Knot;
        System.Array.Clear(sensitivities, 0, sensitivities.Length);
        sensitivities[knot + 1] = (float)curve.Fraction(squaredDuty);
        sensitivities[knot] = 1 - sensitivities[knot + 1];
        filter.AddProcessNoise(knot, SpreadAt(knot), counted / tuning.SlowDrift);
        filter.AddProcessNoise(knot + 1, SpreadAt(knot + 1), counted / tuning.SlowDrift);
        filter.Observe(sensitivities, innovation, variance);
        for (int each = 0; each < KnotCurve.Knots; each++)
            curve.Y[each] += filter.Changes[each];
        curve.KeepRising();
    }
}
