using HxController.Lab.Tables;
using HxController.Lab.Wording;
using HxController.Monitor.Cli;
using HxController.Simulation.Replay;

namespace HxController.Monitor.Simulated;

/// <summary>What <c>hxctl replay</c> says before it plays, and after.</summary>
internal sealed class ReplayPrinter(Terminal terminal)
{
    private const int MostStretches = 20;

    public void PrintReading(LogImporter importer, ReplayScript script, SettingsFitter fitter)
    {
        foreach (string note in importer.Caveats.Assumptions)
            terminal.Error.WriteLine("Note: " + note);
        foreach (string guess in importer.Caveats.Guesses)
            terminal.Error.WriteLine("Guessed: " + guess);
        foreach (string warning in importer.Problems.Concat(ReplayWarnings.Of(script, fitter.Settings)))
            terminal.Error.WriteLine("Warning: " + warning);
        if (fitter.Fitted.Count > 0)
            terminal.Error.WriteLine(
                $"Fitted to the log: {string.Join(", ", fitter.Fitted)}; --settings says otherwise."
            );
    }

    public void PrintSummary(ReplaySummary summary, int seconds, int stored)
    {
        string part = summary.Samples < seconds ? $" of {LogTime.Of(seconds)}" : "";
        string share = stored == summary.Samples ? "all" : $"{stored} of its";
        terminal.Output.WriteLine(
            $"Played {LogTime.Of(summary.Samples)}{part}. The monitor stored {share} {summary.Samples} samples."
        );
        PrintFaults(summary.Faults);
        PrintStretches(summary);
    }

    private void PrintFaults(IReadOnlyList<FaultTally> tallies)
    {
        terminal.Output.WriteLine(tallies.Count == 0 ? "No faults." : "Faults:");
        foreach (FaultTally tally in tallies)
        {
            string times = tally.Times > 1 ? $"{tally.Times} times, " : "";
            string effect = Faults.Stopping.Has(tally.Fault)
                ? "It stopped the rig."
                : $"{times}{Show.Duration(tally.Seconds)} in all.";
            terminal.Output.WriteLine(
                $"  {LogTime.Of(tally.First), 7}  {Faults.Headline(tally.Fault)} ({Faults.Name(tally.Fault)}). {effect}"
            );
        }
    }

    private void PrintStretches(ReplaySummary summary)
    {
        terminal.Output.WriteLine(
            summary switch
            {
                { SamplesWithFigures: 0 } =>
                    "No ε or UA: the firmware needs four temperatures and both flows for them.",
                { Stretches.Count: 0 } => "Never steady. The page has ε and UA for each second.",
                { Stretches.Count: > MostStretches } => $"Steady {summary.Stretches.Count} times. The longest:",
                _ => "Steady:",
            }
        );
        IEnumerable<SteadyStretch> longest = summary
            .Stretches.OrderByDescending(one => one.Samples)
            .Take(MostStretches);
        foreach (SteadyStretch stretch in longest.OrderBy(one => one.From))
            terminal.Output.WriteLine(
                $"  {LogTime.Of(stretch.From), 7} to {LogTime.Of(stretch.To), -7}  ε {stretch.Effectiveness:0.000}  UA {stretch.Ua:0.0} W/K"
                    + (stretch.IsDoubtful ? "  doubtful" : "")
            );
    }
}
