using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// An extended Kalman filter that compares the model with the outlet probes, and corrects what is <see cref="Learned"/>.
/// It takes the probes in turn, and rests in between, to keep a tick cheap.
/// </summary>
internal sealed class ModelLearner
{
    private const int TicksApart = 2;

    // Variances before anything is known. Those of factors are of their logarithms.
    private const double SizeVariance = 0.116;
    private const double MeterRatioVariance = 0.0323;
    private const double PumpRatioVariance = 0.0374;
    private const double LagVariance = 0.261;
    private const double HeatCapacityVariance = 0.0727;
    private const double LegVariance = 1.02;
    private const double OffsetVariance = 0.127;

    // Variances gained in a second, as the rig changes or the model's own faults show.
    private const double LevelWander = 1.16e-6;
    private const double KnotWander = 2.71e-6;
    private const double RatioWander = 5.3e-8;
    private const double TimingWander = 9.1e-6;
    private const double CapacityWander = 3.97e-5;
    private const double PumpWander = 2.16e-6;
    private const double OffsetWander = 0.000102;
    private const double OffsetSeconds = 4630;
    private const int TurnsBetweenWanders = 5;

    // K². A coarse model is least right while things move fast, so the second is for each (K/s)² of the slope.
    private const double CalmNoise = 0.00219;
    private const double MovingNoise = 8.36;

    // Nor does a reading tell much while the model has lately been far out: this many times the square of how far.
    private const double MisfitNoise = 0.991;
    private const double MisfitMemory = 0.0834;

    // K. So much of a residual is the probe's last digit, which control answers, and would teach falsely.
    private const double Flicker = 0.0129;

    private readonly RigModel model;
    private readonly Learned learned;
    private readonly KalmanFilter filter;
    private readonly bool learnsPumps;
    private readonly OutletSensitivity[] outlets;
    private readonly double[] causes = new double[Cause.Count];
    private readonly double[] misfits = new double[2];
    private double sinceWander;
    private double flushes;
    private int ticks;
    private int turns;

    /// <param name="model">Whose films have stated their own uncertainty.</param>
    /// <param name="filter">From <see cref="NewFilter"/>.</param>
    public ModelLearner(RigModel model, KalmanFilter filter)
    {
        this.model = model;
        this.filter = filter;
        learned = model.Learned;
        learnsPumps = filter.Changes.Length > Learned.Pumps;
        int count = filter.Changes.Length;
        outlets = [new(model, model.Hot, count), new(model, model.Cold, count)];
        StateUncertainty();
    }

    /// <summary>Whether enough water has passed for the learned values to mean something.</summary>
    public bool HasLearned => flushes > 4;

    /// <summary>Without meters, the temperatures must teach the pumps' curves as well.</summary>
    public static KalmanFilter NewFilter(bool hasMeters) => new(hasMeters ? Learned.Pumps : Learned.PumpGains);

    /// <summary>The power of a stream's flow that UA goes as, near the flows of late.</summary>
    public double UaExponent(int side) => Clamp(outlets[side].UaPerFlow(side), 0.03, 1.5);

    /// <summary>Call straight after the model's update, with the same readings.</summary>
    public void Update(Reading[] readings, double seconds)
    {
        if (!model.IsStarted || (model.Hot.Flow == 0 && model.Cold.Flow == 0))
            return;
        foreach (OutletSensitivity each in outlets)
            each.Update(causes, filter.Sensitivities, seconds);
        if (!model.IsFlowing)
            return;

        flushes += seconds / Max(model.Hot.Residence(model.Hot.Flow), model.Cold.Residence(model.Cold.Flow));
        sinceWander += seconds;
        if (++ticks < TicksApart)
            return;

        ticks = 0;
        turns = (turns + 1) % (2 * TurnsBetweenWanders);
        if (turns % TurnsBetweenWanders == 0)
            Wander();
        StreamModel stream = model.Stream(hot: turns % 2 == 0);
        Reading outlet = readings[2 * stream.Side + 1];
        if (outlet.IsKnown)
            Observe(stream, outlet.Value);
    }

    private void StateUncertainty()
    {
        // An exchanger of another size than it was said to be has more or less of these three together.
        int[] sizes = [Learned.UaLevel, Learned.HeatCapacities, Learned.HeatCapacities + 1];
        for (int i = 0; i < sizes.Length; i++)
        for (int j = 0; j <= i; j++)
            filter.AddCovariance(sizes[i], sizes[j], SizeVariance);

        AddVariance(Learned.FlowRatio, learnsPumps ? PumpRatioVariance : MeterRatioVariance);
        AddVariance(Learned.ProbeLag, LagVariance);
        for (int side = 0; side < 2; side++)
        {
            AddVariance(Learned.HeatCapacities + side, HeatCapacityVariance);
            AddVariance(Learned.Legs + side, LegVariance);
            AddVariance(Learned.Offsets + side, OffsetVariance);
            LearnedPump pump = model.Stream(side == StreamModel.Hot).Pump;
            if (!learnsPumps)
                continue;
            PumpDoubt.State(filter, pump.FirstShape, pump);
            pump.AssumeTheWorst();
        }
    }

    private void AddVariance(int index, double variance) => filter.AddCovariance(index, index, variance);

    private void Wander()
    {
        double seconds = sinceWander;
        sinceWander = 0;
        filter.Wander(Learned.UaLevel, LevelWander * seconds, 4 * SizeVariance + 0.1);
        filter.Wander(Learned.FlowRatio, RatioWander * seconds, PumpRatioVariance);
        for (int i = Learned.Films; i < Learned.UaLevel; i++)
            filter.Wander(i, KnotWander * seconds, 0.3);
        filter.Wander(Learned.ProbeLag, TimingWander * seconds, HeatCapacityVariance);
        for (int side = 0; side < 2; side++)
        {
            filter.Wander(Learned.HeatCapacities + side, CapacityWander * seconds, HeatCapacityVariance);
            filter.Wander(Learned.Legs + side, TimingWander * seconds, HeatCapacityVariance);
        }

        for (int i = Learned.Pumps; i < filter.Changes.Length; i++)
            filter.Wander(i, PumpWander * seconds, 0.1);

        // Offsets fade, so that a lasting difference ends up in UA, where it carries over to other flows.
        double kept = OffsetSeconds / (OffsetSeconds + seconds);
        for (int i = Learned.Offsets; i < Learned.Pumps; i++)
        {
            learned.Values[i] *= kept;
            filter.Shrink(i, kept);
            filter.Wander(i, OffsetWander * seconds, OffsetVariance);
        }
    }

    private void Observe(StreamModel stream, double reading)
    {
        int side = stream.Side;
        ModelledProbe probe = stream.Probe;
        System.Array.Copy(outlets[side].OfReading, filter.Sensitivities, filter.Sensitivities.Length);
        filter.Sensitivities[Learned.Offsets + side] = 1;
        double residual = reading - probe.Reading - learned.Values[Learned.Offsets + side];
        misfits[side] += MisfitMemory * (residual * residual - misfits[side]);
        filter.Observe(
            residual - Clamp(residual, -Flicker, Flicker),
            CalmNoise + MovingNoise * probe.Slope * probe.Slope + MisfitNoise * misfits[side]
        );

        double[] changes = filter.Changes;
        for (int i = 0; i < changes.Length; i++)
            changes[i] = learned.Change(i, changes[i]);
        model.Hot.Film.KeepRising(changes);
        model.Cold.Film.KeepRising(changes);
        outlets[side].AddCauses(changes, causes);
        model.Exchanger.Correct(causes);
        foreach (OutletSensitivity each in outlets)
            each.Correct(changes);
    }
}
