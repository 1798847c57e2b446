using System.Diagnostics;

namespace HxController.Benchmarks;

/// <summary>What one run of hxctl took: seconds, and megabytes at its peak.</summary>
internal readonly record struct ProcessCost(double Seconds, double Megabytes)
{
    public static async Task<ProcessCost> OfAsync(FormattableString line)
    {
        var clock = Stopwatch.StartNew();
        using ChildProcess hxctl = ChildProcess.Hxctl(line);
        long peak = 0;
        while (!hxctl.Process.HasExited)
        {
            peak = Math.Max(peak, PeakOf(hxctl.Process));
            await Task.Delay(20);
        }

        if (hxctl.Process.ExitCode != 0)
            throw new InvalidOperationException(hxctl.Output);
        return new ProcessCost(clock.Elapsed.TotalSeconds, peak / 1e6);
    }

    public override string ToString() => $"{Seconds:0.0} s, {Megabytes:0} MB";

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }
}
