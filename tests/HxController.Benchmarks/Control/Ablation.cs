using HxController.Control;
using HxController.Simulation.Generators;
using MathNet.Numerics.Statistics;

namespace HxController.Benchmarks;

/// <summary>The default controller with each mechanism switched off in turn, and the baseline, on rigs never tuned on.</summary>
internal static class Ablation
{
    private const int Seed = 2026;
    private const int Cases = 100;
    private const double Never = 1e9;

    private static readonly (string Name, Tuning Tuning)[] Variants =
    [
        ("The default controller", new()),
        ("No learning of the exchanger", new() { ProbeNoise = Never }),
        ("No more noise after a misfit", new() { MisfitWeight = 0 }),
        ("No more measurement noise while moving", new() { TimingNoise = 0 }),
        ("No memory of past flows", new() { FlowMemory = 0 }),
        ("No proportional move", new() { LargestMove = 0 }),
        ("No derivative", new() { DerivativeTime = 0 }),
        ("No caution", new() { Caution = 0 }),
        ("No oscillation detector", new() { OscillationCut = 1 }),
        ("No limit on untried low flows", new() { UntriedFlowShare = 0, UnmeteredFlowShare = 0 }),
        ("No wait after a changeover", new() { LongestWait = 0 }),
        ("No extremum search, and never out of reach", new() { SaturatedError = Never }),
    ];

    public static void Run()
    {
        List<ControlCase> cases = ControlCase.Draw(Cases, Seed);
        Console.WriteLine("| | IAE as built | Untold | Ideal | Overshoot over 1 K | Holds that fail | Cost |");
        foreach ((string name, Tuning tuning) in Variants)
            Print(name, ControlCase.RunAll(cases, Contender.Default(tuning)));
        Print("The baseline", ControlCase.RunAll(cases, Contender.Baseline(new PiTuning())));
    }

    private static void Print(string name, List<CaseResult> results)
    {
        List<CaseResult> steps = results.FindAll(result => result.Hold == null);
        double Iae(RigFamily family) =>
            steps.Where(result => result.Family == family).Select(result => result.Score.IaeLessOffset).GeometricMean();

        Console.WriteLine(
            $"| {name} | {Iae(RigFamily.AsBuilt):0} | {Iae(RigFamily.Untold):0} | {Iae(RigFamily.Ideal):0} "
                + $"| {steps.Count(result => result.Score.Overshoot > 1)} "
                + $"| {results.Count(result => result.Hold is { Passed: false })} "
                + $"| {results.Average(result => result.Cost):0.000} |"
        );
    }
}
