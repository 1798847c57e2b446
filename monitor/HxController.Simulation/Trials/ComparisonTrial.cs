using HxController.Lab.Analysis;
using HxController.Lab.Comparisons;
using HxController.Lab.Experiments;
using HxController.Lab.Runs;
using HxController.Simulation.Generators;
using HxController.Tables.Points;
using HxController.VirtualRig;

namespace HxController.Simulation.Trials;

/// <summary>How one classroom comparison went.</summary>
/// <param name="Seconds">Of the rig's own time.</param>
/// <param name="Verdict">Null where it gave none.</param>
/// <param name="HoldsTruth">
/// For each figure of each point, and for counterflow's lead: whether its interval holds the true value.
/// </param>
/// <param name="Failure">Why it did not finish, or null.</param>
internal sealed record ComparisonResult(
    int Seconds,
    ComparisonVerdict? Verdict,
    ILookup<string, bool> HoldsTruth,
    string? Failure
);

/// <summary>
/// Runs parallel against counterflow from a cold start, on a random rig with meters and a bath that cycles by ±0.5 K.
/// </summary>
internal static class ComparisonTrial
{
    public const string Lead = "lead";

    private const double BathSwing = 0.5;
    private const int SettlingSteps = 400;

    public static ComparisonResult Run(int index, int seed)
    {
        var random = new ScenarioRandom(seed, index);
        AsBuiltRig build = RandomRigGenerator.Draw(RigFamily.AsBuilt, random);
        (build.FlowMeters, build.BathSwing) = (true, BathSwing);
        return RunAsync(build, random.Seed()).GetAwaiter().GetResult();
    }

    public static async Task<ComparisonResult> RunAsync(AsBuiltRig build, int seed, Action<VirtualBench>? spoil = null)
    {
        RigSettings settings = build.Settings();
        var rig = new SimulatedRig(settings, new VirtualBench(settings, build, seed));
        spoil?.Invoke(rig.Bench);
        rig.Step();

        using var experiment = new Experiment(RunKind.Compare);
        var driver = new ExperimentRigDriver(new SimulatedLink(rig), experiment);
        (double hot, double cold, _) = new ExperimentFlowPlanner(settings, null).ForComparison();
        try
        {
            List<SteadyPoint> points = await new ExperimentProcedures(driver, probesAreCalibrated: false).CompareAsync(
                hot,
                cold
            );
            return Judge(points, build, rig);
        }
        catch (FailureException failure)
        {
            return new ComparisonResult(rig.Sample.Seq, null, Array.Empty<bool>().ToLookup(_ => ""), failure.Message);
        }
    }

    private static ComparisonResult Judge(List<SteadyPoint> points, AsBuiltRig build, SimulatedRig rig)
    {
        List<PointAnalysis> found = [.. points.Select(point => new PointAnalysis(point, HeatRateBasis.Mean))];
        List<PointPerformance> truths = [.. points.Select(point => Truth(point, build))];
        List<(string Figure, bool Holds)> checks =
        [
            .. from pair in found.Zip(truths)
            from figure in DerivedQuantity.All
            select (figure.Field.Name(), Holds(pair.First[figure.Field], figure.Selector(pair.Second)!.Value)),
        ];

        // The lead is that at like flows, so its truth is too.
        PerformanceComparison? comparison = ArrangementComparer.Compare(found);
        PointPerformance counter = Truth(points[0] with { Arrangement = Arrangement.Counter }, build);
        checks.Add(
            (Lead, Holds(comparison?.Difference, counter.Effectiveness!.Value - truths[0].Effectiveness!.Value))
        );
        return new ComparisonResult(
            rig.Sample.Seq,
            comparison?.Verdict,
            checks.ToLookup(check => check.Figure, check => check.Holds),
            null
        );
    }

    private static bool Holds(UncertainValue? estimate, double truth) =>
        estimate != null && Math.Abs(estimate.Value - truth) <= estimate.Interval;

    // The plant at rest at the point's true flows, with its bath at the mean of its cycle and perfect instruments.
    private static PointPerformance Truth(SteadyPoint point, AsBuiltRig build)
    {
        var plant = new Plant(build.QuickToSettle(), build.Settings().Pipe())
        {
            ValvePosition = point.Arrangement == Arrangement.Counter ? 1 : 0,
        };
        plant.Hot.TapFlow = point.Values.Flow(Side.Hot) / (1 + build.Hot.MeterError);
        plant.Cold.TapFlow = point.Values.Flow(Side.Cold) / (1 + build.Cold.MeterError);
        for (int step = 0; step < SettlingSteps; step++)
            plant.Advance(0, 0, 2);

        double[] truth =
        [
            plant.Hot.Inlet,
            plant.Hot.Outlet,
            plant.Cold.Inlet,
            plant.Cold.Outlet,
            plant.Hot.Flow,
            plant.Cold.Flow,
        ];
        SteadyPoint exact = point with { Readings = Array.ConvertAll(truth, value => new MeasuredValue(value, 0, 0)) };
        return new PointPerformance(exact, exact.Values, HeatRateBasis.Mean);
    }
}
