using HxController.Lab.Points;
using HxController.Lab.Runs;
using HxController.Recording.Samples;

namespace HxController.Lab.Experiments;

/// <summary>Gives each probe the offset that brings it to the mean of them all, in one bath.</summary>
internal static class ProbeCalibration
{
    private const int Averaged = 60;
    private const int Discarded = 15;

    // K: how still each probe's lead on the others must hold, and how far apart sound probes can be.
    private const double Stillness = 0.12;
    private const double WidestSpread = 2;

    private static readonly ProbeRole[] Roles = Enum.GetValues<ProbeRole>();

    public static async Task<Calibration> RunAsync(RigDriver driver, IVirtualRig? demo)
    {
        await driver.StopPumpsAsync();
        await driver.AskAsync(new HandWork(driver.Settings).Calibrate);
        demo?.MoveProbes(intoBath: true);
        driver.Begin("Waiting for the probes to settle");

        double[] read = RawMeans(await SettleAsync(driver), driver.Settings);
        double spread = read.Max() - read.Min();
        if (spread > WidestSpread)
            throw new FailureException(
                $"The probes are {spread:0.0} K apart, which is more than any offset. Are they all in the bath?"
            );

        // Adding 0.0 turns −0 into 0.
        double[] offsets = [.. read.Select(reading => Math.Round(read.Average() - reading, 2) + 0.0)];
        var settings = Roles.ToDictionary(probe => probe.Name() + "Offset", probe => offsets[(int)probe]);
        await driver.SendAsync(new { settings });
        return new Calibration(driver.Settings.Probes, read, offsets)
        {
            Unfitted = Array.FindAll(Roles, role => !driver.Settings.HasProbe(role)),
        };
    }

    private static async Task<List<SampleRecord>> SettleAsync(RigDriver driver)
    {
        ProbeRole[] fitted = Array.FindAll(Roles, driver.Settings.HasProbe);
        // A cup cools, so it is the probes' differences that must hold still.
        double? Lead(SampleRecord sample, ProbeRole role) =>
            sample[role.Temperature()] - fitted.Average(other => sample[other.Temperature()]);
        List<SampleRecord> held = [];
        while (held.Count < Discarded + Averaged)
        {
            SampleRecord sample = await driver.NextAsync();
            SampleRecord first = held.FirstOrDefault() ?? sample;
            if (fitted.All(role => Lead(sample, role) - Lead(first, role) is >= -Stillness and <= Stillness))
                held.Add(sample);
            else
                held.Clear();
            driver.GiveUpAfterLong(
                "The probes did not settle in 20 minutes. Check that they all read, and keep stirring."
            );
        }

        return held[^Averaged..];
    }

    // By probe, and without the offsets that they had.
    private static double[] RawMeans(List<SampleRecord> held, RigSettings settings)
    {
        Arrangement arrangement = held[^1].Arrangement ?? Arrangement.Counter;
        double MeanOf(ProbeRole probe) =>
            held.Average(sample => sample[settings.ProbeIn(probe, arrangement).Temperature()]!.Value);
        double Raw(ProbeRole probe) => MeanOf(probe) - settings.Offsets[(int)probe];
        // A role with no probe stands at the mean, and so changes nothing.
        double mean = Roles.Where(settings.HasProbe).Average(Raw);
        return [.. Roles.Select(probe => settings.HasProbe(probe) ? Raw(probe) : mean)];
    }
}
