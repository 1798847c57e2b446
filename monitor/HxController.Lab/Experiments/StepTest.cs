using HxController.Lab.Dynamics;
using HxController.Recording.Samples;

namespace HxController.Lab.Experiments;

/// <summary>Steps the controlling pump in manual, and records the held outlet.</summary>
internal static class StepTest
{
    public const double DefaultFrom = 0.45;
    public const double DefaultTo = 0.65;

    private const double OtherPumpDuty = 0.6;

    // Seconds: kept from before the step; the minimum and maximum at each duty; and averaged to test for settling.
    private const int SecondsBeforeStep = 40;
    private const int MinSeconds = 180;
    private const int MaxSeconds = 600;
    private const int Window = 40;
    private const double SettledKelvin = 0.1;

    public static async Task<StepResponse> RunAsync(
        ExperimentRigDriver driver,
        SampleRecord now,
        double from,
        double to
    )
    {
        Side outlet = now.Outlet ?? Side.Cold;
        Side pump =
            now.Pump is { } chosen && driver.Settings.HasPump(chosen)
                ? chosen
                : Enum.GetValues<Side>().Last(driver.Settings.HasPump);
        Dictionary<Side, double> duties = Enum.GetValues<Side>()
            .Where(driver.Settings.HasPump)
            .ToDictionary(side => side, side => now[side.Pump()] is > 0 and var duty ? duty : OtherPumpDuty);
        Field reading = outlet.Outlet().Temperature();
        driver.Progress.Steps = 2;

        async Task<List<SampleRecord>> HoldAsync(double duty, string activity)
        {
            driver.SetActivity($"{activity}: the {pump.Name()} pump at {duty:0%}");
            duties[pump] = duty;
            await driver.RunPumpsAsync(duties);
            return await SettleAsync(driver, reading);
        }

        driver.Expect(now.Arrangement);
        List<SampleRecord> before = await HoldAsync(from, "Settling");
        driver.KeepsEverySample = true;
        List<SampleRecord> after = await HoldAsync(to, "Recording the response");

        // The first of these is the tick that applied the new duty.
        List<SampleRecord> kept = [.. before.TakeLast(SecondsBeforeStep), .. after];
        double[] seconds = [.. kept.Select(sample => Math.Round(sample.Uptime - after[0].Uptime, 3))];
        return new StepResponse(outlet, pump, from, to, seconds, [.. kept.Select(sample => sample[reading]!.Value)]);
    }

    private static async Task<List<SampleRecord>> SettleAsync(ExperimentRigDriver driver, Field reading)
    {
        List<SampleRecord> samples = [];
        double? Mean(int skipped) => samples.SkipLast(skipped).TakeLast(Window).Average(sample => sample[reading]);
        for (SampleRecord next = driver.Current; samples.Count < MaxSeconds; next = await driver.NextAsync())
        {
            driver.ThrowIfTimedOut("The outlet probe gives no reading. Check its wiring.");
            if (next[reading] != null)
                samples.Add(next);
            if (samples.Count >= MinSeconds && Mean(0) - Mean(Window) is > -SettledKelvin and < SettledKelvin)
                break;
        }

        driver.Progress.FinishStep();
        return samples;
    }
}
