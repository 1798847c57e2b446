using System.Text.Json.Serialization;
using HxController.Lab.Comparisons;
using HxController.Simulation.Trials;
using MathNet.Numerics.Statistics;

namespace HxController.Simulation.Benchmark;

/// <summary>
/// All that one run of the benchmark found. A part that was not asked for is null, and left out of the JSON.
/// </summary>
internal sealed record BenchReport(
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] List<ScenarioResult>? Scenarios,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] BenchSummary? Summary,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] HoldSummary? Holds,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] FoulingSummary? Fouling,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] ComparisonSummary? Comparisons
)
{
    [JsonPropertyOrder(-1)]
    public bool Simulated { get; } = true;
}

/// <summary>Ratios are a baseline's IAE over the model's, so above 1 is better.</summary>
internal sealed record BenchSummary(
    double AgainstBestFixed,
    double AgainstBestFixedLessOffset,
    double? AgainstRelay,
    double WorstAgainstBestFixed,
    double WorstOvershoot,
    double WorstSettledError,
    double PumpTravelRatio,
    double[] ChangeoverOvershoots
)
{
    public static BenchSummary Of(List<ScenarioResult> results)
    {
        List<ScenarioResult> relayed = results.FindAll(result => result.Relay != null);
        return new(
            results.Select(result => result.BestFixed.Iae / result.Model.Iae).GeometricMean(),
            results
                .Select(result => result.BestFixedLessOffset.IaeLessOffset / result.Model.IaeLessOffset)
                .GeometricMean(),
            relayed.Count == 0 ? null : relayed.Select(result => result.Relay!.Iae / result.Model.Iae).GeometricMean(),
            results.Min(result => result.BestFixed.Iae / result.Model.Iae),
            results.Max(result => result.Model.Overshoot),
            results.Max(result => result.Model.SettledError),
            results.Sum(result => result.Model.PumpTravel)
                / Math.Max(results.Sum(result => result.BestFixed.PumpTravel), 1e-3),
            [.. results.Select(result => result.Model.ChangeoverOvershoot).OfType<double>().Order()]
        );
    }
}

/// <summary>How many holds failed in each way, and which.</summary>
internal sealed record HoldSummary(int Count, int Off, int Hunt, int CalledOutOfReach, List<SetpointHoldResult> Failed)
{
    public static HoldSummary Of(List<SetpointHoldResult> holds) =>
        new(
            holds.Count,
            holds.Count(hold => hold.Off),
            holds.Count(hold => hold.Hunts),
            holds.Count(hold => hold.CalledOutOfReach),
            holds.FindAll(hold => !hold.Passed)
        );
}

/// <summary>The readings that were not null, over all the rigs.</summary>
internal sealed record ReadingRange(int Count, double? Lowest, double? Highest)
{
    public static ReadingRange Of(IEnumerable<double?> readings)
    {
        List<double?> known = [.. readings.Where(reading => reading != null)];
        return new(known.Count, known.Min(), known.Max());
    }
}

/// <summary>The range of each of <see cref="FoulingResult"/>'s readings.</summary>
internal sealed record FoulingSummary(
    int Count,
    ReadingRange Clean,
    ReadingRange InAuto,
    ReadingRange AtKnownFlows,
    ReadingRange AtNewFlows
)
{
    public static FoulingSummary Of(List<FoulingResult> rigs) =>
        new(
            rigs.Count,
            ReadingRange.Of(rigs.Select(rig => rig.CleanWorst)),
            ReadingRange.Of(rigs.Select(rig => rig.InAuto)),
            ReadingRange.Of(rigs.Select(rig => rig.AtKnownFlows)),
            ReadingRange.Of(rigs.Select(rig => rig.AtNewFlows))
        );
}

/// <summary>Coverage is the share of each figure's intervals that hold the truth.</summary>
internal sealed record ComparisonSummary(
    int Count,
    int LongestSeconds,
    int CounterflowWins,
    Dictionary<string, double> Coverage,
    List<string> Failures
)
{
    public static ComparisonSummary Of(List<ComparisonResult> lessons) =>
        new(
            lessons.Count,
            lessons.Max(lesson => lesson.Seconds),
            lessons.Count(lesson => lesson.Verdict == ComparisonVerdict.Counter),
            lessons
                .SelectMany(lesson => lesson.HoldsTruth)
                .GroupBy(figure => figure.Key)
                .ToDictionary(
                    figure => figure.Key,
                    figure => figure.SelectMany(holds => holds).Average(holds => holds ? 1.0 : 0)
                ),
            [.. lessons.Select(lesson => lesson.Failure).OfType<string>()]
        );
}
