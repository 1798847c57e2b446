using HxController.Control;
using HxController.Design;
using HxController.Lab.Runs;
using HxController.Recording.Samples;

namespace HxController.Lab.Experiments;

/// <summary>Flows in L/min, and the predicted change of the cold outlet in K between the two arrangements.</summary>
internal readonly record struct ProposedFlows(double Hot, double Cold, double OutletChange);

/// <summary>Chooses each experiment's flows, in L/min, from a rig's settings and its last sample.</summary>
internal sealed class ExperimentFlowPlanner(RigSettings settings, SampleRecord? now)
{
    // Inlets in °C. They are used while the rig's own inlets are less than MinSpan K apart.
    private const double DefaultHotIn = 55;
    private const double DefaultColdIn = 20;
    private const double MinSpan = 10;

    private const int Candidates = 14;

    // K by which the cold outlet must pass the hot one for a class to see it.
    private const double VisibleCross = 0.5;

    // Weights on the outlet's change. A temperature cross is preferred. Transitional flow is avoided, since its theory
    // is only an interpolation.
    private const double CrossWeight = 2;
    private const double TransitionWeight = 0.7;

    /// <summary>The flows that a side's pump can give, well inside its meter's range.</summary>
    public static (double Least, double Most) Range(RigSettings settings, Side side)
    {
        (double lowestRead, double highestRead) = settings.FlowMeters
            ? (1.3 * settings.MeterMinFlow, 0.95 * settings.MeterMaxFlow)
            : (0.05, 30);
        double[] curve = settings.PumpCurves[(int)side];
        double least = Math.Max(PumpCurve.Flow(curve, settings.MinDuty), lowestRead);
        double most = Math.Min(PumpCurve.Flow(curve, settings.MaxDuty), highestRead);
        return (least, Math.Max(least, most));
    }

    /// <summary>
    /// The flows at which the arrangement changes the cold outlet most, preferring those with a temperature cross. They
    /// are chosen at the default inlets, so that a rig always gets the same flows and its runs can be compared.
    /// </summary>
    public ProposedFlows ForComparison()
    {
        var pairs =
            from hot in GeometricSeries(Side.Hot, Candidates)
            from cold in GeometricSeries(Side.Cold, Candidates)
            select Evaluate(hot, cold, (DefaultHotIn, DefaultColdIn));
        ProposedFlows best = pairs.MaxBy(pair => pair.Merit).Proposal;
        return Evaluate(best.Hot, best.Cold, Inlets()).Proposal;
    }

    /// <summary>High flows, where the wall and its fouling matter most, but below the pumps' maximum.</summary>
    public (double Hot, double Cold) ForTwoTubes() =>
        (GeometricSeries(Side.Hot, 12).TakeLast(2).First(), GeometricSeries(Side.Cold, 5).TakeLast(2).First());

    /// <summary>
    /// Hot flows start where the tube is safely turbulent. Cold ones keep the annulus laminar, where its film hardly
    /// moves with temperature.
    /// </summary>
    public (double[] Hot, double[] Cold) ForSweep()
    {
        DoublePipe pipe = settings.Pipe();
        double hotMean = (now?[Field.HotIn] ?? DefaultHotIn) - 10;
        double tubeReynoldsPerFlow = pipe.TubeReynolds(Water.MassFlow(1, 50), hotMean);
        double annulusReynoldsPerFlow = pipe.AnnulusReynolds(Water.MassFlow(1, DefaultColdIn), 30);
        double turbulent = 1.15 * PipeFlow.TurbulentLimit / tubeReynoldsPerFlow;
        double laminar = 0.75 * PipeFlow.LaminarLimit / annulusReynoldsPerFlow;
        return (
            GeometricSeries(Side.Hot, 5, from: turbulent),
            GeometricSeries(Side.Cold, 3, from: laminar / 3, to: laminar)
        );
    }

    private (ProposedFlows Proposal, double Merit) Evaluate(double hot, double cold, (double Hot, double Cold) inlets)
    {
        (double hotIn, double coldIn) = inlets;
        var pipe = PipeDimensions.Of(settings);
        TwoStreamRating counter = pipe.Rate(Arrangement.Counter, hotIn, coldIn, hot, cold);
        TwoStreamRating parallel = pipe.Rate(Arrangement.Parallel, hotIn, coldIn, hot, cold);
        double gain = counter.Cold.Outlet - parallel.Cold.Outlet;
        bool crosses = counter.Cold.Outlet > counter.Hot.Outlet + VisibleCross;
        bool inTransition =
            counter.Inside.Film!.Flow!.Reynolds is > PipeFlow.LaminarLimit and < PipeFlow.TurbulentLimit;
        return (
            new ProposedFlows(hot, cold, gain),
            gain * (crosses ? CrossWeight : 1) * (inTransition ? TransitionWeight : 1)
        );
    }

    private (double Hot, double Cold) Inlets() =>
        now?[Field.HotIn] is { } hot && now[Field.ColdIn] is { } cold && hot - cold > MinSpan
            ? (hot, cold)
            : (DefaultHotIn, DefaultColdIn);

    // Flows in equal ratios. A bound that would leave almost no range is ignored.
    private double[] GeometricSeries(Side side, int count, double from = 0, double to = double.MaxValue)
    {
        if (!settings.HasPump(side))
            return [now?[side.Flow()] is > 0 and var tap ? tap : 1];
        (double least, double most) = Range(settings, side);
        double first = from < 0.8 * most ? Math.Max(least, from) : least;
        double last = to > 1.2 * least ? Math.Min(most, to) : most;
        double At(int step) => Math.Round(first * Math.Pow(last / first, step / (count - 1.0)), 2);
        return [.. Enumerable.Range(0, count).Select(At).Distinct()];
    }
}
