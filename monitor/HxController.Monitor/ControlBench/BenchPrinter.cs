using HxController.Monitor.Cli;
using HxController.Simulation.Benchmark;
using HxController.Simulation.Trials;
using Spectre.Console;

namespace HxController.Monitor.ControlBench;

/// <summary>A benchmark's report, for a person.</summary>
internal sealed class BenchPrinter(Terminal terminal)
{
    private const double AllowedChangeoverOvershoot = 1.5;

    public void Print(BenchReport report)
    {
        if (report is { Scenarios: { } results, Summary: { } summary })
        {
            PrintTable(results);
            PrintGains(results);
            Print(summary);
        }

        if (report.Holds != null)
            Print(report.Holds);
        if (report.Fouling != null)
            Print(report.Fouling);
        if (report.Comparisons != null)
            Print(report.Comparisons);
        Say("All figures come from simulation.");
    }

    private static string Range(ReadingRange readings) =>
        readings.Count == 0
            ? "null on all"
            : $"{readings.Lowest:+0.00;-0.00} to {readings.Highest:+0.00;-0.00} on {readings.Count}";

    private void Say(string line) => terminal.Output.WriteLine(line);

    private void PrintTable(List<ScenarioResult> results)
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
        foreach (ScenarioResult result in results)
        {
            (ControlScore model, ControlScore best) = (result.Model, result.BestFixed);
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
    }

    // Gains that belong to one rig each would only repeat the table.
    private void PrintGains(List<ScenarioResult> results)
    {
        foreach (IGrouping<string, ScenarioResult> pairing in results.GroupBy(result => result.Pairing))
            if (pairing.Select(result => result.BestFixedGains).Distinct().ToList() is [var gains])
                Say($"bestFixed, {pairing.Key}: kp {gains.Kp:G3}, ki {gains.Ki:G3}, kd {gains.Kd:G3}");
    }

    private void Print(BenchSummary summary)
    {
        Say("");
        Say(
            $"IAE over the model's, geometric mean: bestFixed {summary.AgainstBestFixed:0.00} "
                + $"(worst scenario {summary.WorstAgainstBestFixed:0.00}), relay {summary.AgainstRelay:0.00}."
        );
        Say($"With the held probe's own offset taken out: bestFixed {summary.AgainstBestFixedLessOffset:0.00}.");
        Say(
            $"The model's worst overshoot is {summary.WorstOvershoot:0.00} K, its worst settled error "
                + $"{summary.WorstSettledError:0.00} K, and its pump travel {summary.PumpTravelRatio:0.00} "
                + "times bestFixed's."
        );
        if (summary.ChangeoverOvershoots is [.., var worst] overshoots)
        {
            int over = overshoots.Count(overshoot => overshoot > AllowedChangeoverOvershoot);
            Say(
                $"Of {overshoots.Length} scenarios with a new target at a changeover, {over} overshoot by over "
                    + $"{AllowedChangeoverOvershoot} K; the worst by {worst:0.00} K."
            );
        }
    }

    private void Print(HoldSummary holds)
    {
        Say(
            $"Of {holds.Count} holds, {holds.Off} end off target, "
                + $"{holds.Hunt} hunt, and {holds.CalledOutOfReach} are called out of reach."
        );
        foreach (SetpointHoldResult hold in holds.Failed)
        {
            string more =
                (hold.CalledOutOfReach ? ", called out of reach" : "") + (hold.Stopped ? ", stopped by a fault" : "");
            Say($"  {hold.Name}, {hold.Pairing}: mean error {hold.MeanError:0.00} K, span {hold.Span:0.00} K{more}");
        }
    }

    private void Print(FoulingSummary fouling)
    {
        Say(
            $"Fouling on {fouling.Count} rigs. Clean, at its worst: {Range(fouling.Clean)}. "
                + $"With {FoulingTrial.TrueLoss:0.00} lost:"
        );
        Say($"  at the same target {Range(fouling.InAuto)}");
        Say($"  at flows that the clean tube ran at {Range(fouling.AtKnownFlows)}");
        Say($"  at other flows {Range(fouling.AtNewFlows)}");
    }

    private void Print(ComparisonSummary lessons)
    {
        Say(
            $"Of {lessons.Count} comparisons, {lessons.Failures.Count} fail and {lessons.CounterflowWins} find "
                + $"counterflow ahead. The longest takes {lessons.LongestSeconds} s."
        );
        foreach (IGrouping<string, string> failure in lessons.Failures.GroupBy(reason => reason))
            Say($"  {failure.Count()}: {failure.Key}");
        IEnumerable<string> figures = lessons.Coverage.Select(figure => $"{figure.Key} {100 * figure.Value:0}");
        Say($"Intervals that hold the truth, in 100: {string.Join(", ", figures)}.");
    }
}
