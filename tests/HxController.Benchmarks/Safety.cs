using HxController.Protocol;
using HxController.Simulation.Drawing;
using HxController.VirtualRig;

namespace HxController.Benchmarks;

/// <summary>False alarms on healthy random rigs, and how soon quiet failures are caught on others.</summary>
internal static class Safety
{
    private const int Seed = 2026;
    private const int Hours = 1000;
    private const int Rigs = 100;
    private const int LimitSeconds = 1800;

    public static void Run()
    {
        FalseAlarms(RigFamily.AsBuilt, Hours);
        FalseAlarms(RigFamily.Untold, Hours / 4);
        FalseAlarms(RigFamily.Ideal, Hours / 4);
        foreach (bool metered in new[] { true, false })
        foreach (SensorMishap mishap in SensorMishap.All)
            Detection(mishap, metered);
    }

    private static void FalseAlarms(RigFamily family, int hours)
    {
        FaultSet[] faults =
        [
            .. ParallelEnumerable
                .Range(0, hours)
                .AsOrdered()
                .Select(hour => SafetyTrials.HealthyHour(family, hour, Seed)),
        ];
        int stops = faults.Count(shown => shown.Overlaps(Faults.Stopping));
        Console.WriteLine($"{family}, {hours} healthy hours: {stops} stops. Hours with a fault: {Tally(faults)}");
    }

    private static void Detection(SensorMishap mishap, bool metered)
    {
        (int? Seconds, FaultSet Faults, double Bath) Try(int index)
        {
            var dice = new Dice(Seed, index);
            RigBuild build = RandomRigs.Draw(RigFamily.AsBuilt, dice);
            build.FlowMeters = metered;
            SimulatedRig rig = SafetyTrials.Running(build, dice.Seed());
            (int? seconds, FaultSet faults) = mishap.TryOn(rig, LimitSeconds);
            return (seconds, faults, rig.Bench.Plant.Hot.Inlet);
        }

        List<(int? Seconds, FaultSet Faults, double Bath)> trials = [.. ParallelEnumerable.Range(0, Rigs).Select(Try)];
        List<int> times = [.. trials.Select(trial => trial.Seconds).OfType<int>().Order()];
        int named = trials.Count(trial => SafetyTrials.NamesOf(trial.Faults).Contains(mishap.Expected));
        string when =
            times.Count == 0
                ? ""
                : $" in {times[times.Count / 2]} s (worst {times[^1]}; {times.Count(time => time <= 120)} within 120)";
        Console.WriteLine(
            $"{mishap.Name}, {(metered ? "meters" : "no meters")}: {times.Count} of {Rigs} stop{when}; {named} name it; bath {trials.Max(trial => trial.Bath):0} °C at most"
        );
    }

    private static string Tally(IEnumerable<FaultSet> faults) =>
        string.Join(
            ", ",
            faults
                .SelectMany(SafetyTrials.NamesOf)
                .CountBy(name => name)
                .Select(each => $"{each.Key} {each.Value}")
                .DefaultIfEmpty("none")
        );
}
