using System.CommandLine;
using System.Text.Json;
using HxController.Monitor.Cli;
using HxController.Recording.Files;
using HxController.Simulation.Benchmark;
using HxController.Simulation.Generators;
using HxController.Simulation.Scenarios;
using HxController.Simulation.Trials;

namespace HxController.Monitor.ControlBench;

/// <summary><c>hxctl bench control</c>: scenarios against fixed PIDs, and trials on rigs drawn at random.</summary>
internal sealed class BenchCommand(Terminal terminal)
{
    private static readonly Dictionary<string, RigFamily> Families = Enum.GetValues<RigFamily>()
        .ToDictionary(family => JsonNamingPolicy.CamelCase.ConvertName(family.ToString()));

    private readonly Argument<string[]> files = new("SCENARIO")
    {
        Description = "Scenario files, or names of built-in ones. By default all the built-in ones.",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Option<int?> random = Count(
        "--random",
        "Draw this many rigs and scenarios, and tune a PID on each."
    );
    private readonly Option<int?> holds = Count("--holds", "Hold one target for 45 minutes on this many random rigs.");
    private readonly Option<int?> fouling = Count("--fouling", "Foul the tube of this many random rigs.");
    private readonly Option<int?> comparisons = Count("--comparisons", "Run the lesson on this many random rigs.");
    private readonly Option<string> family = CliOptions
        .Text("--family", "The rigs for --random and --holds. By default asBuilt.", "NAME")
        .AcceptOnlyFromAmong([.. Families.Keys]);
    private readonly Option<int?> seed = CliOptions.Integer(
        "--seed",
        "For the random rigs. By default 1.",
        0,
        1_000_000
    );
    private readonly Option<string> traces = CliOptions.Text(
        "--traces",
        "Write each scenario's traces here, as CSV and SVG, and each hold that fails as a scenario.",
        "DIR"
    );
    private readonly Option<bool> json = CliOptions.Json();

    public Command Create()
    {
        var control = new Command("control", "Measure the default controller and the lesson, in simulation.")
        {
            files,
            random,
            holds,
            fouling,
            comparisons,
            family,
            seed,
            traces,
            json,
        };
        control.SetAction(
            (parsed, stop) =>
            {
                Show(Run(parsed, stop), parsed.GetValue(json));
                return Task.CompletedTask;
            }
        );
        return new Command("bench", "Run a benchmark.") { control };
    }

    private static Option<int?> Count(string name, string description) =>
        CliOptions.Integer(name, description, 1, 100_000);

    private BenchReport Run(ParseResult parsed, CancellationToken stop)
    {
        RigFamily rigs = Families[parsed.GetValue(family) ?? "asBuilt"];
        int draw = parsed.GetValue(seed) ?? 1;
        List<Scenario> given = Given(parsed);
        string? folder = parsed.GetValue(traces) is { } path ? Directory.CreateDirectory(path).FullName : null;
        List<Scenario> drawn = RandomScenarioGenerator.Draw(rigs, parsed.GetValue(random) ?? 0, draw);
        List<T>? Each<T>(Option<int?> count, string title, Func<int, T> one) =>
            parsed.GetValue(count) is { } total ? Many(total, title, one, stop) : null;

        List<ScenarioResult>? results = given.Count + drawn.Count == 0 ? null : Compete(given, drawn, folder, stop);
        List<SetpointHoldResult>? held = Each(holds, "Holding", index =>
            RunHold(SetpointHoldTrial.Draw(rigs, index, draw), folder)
        );
        List<FoulingResult>? fouled = Each(fouling, "Fouling", index => FoulingTrial.Run(index, draw));
        List<ComparisonResult>? lessons = Each(comparisons, "Comparing", index => ComparisonTrial.Run(index, draw));
        return new BenchReport(
            results,
            results == null ? null : BenchSummary.Of(results),
            held == null ? null : HoldSummary.Of(held),
            fouled == null ? null : FoulingSummary.Of(fouled),
            lessons == null ? null : ComparisonSummary.Of(lessons)
        );
    }

    private List<Scenario> Given(ParseResult parsed)
    {
        if (parsed.GetValue(files) is [_, ..] names)
            return [.. names.Select(ScenarioFile.Load)];
        bool drawsRigs = new[] { random, holds, fouling, comparisons }.Any(option => parsed.GetValue(option) != null);
        return drawsRigs ? [] : ScenarioFile.BuiltIn();
    }

    private static SetpointHoldResult RunHold(Scenario hold, string? folder)
    {
        SetpointHoldResult result = SetpointHoldTrial.Run(hold);
        if (folder != null && !result.Passed)
            AtomicFile.WriteText(Path.Combine(folder, hold.Name + ".json"), ScenarioFile.Write(hold) + "\n");
        return result;
    }

    // Given scenarios share the gains of their pairing. A drawn rig gets gains of its own.
    private List<ScenarioResult> Compete(
        List<Scenario> given,
        List<Scenario> drawn,
        string? folder,
        CancellationToken stop
    )
    {
        List<Scenario> all = [.. given, .. drawn];
        List<List<Scenario>> groups =
        [
            .. given.GroupBy(scenario => scenario.Pairing).Select(pairing => pairing.ToList()),
            .. drawn.Select(scenario => new List<Scenario> { scenario }),
        ];
        List<ScenarioResult> results = terminal.WithProgress("Searching for the best fixed gains", progress =>
            ControllerComparison.Run(all, groups, progress, stop)
        );
        foreach ((Scenario scenario, ScenarioResult result) in all.Zip(results))
            if (folder != null)
                TraceFiles.Write(folder, scenario, result);
        return results;
    }

    private List<T> Many<T>(int total, string title, Func<int, T> one, CancellationToken stop)
    {
        var results = new T[total];
        var options = new ParallelOptions
        {
            CancellationToken = stop,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        int done = 0;
        return terminal.WithProgress(title, progress =>
        {
            Parallel.For(0, total, options, index =>
            {
                results[index] = one(index);
                progress((double)Interlocked.Increment(ref done) / total);
            });
            return results.ToList();
        });
    }

    private void Show(BenchReport report, bool asJson)
    {
        if (asJson)
            terminal.PrintJson(report);
        else
            new BenchPrinter(terminal).Print(report);
    }
}
