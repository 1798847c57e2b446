using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// An extended Kalman filter that compares the model with the outlet probes, and corrects what is <see
/// cref="Learned"/>. For a residual r in K it moves them by P s r / (sᵀ P s + R), where s is an <see
/// cref="OutletSensitivity"/>. It takes the probes in turn, and rests in between, to keep a tick cheap.
/// </summary>
internal sealed class ModelLearner
{
    private const int TicksApart = 5;

    // Variances before anything is known. Those of factors are of their logarithms.
    private const double SizeVariance = 0.116;
    private const double MeterRatioVariance = 0.0323;
    private const double PumpRatioVariance = 0.0374;
    private const double LagVariance = 0.261;
    private const double HeatCapacityVariance = 0.0727;
    private const double LegVariance = 1.02;
    private const double OffsetVariance = 0.127;

    // Variances gained in a second, as the rig changes or the model's own faults show.
    private const double LevelWander = 8e-6;
    private const double KnotWander = 2.71e-6;
    private const double RatioWander = 5.3e-8;
    private const double TimingWander = 9.1e-6;
    private const double CapacityWander = 3.97e-5;
    private const double PumpWander = 2.16e-6;
    private const double OffsetWander = 0.000102;
    private const double OffsetSeconds = 4630;
    private const int TurnsBetweenWanders = 3;

    // K². A coarse model is least right while things move fast, so the second is for each (K/s)² of the slope.
    private const double CalmNoise = 0.0018;
    private const double MovingNoise = 5;

    // Nor does a reading tell much while the model has lately been far out: this many times the square of how far.
    private const double MisfitNoise = 0.5;
    private const double MisfitMemory = 0.195;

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
    private Side followed;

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
    public double UaExponent(Side side) => Clamp(outlets[(int)side].UaPerFlow(side), 0.03, 1.5);

    public bool IsDue { get; private set; }

    /// <summary>Call straight after the model's update.</summary>
    public void Update(double seconds)
    {
        IsDue = false;
        if (!model.IsStarted || (model.Hot.Flow == 0 && model.Cold.Flow == 0))
            return;
        followed = followed.Other();
        outlets[(int)followed].Update(causes, filter.Sensitivities, 2 * seconds);

        if (!model.IsFlowing)
            return;

        flushes += seconds / Max(model.Hot.Residence(model.Hot.Flow), model.Cold.Residence(model.Cold.Flow));
        sinceWander += seconds;
        // A probe's turn comes when its sensitivities are fresh.
        Side due = turns % 2 == 0 ? Side.Cold : Side.Hot;
        IsDue = ++ticks >= TicksApart && followed == due;
    }

    /// <summary>Takes readings by <see cref="ProbeRole"/>.</summary>
    public void Learn(Reading[] readings)
    {
        IsDue = false;
        ticks = 0;
        turns = (turns + 1) % (2 * TurnsBetweenWanders);
        if (turns % TurnsBetweenWanders == 0)
            Wander();
        StreamModel stream = model.Stream(followed);

        Reading outlet = readings[(int)stream.Side.Outlet()];
        if (outlet.IsKnown)
            Observe(stream, outlet.Value);
    }

    private void StateUncertainty()
    {
        // An exchanger of another size than it was said to be has more or less of these three together.
        int[] sizes = [Learned.UaLevel, Learned.HotHeatCapacity, Learned.ColdHeatCapacity];
        for (int i = 0; i < sizes.Length; i++)
        for (int j = 0; j <= i; j++)
            filter.AddCovariance(sizes[i], sizes[j], SizeVariance);

        AddVariance(Learned.FlowRatio, learnsPumps ? PumpRatioVariance : MeterRatioVariance);
        AddVariance(Learned.ProbeLag, LagVariance);
        for (Side side = Side.Hot; side <= Side.Cold; side++)
        {
            AddVariance(Learned.HeatCapacityOf(side), HeatCapacityVariance);
            AddVariance(Learned.LegOf(side), LegVariance);
            AddVariance(Learned.OffsetOf(side), OffsetVariance);
            LearnedPump pump = model.Stream(side).Pump;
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
        for (Side side = Side.Hot; side <= Side.Cold; side++)
        {
            filter.Wander(Learned.HeatCapacityOf(side), CapacityWander * seconds, HeatCapacityVariance);
            filter.Wander(Learned.LegOf(side), TimingWander * seconds, HeatCapacityVariance);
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
        Side side = stream.Side;
        ModelledProbe probe = stream.Probe;
        float[] ofReading = outlets[(int)side].OfReading;
        double[] sensitivities = filter.Sensitivities;
        for (int i = 0; i < sensitivities.Length; i++)
            sensitivities[i] = ofReading[i];
        filter.Sensitivities[Learned.OffsetOf(side)] = 1;
        double residual = reading - probe.Reading - learned.Values[Learned.OffsetOf(side)];
        misfits[(int)side] += MisfitMemory * (residual * residual - misfits[(int)side]);
        filter.Observe(
            residual - Clamp(residual, -Flicker, Flicker),
            CalmNoise + MovingNoise * probe.Slope * probe.Slope + MisfitNoise * misfits[(int)side]
        );

        double[] changes = filter.Changes;
        for (int i = 0; i < changes.Length; i++)
            changes[i] = learned.Change(i, changes[i]);
        model.Hot.Film.KeepRising(changes);
        model.Cold.Film.KeepRising(changes);
        outlets[(int)side].AddCauses(changes, causes);
        model.Exchanger.Correct(causes);
        foreach (OutletSensitivity each in outlets)
            each.Correct(changes);
    }
}
