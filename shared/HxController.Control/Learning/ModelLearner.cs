using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// An extended Kalman filter that compares the model with the outlet probes, and corrects each <see cref="LearnedParameter"/>.
/// The sensitivities are followed a part in each tick. A step of the filter is slow, and takes one probe at a time.
/// </summary>
internal sealed class ModelLearner
{
    private readonly RigModel model;
    private readonly Tuning tuning;
    private readonly KalmanFilter filter;
    private readonly PerturbedCells cells;
    private readonly OutletSensitivity[] outlets;
    private readonly double[] misfits = new double[Sides.Count];
    private readonly double[] sinceStep = new double[Sides.Count];
    private Side followed;
    private bool cellsAreNext = true;
    private double innovation;
    private double settlings;

    public ModelLearner(RigModel model, bool learnsDeadBands)
    {
        this.model = model;
        tuning = model.Tuning;
        int count = (int)(learnsDeadBands ? LearnedParameter.Count : LearnedParameter.HotDeadBand);
        filter = new KalmanFilter(count);
        cells = new PerturbedCells(model);
        outlets = [new(model, cells, model.Hot, count), new(model, cells, model.Cold, count)];
        StatePrior(model.Hot);
        StatePrior(model.Cold);
        StateSharedPrior();
    }

    /// <summary>Whether enough water has passed for the learned values to mean something.</summary>
    public bool HasLearned => settlings > 1;

    /// <summary>Only in this tick. A step that is passed over comes again in a few.</summary>
    public bool IsStepDue { get; private set; }

    private bool LearnsDeadBands => filter.Changes.Length > (int)LearnedParameter.HotDeadBand;

    /// <summary>Call once the model has started.</summary>
    public void Start() => cells.Start();

    /// <summary>Call straight after the model's update, with the same readings.</summary>
    public void Update(Reading[] readings, double seconds)
    {
        IsStepDue = false;
        if (model.IsFlowing)
            CountRunning(seconds);

        // In four ticks: the cells, one outlet, the cells again, and the other outlet.
        cellsAreNext = !cellsAreNext;
        if (!cellsAreNext)
        {
            cells.Advance(2 * seconds);
            return;
        }

        followed = followed.Other();
        outlets[(int)followed].Update(filter.Changes, 4 * seconds);
        Reading reading = readings[(int)followed.Outlet()];
        if (!reading.IsKnown || !model.IsFlowing)
            return;

        // A probe that agrees with the model has little to teach, so it is looked at less often.
        StreamModel stream = model.Stream(followed);
        innovation = reading.Value - stream.Probe.Reading - stream.Offset;
        bool agrees = Abs(innovation) < tuning.ProbeNoise;
        IsStepDue = sinceStep[(int)followed] > (agrees ? tuning.CalmInterval : tuning.LearningInterval);
    }

    /// <summary>Call where <see cref="IsStepDue"/>.</summary>
    public void Step()
    {
        StreamModel stream = model.Stream(followed);
        OutletSensitivity outlet = outlets[(int)followed];

        // A model that has lately been far out is trusted less, and so is each single reading.
        misfits[(int)followed] += (innovation * innovation - misfits[(int)followed]) / KalmanFilter.NoiseMemory;
        double calmNoise = tuning.ProbeNoise * tuning.ProbeNoise;
        double inflation = 1 + tuning.MisfitWeight * misfits[(int)followed] / calmNoise;
        AddProcessNoise(stream, inflation * sinceStep[(int)followed]);
        double mistimed = tuning.TimingNoise * stream.Probe.Slope;
        filter.Observe(outlet.OfReading, innovation, inflation * calmNoise + mistimed * mistimed);

        Apply(model.Hot);
        Apply(model.Cold);
        model.UaLevel = Changed(model.UaLevel, (int)LearnedParameter.UaLevel, 1);

        // A long lag explains any slow error, and then makes the inlets' estimates swing. So it may only double.
        float[] changes = filter.Changes;
        double lagRoom = 2 * tuning.ProbeLag / model.ProbeLag - 1;
        changes[(int)LearnedParameter.ProbeLag] = (float)Min(changes[(int)LearnedParameter.ProbeLag], lagRoom);
        model.ProbeLag = Changed(model.ProbeLag, (int)LearnedParameter.ProbeLag, tuning.ProbeLag);
        model.Cold.RatePerFlow = Changed(model.Cold.RatePerFlow, (int)LearnedParameter.ColdRate, StreamModel.WaterRate);
        cells.Correct(outlet.SharesOf(filter.Changes));
        foreach (OutletSensitivity each in outlets)
            each.Correct(filter.Changes);
        sinceStep[(int)followed] = 0;
        IsStepDue = false;
    }

    private static int Index(LearnedParameter hot, Side side) => (int)hot + (int)side;

    private void CountRunning(double seconds)
    {
        sinceStep[(int)Side.Hot] += seconds;
        sinceStep[(int)Side.Cold] += seconds;
        if (!HasLearned)
            settlings += seconds / Max(model.SettlingSeconds(model.Hot), model.SettlingSeconds(model.Cold));
    }

    private void StatePrior(StreamModel stream)
    {
        int first = (int)stream.Side * KnotCurve.Knots;
        for (int knot = first; knot < first + KnotCurve.Knots; knot++)
        {
            double covariance = tuning.Spread * tuning.Spread;
            for (int other = knot; other >= first; other--, covariance *= tuning.KnotCorrelation)
                filter.AddCovariance(knot, other, covariance);
        }

        StateSpread(Index(LearnedParameter.HotHeatCapacity, stream.Side), tuning.SizeSpread);
        StateSpread(Index(LearnedParameter.HotLeg, stream.Side), tuning.Spread);
        StateSpread(Index(LearnedParameter.HotOffset, stream.Side), tuning.OffsetSpread);
        if (LearnsDeadBands)
            StateSpread(Index(LearnedParameter.HotDeadBand, stream.Side), stream.Pump.DeadBandSpread);
    }

    private void StateSharedPrior()
    {
        // An exchanger of another size than it was said to be has more or less of these three together.
        int[] sizes =
        [
            (int)LearnedParameter.UaLevel,
            (int)LearnedParameter.HotHeatCapacity,
            (int)LearnedParameter.ColdHeatCapacity,
        ];
        for (int i = 0; i < sizes.Length; i++)
        for (int j = 0; j <= i; j++)
            filter.AddCovariance(sizes[i], sizes[j], tuning.SizeSpread * tuning.SizeSpread);
        StateSpread((int)LearnedParameter.ColdRate, LearnsDeadBands ? tuning.UnmeteredRatioSpread : tuning.RatioSpread);
        StateSpread((int)LearnedParameter.ProbeLag, tuning.Spread);
    }

    private void StateSpread(int parameter, double spread) =>
        filter.AddCovariance(parameter, parameter, spread * spread);

    // The streams take turns, and share the common parameters between them.
    private void AddProcessNoise(StreamModel stream, double seconds)
    {
        double slow = seconds / tuning.SlowDrift;
        double fast = seconds / tuning.FastDrift;
        int first = (int)stream.Side * KnotCurve.Knots;
        for (int knot = first; knot < first + KnotCurve.Knots; knot++)
            filter.AddProcessNoise(knot, tuning.Spread, slow);
        filter.AddProcessNoise(Index(LearnedParameter.HotLeg, stream.Side), tuning.Spread, slow);
        filter.AddProcessNoise(Index(LearnedParameter.HotHeatCapacity, stream.Side), tuning.SizeSpread, fast);
        filter.AddProcessNoise(Index(LearnedParameter.HotOffset, stream.Side), tuning.OffsetSpread, fast);
        filter.AddProcessNoise((int)LearnedParameter.UaLevel, tuning.Spread, slow / 2);
        filter.AddProcessNoise((int)LearnedParameter.ProbeLag, tuning.Spread, slow / 2);
        if (LearnsDeadBands)
            filter.AddProcessNoise(Index(LearnedParameter.HotDeadBand, stream.Side), stream.Pump.DeadBandSpread, slow);
    }

    private void Apply(StreamModel stream)
    {
        Side side = stream.Side;
        float[] changes = filter.Changes;
        float[] film = stream.Film.Curve.Y;
        int first = (int)side * KnotCurve.Knots;
        for (int knot = 0; knot < KnotCurve.Knots; knot++)
        {
            changes[first + knot] = (float)Clamp(changes[first + knot], -tuning.SizeSpread, tuning.SizeSpread);
            film[knot] = (float)Max(film[knot] * (1 + changes[first + knot]), FilmModel.LeastConductance);
        }

        stream.HeatCapacity = Changed(
            stream.HeatCapacity,
            Index(LearnedParameter.HotHeatCapacity, side),
            stream.StatedHeatCapacity
        );
        stream.LegLitres = Changed(stream.LegLitres, Index(LearnedParameter.HotLeg, side), tuning.LegLitres);
        stream.Offset += changes[Index(LearnedParameter.HotOffset, side)];
        if (LearnsDeadBands)
            stream.Pump.MoveDeadBand(changes[Index(LearnedParameter.HotDeadBand, side)]);
    }

    // Also notes the change that was really made, by which the model's state is then corrected.
    private double Changed(double value, int parameter, double firstGuess)
    {
        double next = RigModel.Credible(
            value * (1 + Clamp(filter.Changes[parameter], -tuning.SizeSpread, tuning.SizeSpread)),
            firstGuess
        );
        filter.Changes[parameter] = (float)(next / value - 1);
        return next;
    }
}
