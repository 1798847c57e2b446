using HxController.Control;
using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>
/// Adds to a sample what only its past can tell: whether the rig is steady, and how the tube is doing.
/// </summary>
internal sealed class Assessor
{
    // The correlations are costly, and the factor changes slowly.
    private const int TicksBetweenFactors = 30;

    private readonly Steadiness steadiness = new();
    private Orders? lastOrders;
    private Reading uaFactor;

    public FoulingGauge Gauge { get; } = new();

    public void Reconfigure(RigSettings before, RigSettings next)
    {
        if (RigPrint.OfPipe(before) != RigPrint.OfPipe(next))
            Gauge.MarkClean();
        else if (RigPrint.OfInstruments(before) != RigPrint.OfInstruments(next))
            Gauge.Forget();
    }

    /// <summary>Takes a sample whose ε and UA have been derived.</summary>
    public void Describe(Sample sample, Snapshot snapshot, Orders orders, RigSettings settings, Regulator regulator)
    {
        double seconds = snapshot.Seconds;
        if (orders != lastOrders && (lastOrders == null || !orders.AsksTheSameAs(lastOrders)))
        {
            steadiness.Reset();
            Gauge.NoteNewOrders();
        }

        lastOrders = orders;
        if (sample.UnknownReason != UnknownReason.None)
        {
            steadiness.Miss(seconds);
            return;
        }

        OperatingPoint point = PointOf(sample);
        double flowNoise = FlowNoise(snapshot.Hot.Meter) + FlowNoise(snapshot.Cold.Meter);
        steadiness.Add(ref point, flowNoise, seconds);
        sample.Steady = steadiness.IsSteady;
        // A stated inlet says too little for a tube to be judged by.
        if (settings.FittedProbes != FittedProbes.All)
            return;
        Pairing? control = orders.Mode == Mode.Auto ? regulator.Pairing : null;
        Gauge.Add(ref point, steadiness, regulator.Observer.Model, control, seconds);
        sample[Field.Fouling] = Gauge.Fouling;

        if (!regulator.Observer.Estimator.Learner.HasLearned)
            return;
        if (!uaFactor.IsKnown || sample.Seq % TicksBetweenFactors == 0)
            uaFactor = Reading.Of(regulator.Observer.Model.Ua / TextbookUa(regulator.Observer.Model, settings.Pipe()));
        sample[Field.UaFactor] = uaFactor;
    }

    // The standard error of a filtered flow, as a share of it.
    private static double FlowNoise(MeterReading? meter) =>
        meter is { Filtered: > 0 } ? meter.Uncertainty / meter.Filtered : 0;

    private static double TextbookUa(RigModel model, DoublePipe pipe) =>
        pipe.Ua(
            pipe.TubeFilmCoefficient(Water.MassFlow(model.Hot.Flow, model.Hot.Mean), model.Hot.Mean),
            pipe.AnnulusFilmCoefficient(Water.MassFlow(model.Cold.Flow, model.Cold.Mean), model.Cold.Mean)
        );

    private static OperatingPoint PointOf(Sample sample) =>
        new()
        {
            HotIn = sample[Field.HotIn].Value,
            HotOut = sample[Field.HotOut].Value,
            ColdIn = sample[Field.ColdIn].Value,
            ColdOut = sample[Field.ColdOut].Value,
            HotFlow = sample[Field.HotFlow].Value,
            ColdFlow = sample[Field.ColdFlow].Value,
            Effectiveness = sample[Field.Effectiveness].Or(0),
            Ua = sample[Field.Ua].Or(0),
            Counter = sample.Arrangement == Arrangement.Counter,
        };
}
