using HxController.Monitor.Cli;
using HxController.Simulation.Replay;
using HxController.Tables.Import;

namespace HxController.Monitor.Simulated;

/// <summary>What <c>hxctl replay</c> says before it plays, and after.</summary>
internal sealed class ReplayPrinter(Terminal terminal)
{
    private const int MaxPeriods = 20;

    public void PrintReading(LogImporter importer, ReplayInput input, ReplaySettingsFitter fitter)
    {
        foreach (string note in importer.Notes.Assumptions)
            terminal.Error.WriteLine("Note: " + note);
        foreach (string guess in importer.Notes.Guesses)
            terminal.Error.WriteLine("Guessed: " + guess);
        foreach (string warning in importer.Problems.Concat(ReplayWarnings.Of(input, fitter.Settings)))
            terminal.Error.WriteLine("Warning: " + warning);
        if (fitter.Fitted.Count > 0)
            terminal.Error.WriteLine(
                $"Fitted to the log: {string.Join(", ", fitter.Fitted)}. Use --settings to override them."
            );
    }

    public void PrintSummary(ReplaySummary summary, int seconds, int stored)
    {
        string part = summary.Samples < seconds ? $" of {ElapsedTimeText.Of(seconds)}" : "";
        string share = stored == summary.Samples ? "all" : $"{stored} of its";
        terminal.Output.WriteLine(
            $"Played {ElapsedTimeText.Of(summary.Samples)}{part}. The monitor stored {share} {summary.Samples} samples."
        );
        PrintFaults(summary.Faults);
        PrintSteadyPeriods(summary);
    }

    private void PrintFaults(IReadOnlyList<FaultOccurrences> faults)
    {
        terminal.Output.WriteLine(faults.Count == 0 ? "No faults." : "Faults:");
        foreach (FaultOccurrences occurrences in faults)
        {
            string times = occurrences.Times > 1 ? $"{occurrences.Times} times, " : "";
            string effect = Faults.Stopping.Has(occurrences.Fault)
                ? "It stopped the rig."
                : $"{times}{DisplayText.Duration(occurrences.Seconds)} in all.";
            terminal.Output.WriteLine(
                $"  {ElapsedTimeText.Of(occurrences.First), 7}  {Faults.Headline(occurrences.Fault)} ({Faults.Name(occurrences.Fault)}). {effect}"
            );
        }
    }

    private void PrintSteadyPeriods(ReplaySummary summary)
    {
        terminal.Output.WriteLine(
            summary switch
            {
                { SamplesWithFigures: 0 } =>
                    "No ε or UA: the firmware needs four temperatures and both flows for them.",
                { SteadyPeriods.Count: 0 } => "Never steady. The page has ε and UA for each second.",
                { SteadyPeriods.Count: > MaxPeriods } => $"Steady {summary.SteadyPeriods.Count} times. The longest:",
                _ => "Steady:",
            }
        );
        IEnumerable<SteadyPeriod> longest = summary
            .SteadyPeriods.OrderByDescending(one => one.Samples)
            .Take(MaxPeriods);
        foreach (SteadyPeriod period in longest.OrderBy(one => one.From))
            terminal.Output.WriteLine(
                $"  {ElapsedTimeText.Of(period.From), 7} to {ElapsedTimeText.Of(period.To), -7}  ε {period.Effectiveness:0.000}  UA {period.Ua:0.0} W/K"
                    + (period.IsDoubtful ? "  doubtful" : "")
            );
    }
}
