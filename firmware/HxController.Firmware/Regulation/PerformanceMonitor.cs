using HxController.Control;
using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>
/// Adds to a sample what only its past can tell: whether the rig is steady, and how the tube is doing.
/// </summary>
internal sealed class PerformanceMonitor
{
    // The correlations are costly, and the factor changes slowly.
    private const int TicksBetweenFactors = 30;

    private readonly SteadyStateDetector steadiness = new();
    private Setpoints? lastSetpoints;
    private Reading uaFactor;

    public FoulingEstimator Gauge { get; } = new();

    public void Reconfigure(RigSettings before, RigSettings next)
    {
        if (SettingsFingerprint.OfPipe(before) != SettingsFingerprint.OfPipe(next))
            Gauge.MarkClean();
        else if (SettingsFingerprint.OfInstruments(before) != SettingsFingerprint.OfInstruments(next))
            Gauge.Forget();
    }

    /// <summary>Takes a sample whose ε and UA have been derived.</summary>
    public void Describe(
        Sample sample,
        SensorSnapshot snapshot,
        Setpoints setpoints,
        RigSettings settings,
        PumpRegulator regulator
    )
    {
        double seconds = snapshot.Seconds;
        if (setpoints != lastSetpoints && (lastSetpoints == null || !setpoints.HasSameOperatingPoint(lastSetpoints)))
        {
            steadiness.Reset();
            Gauge.NoteNewSetpoints();
        }

        lastSetpoints = setpoints;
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
        ControlPairing? control = setpoints.Mode == Mode.Auto ? regulator.Pairing : null;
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
