using HxController.Lab.Runs;
using HxController.Recording.Samples;

namespace HxController.Lab.Experiments;

/// <summary>Finds the offset that brings each probe to the mean of all the probes, in one bath.</summary>
internal static class ProbeCalibration
{
    private const int AveragedSamples = 60;
    private const int DiscardedSamples = 15;

    // K: how far a probe's deviation from the mean may drift, and how far apart working probes can be.
    private const double MaxDrift = 0.12;
    private const double MaxSpread = 2;

    private static readonly ProbeRole[] Roles = Enum.GetValues<ProbeRole>();

    public static async Task<ProbeCalibrationResult> RunAsync(ExperimentRigDriver driver, IVirtualRigControl? demo)
    {
        await driver.StopPumpsAsync();
        await driver.AskAsync(new OperatorPrompts(driver.Settings).Calibrate);
        demo?.MoveProbes(intoBath: true);
        driver.SetActivity("Waiting for the probes to settle");

        double[] read = RawMeans(await SettleAsync(driver), driver.Settings);
        double spread = read.Max() - read.Min();
        if (spread > MaxSpread)
            throw new FailureException(
                $"The probes are {spread:0.0} K apart, which is too much for an offset. "
                    + "Check that they are all in the cup."
            );

        // Adding 0.0 turns −0 into 0.
        double[] offsets = [.. read.Select(reading => Math.Round(read.Average() - reading, 2) + 0.0)];
        var settings = Roles.ToDictionary(probe => probe.Name() + "Offset", probe => offsets[(int)probe]);
        await driver.SendAsync(new { settings });
        return new ProbeCalibrationResult(driver.Settings.Probes, read, offsets)
        {
            Unfitted = Array.FindAll(Roles, role => !driver.Settings.HasProbe(role)),
        };
    }

    private static async Task<List<SampleRecord>> SettleAsync(ExperimentRigDriver driver)
    {
        ProbeRole[] fitted = Array.FindAll(Roles, driver.Settings.HasProbe);
        // A cup cools, so only the differences between the probes must be steady.
        double? Deviation(SampleRecord sample, ProbeRole role) =>
            sample[role.Temperature()] - fitted.Average(other => sample[other.Temperature()]);
        List<SampleRecord> held = [];
        while (held.Count < DiscardedSamples + AveragedSamples)
        {
            SampleRecord sample = await driver.NextAsync();
            SampleRecord first = held.FirstOrDefault() ?? sample;
            if (fitted.All(role => Deviation(sample, role) - Deviation(first, role) is >= -MaxDrift and <= MaxDrift))
                held.Add(sample);
            else
                held.Clear();
            driver.ThrowIfTimedOut(
                "The probes did not settle in 20 minutes. Check that each gives a reading, and keep stirring."
            );
        }

        return held[^AveragedSamples..];
    }

    // By probe, and without the offsets that they had.
    private static double[] RawMeans(List<SampleRecord> held, RigSettings settings)
    {
        Arrangement arrangement = held[^1].Arrangement ?? Arrangement.Counter;
        double MeanOf(ProbeRole probe) =>
            held.Average(sample => sample[settings.ProbeIn(probe, arrangement).Temperature()]!.Value);
        double Raw(ProbeRole probe) => MeanOf(probe) - settings.Offsets[(int)probe];
        // A role with no probe gets the mean, so that it changes nothing.
        double mean = Roles.Where(settings.HasProbe).Average(Raw);
        return [.. Roles.Select(probe => settings.HasProbe(probe) ? Raw(probe) : mean)];
    }
}
