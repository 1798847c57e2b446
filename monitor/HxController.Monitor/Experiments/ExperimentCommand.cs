using System.CommandLine;
using System.Text.Json.Nodes;
using HxController.Lab.Experiments;
using HxController.Lab.Runs;
using HxController.Monitor.Cli;
using HxController.Monitor.Runs;
using HxController.Monitor.Simulated;
using HxController.Recording.Files;
using HxController.Simulation.RealTime;

namespace HxController.Monitor.Experiments;

/// <summary>Runs a temporary monitor with one virtual rig, until the work at its address ends.</summary>
internal delegate Task RunWithDemoMonitor(VirtualRigDefinition design, TextWriter messages, Func<string, Task> useAt);

/// <summary><c>hxctl experiment</c>. The experiment itself runs in a monitor, as it does for the page.</summary>
internal sealed class ExperimentCommand(Terminal terminal, RunWithDemoMonitor withOwnMonitor)
{
    private readonly MonitorConnectionOptions where = new();

    private readonly Option<bool> demo = CliOptions.Flag(
        "--demo",
        "Use a temporary virtual rig, and not a running monitor."
    );
    private readonly Option<bool> ideal = VirtualRigOptions.Ideal();
    private readonly Option<string> preset = VirtualRigOptions.Preset();
    private readonly Option<string> rig = CliOptions.Text(
        "--rig",
        "The rig to use. The default is the only one that is online.",
        "NAME"
    );
    private readonly Option<string> name = CliOptions.Text("--name", "The run's name.", "TEXT");
    private readonly Option<string> notes = CliOptions.Text("--notes", "The run's notes.", "TEXT");
    private readonly Option<double?> hotFlow = CliOptions.Number(
        "--hot-flow",
        "The hot flow in L/min. The default is the proposed flow.",
        0.01,
        30
    );
    private readonly Option<double?> coldFlow = CliOptions.Number(
        "--cold-flow",
        "The cold flow in L/min. The default is the proposed flow.",
        0.01,
        30
    );
    private readonly ReportOption reports = new();
    private readonly Option<bool> json = CliOptions.Json();
    private readonly Argument<long> first = new("FIRST");
    private readonly Argument<long> second = new("SECOND");

    public Command Create()
    {
        Command compare = Of(RunKind.Compare, "compare");
        compare.Options.Add(hotFlow);
        compare.Options.Add(coldFlow);
        var runs = new Command("runs", "Compare two stored runs, by their numbers.")
        {
            first,
            second,
            where.Url,
            where.Authority,
            reports.Option,
            json,
        };
        runs.SetAction((parsed, _) => CompareStoredAsync(parsed));
        return new Command("experiment", "Run an experiment, as the Experiments page does.")
        {
            compare,
            Of(RunKind.Sweep, "sweep"),
            Of(RunKind.Calibrate, "calibrate"),
            Of(RunKind.TwoRuns, "tubes", "Measure, wait while you change the tube, and measure again."),
            runs,
        };
    }

    private static FailureException Unreachable(MonitorClient monitor, HttpRequestException problem, bool pumpsMayRun)
    {
        string advice = pumpsMayRun
            ? "Check at the rig that the pumps have stopped."
            : "Start hxctl serve, or try --demo.";
        return new($"The monitor at {monitor.Address} cannot be reached ({problem.Message.TrimEnd('.')}). {advice}");
    }

    private Command Of(RunKind kind, string word, string? description = null)
    {
        var command = new Command(word, description ?? StoredRun.TitleOf(kind) + ".")
        {
            where.Url,
            where.Authority,
            demo,
            ideal,
            preset,
            rig,
            name,
            notes,
            reports.Option,
            json,
        };
        command.SetAction((parsed, stop) => RunAsync(kind, parsed, stop));
        return command;
    }

    private Task RunAsync(RunKind kind, ParseResult parsed, CancellationToken stop)
    {
        var request = new ExperimentRequest(kind, parsed.GetValue(name), parsed.GetValue(notes), Attended: true);
        if (kind == RunKind.Compare)
            request = request with { HotFlow = parsed.GetValue(hotFlow), ColdFlow = parsed.GetValue(coldFlow) };
        if (!parsed.GetValue(demo) && (parsed.GetValue(ideal) || parsed.GetValue(preset) != null))
            throw new BadInputException($"{(parsed.GetValue(ideal) ? ideal.Name : preset.Name)} needs --demo.");
        if (!parsed.GetValue(demo))
            return FollowAsync(ownAddress: null, request, parsed, stop);
        VirtualRigDefinition design = VirtualRigOptions.Design(parsed.GetValue(preset), parsed.GetValue(ideal));
        return withOwnMonitor(design, terminal.Error, own => FollowAsync(own, request, parsed, stop));
    }

    private async Task FollowAsync(
        string? ownAddress,
        ExperimentRequest request,
        ParseResult parsed,
        CancellationToken stop
    )
    {
        string[] outputs = reports.Paths(parsed);
        using var monitor = where.Connect(parsed, ownAddress);
        var client = new ExperimentClient(monitor, terminal, parsed.GetValue(demo));
        try
        {
            long run = await client.RunAsync(parsed.GetValue(rig), request, stop);
            await WriteResultsAsync(monitor, run, outputs, parsed.GetValue(json));
        }
        catch (HttpRequestException problem)
        {
            throw Unreachable(monitor, problem, client.HasStarted);
        }
    }

    private async Task CompareStoredAsync(ParseResult parsed)
    {
        string[] outputs = reports.Paths(parsed);
        using var monitor = where.Connect(parsed);
        try
        {
            var two = new { first = parsed.GetValue(first), second = parsed.GetValue(second) };
            JsonNode made = await monitor.PostAsync("runs", two);
            await WriteResultsAsync(monitor, (long)made["id"]!, outputs, parsed.GetValue(json));
        }
        catch (HttpRequestException problem)
        {
            throw Unreachable(monitor, problem, pumpsMayRun: false);
        }
    }

    private async Task WriteResultsAsync(MonitorClient monitor, long run, string[] outputs, bool asJson)
    {
        foreach (string output in outputs)
        {
            byte[] bytes = await monitor.ReportAsync(run, Path.GetExtension(output));
            AtomicFile.Write(output, target => target.Write(bytes));
        }

        JsonNode results = await monitor.GetAsync($"runs/{run}");
        foreach (JsonNode? warning in results["runs"]!.AsArray().SelectMany(point => point!["warnings"]!.AsArray()))
            await terminal.Error.WriteLineAsync($"Warning: {warning}");
        if (asJson)
        {
            terminal.PrintJson(results);
            return;
        }

        string simulated = (bool)results["simulated"]! ? ", simulated" : "";
        string conclusion = string.Join('\n', results["conclusion"]!.AsArray());
        await terminal.Output.WriteLineAsync($"Run {run}{simulated}. {conclusion}");
    }
}
