using HxController.Protocol;
using HxController.Simulation.Generators;
using HxController.VirtualRig;

namespace HxController.Benchmarks;

/// <summary>False alarms on healthy random rigs, and how soon quiet failures are caught on others.</summary>
internal static class SafetyBenchmark
{
    private const int Seed = 2123;
    private const int Hours = 1000;
    private const int Rigs = 100;
    private const int LimitSeconds = 1800;

    public static void Run()
    {
        foreach (RigFamily family in new[] { RigFamily.AsBuilt, RigFamily.Untold })
        {
            FalseAlarms(family, "meters", Hours, build => build.FlowMeters = true);
            FalseAlarms(family, "no meters", Hours, build => build.FlowMeters = false);
        }

        FalseAlarms(RigFamily.AsBuilt, "a still bath", Hours / 4, build => build.BathSwing = 0);
        FalseAlarms(RigFamily.AsBuilt, "meters that jitter by 45%", Hours / 4, build =>
            (build.FlowMeters, build.Hot.MeterJitter, build.Cold.MeterJitter) = (true, 0.45, 0.45)
        );
        FalseAlarms(RigFamily.AsBuilt, "meters silent below 0.8 L/min", Hours / 4, build =>
            (build.FlowMeters, build.Hot.MeterFloor, build.Cold.MeterFloor) = (true, 0.8, 0.8)
        );
        FalseAlarms(RigFamily.AsBuilt, "15% of reads failing", Hours / 4, build => build.ProbeFailures = 0.15);
        foreach (bool metered in new[] { true, false })
        foreach (SensorFailure failure in SensorFailure.All)
            Detection(failure, metered);
    }

    private static void FalseAlarms(RigFamily family, string variant, int hours, Action<AsBuiltRig> change)
    {
        FaultSet[] faults =
        [
            .. ParallelEnumerable
                .Range(0, hours)
                .AsOrdered()
                .Select(hour => SafetyTrials.HealthyHour(family, hour, Seed, change)),
        ];
        int stops = faults.Count(shown => shown.Overlaps(Faults.Stopping));
        Console.WriteLine(
            $"{family}, {variant}, {hours} healthy hours: {stops} stops. Hours with a fault: {Tally(faults)}"
        );
    }

    private static void Detection(SensorFailure failure, bool metered)
    {
        (int? Seconds, FaultSet Faults, double Bath) Try(int index)
        {
            var random = new ScenarioRandom(Seed, index);
            AsBuiltRig build = RandomRigGenerator.Draw(RigFamily.AsBuilt, random);
            build.FlowMeters = metered;
            SimulatedRig rig = SafetyTrials.Running(build, random.Seed());
            (int? seconds, FaultSet faults) = failure.TryOn(rig, LimitSeconds);
            return (seconds, faults, rig.Bench.Plant.Hot.Inlet);
        }

        List<(int? Seconds, FaultSet Faults, double Bath)> trials = [.. ParallelEnumerable.Range(0, Rigs).Select(Try)];
        List<int> times = [.. trials.Select(trial => trial.Seconds).OfType<int>().Order()];
        int named = trials.Count(trial => SafetyTrials.NamesOf(trial.Faults).Contains(failure.Expected));
        string when =
            times.Count == 0
                ? ""
                : $" in {times[times.Count / 2]} s (worst {times[^1]}; {times.Count(time => time <= 120)} within 120)";
        Console.WriteLine(
            $"{failure.Name}, {(metered ? "meters" : "no meters")}: {times.Count} of {Rigs} stop{when}; {named} name it; bath {trials.Max(trial => trial.Bath):0} °C at most"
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
