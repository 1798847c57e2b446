using System.CommandLine;
using HxController.Monitor.Charts;
using Spectre.Console;

namespace HxController.Monitor.ControlBench;

internal static class BenchCommand
{
    public static Command Create(Terminal terminal)
    {
        var files = new Argument<string[]>("SCENARIO")
        {
            Description = "Scenario files, or names of built-in ones. By default all the built-in ones.",
            Arity = ArgumentArity.ZeroOrMore,
        };
        Option<int?> random = Options.Whole("--random", "Draw this many rigs and scenarios instead.", 1, 400),
            seed = Options.Whole("--seed", "For --random. By default 1.", 0, 1_000_000);
        Option<string> traces = Options.Text("--traces", "Write each scenario's traces here, as CSV and SVG.", "DIR");
        Option<bool> json = Options.Json();
        var control = new Command(
            "control",
            "Compare the model controller with two tunings of a fixed PID, in simulation."
        )
        {
            files,
            random,
            seed,
            traces,
            json,
        };
        control.SetAction(
            (parsed, stop) =>
            {
                List<Scenario> scenarios = [.. (parsed.GetValue(files) ?? []).Select(Load)];
                if (parsed.GetValue(random) is { } count)
                    scenarios.AddRange(RandomScenarios.Draw(RigFamily.AsBuilt, count, parsed.GetValue(seed) ?? 1));
                if (scenarios.Count == 0)
                    scenarios = Scenario.BuiltIn();
                string? folder = parsed.GetValue(traces) is { } path ? Directory.CreateDirectory(path).FullName : null;

                List<Result> results = terminal.WithProgress("Searching for the best fixed gains", progress =>
                    Contest.Run(scenarios, progress, stop)
                );
                foreach ((Scenario scenario, Result result) in scenarios.Zip(results).Where(_ => folder != null))
                    WriteTraces(folder!, scenario, result);
                if (parsed.GetValue(json))
                    terminal.PrintJson(
                        new
                        {
                            simulated = true,
                            scenarios = results,
                            summary = Contest.Summarise(results),
                        }
                    );
                else
                    Print(terminal, results);
                return Task.CompletedTask;
            }
        );
        return new Command("bench", "Run a benchmark.") { control };
    }

    private static Scenario Load(string file) =>
        (File.Exists(file) ? null : Scenario.BuiltIn().Find(scenario => scenario.Name == file))
        ?? Scenario.Parse(Path.GetFileNameWithoutExtension(file), TextFiles.ReadSmall(file));

    private static void Print(Terminal terminal, List<Result> results)
    {
        Table table = Terminal.NewTable(
            "scenario",
            "IAE K·s\nmodel",
            "\nbestFixed",
            "\nrelay",
            "overshoot K\nmodel",
            "\nbestFixed",
            "settled K\nmodel",
            "travel\nmodel",
            "\nbestFixed"
        );
        foreach (Result result in results)
        {
            Score model = result.Model,
                best = result.BestFixed;
            table.AddRow(
                Markup.Escape(result.Name) + (model.Stopped ? " (stopped by a fault)" : ""),
                $"{model.Iae:0}",
                $"{best.Iae:0}",
                result.Relay is { } relay ? $"{relay.Iae:0}" : "no swing",
                $"{model.Overshoot:0.00}",
                $"{best.Overshoot:0.00}",
                $"{model.SettledError:0.00}",
                $"{model.PumpTravel:0.0}",
                $"{best.PumpTravel:0.0}"
            );
        }

        terminal.Print(table);
        foreach (Result result in results.DistinctBy(result => result.Pairing))
            terminal.Output.WriteLine(
                $"bestFixed, {result.Pairing}: kp {result.BestFixedGains.Kp:G3}, ki {result.BestFixedGains.Ki:G3}, kd {result.BestFixedGains.Kd:G3}"
            );
        Summary summary = Contest.Summarise(results);
        terminal.Output.WriteLine(
            $"""

            IAE over the model's, geometric mean: bestFixed {summary.AgainstBestFixed:0.00} (worst scenario {summary.WorstAgainstBestFixed:0.00}), relay {summary.AgainstRelay:0.00}.
            The model's worst overshoot is {summary.WorstOvershoot:0.00} K, its worst settled error {summary.WorstSettledError:0.00} K, and its pump travel {summary.PumpTravelRatio:0.00} times bestFixed's.
            All figures come from simulation.
            """
        );
    }

    private static void WriteTraces(string folder, Scenario scenario, Result result)
    {
        List<TracePoint> model = result.Traces[^1].Trace;
        IEnumerable<string> rows = model.Select(
            (point, second) =>
                $"{second},{point.Target},"
                + string.Join(
                    ',',
                    result.Traces.Select(run => $"{run.Trace[second].Outlet:0.000},{run.Trace[second].Duty:0.0000}")
                )
        );
        string header =
            "second,target,"
            + string.Join(',', result.Traces.Select(run => $"{run.Controller}Outlet,{run.Controller}Duty"));
        SafeFile.WriteText(Path.Combine(folder, result.Name + ".csv"), string.Join('\n', rows.Prepend(header)) + "\n");

        Series Line(string name, List<TracePoint> trace, Func<TracePoint, double> y, string colour, Stroke stroke) =>
            new(
                name,
                colour,
                stroke,
                [
                    .. trace
                        .Select((point, second) => new ChartPoint(second, y(point)))
                        .Skip(Math.Max(scenario.ScoreFrom - 60, 0)),
                ]
            );
        Series[] series =
        [
            Line("target", model, point => point.Target, Colours.Grey, Stroke.Dashed),
            .. result.Traces.Select(run =>
                Line(
                    run.Controller,
                    run.Trace,
                    point => point.Outlet,
                    run.Controller switch
                    {
                        "model" => Colours.Cold,
                        "relay" => Colours.Purple,
                        _ => Colours.HotLight,
                    },
                    Stroke.Solid
                )
            ),
        ];
        SafeFile.WriteText(
            Path.Combine(folder, result.Name + ".svg"),
            SvgChart.Render(new Chart($"{result.Name}: {result.Pairing} (simulated)", "s", "°C", series), 900)
        );
    }
}
