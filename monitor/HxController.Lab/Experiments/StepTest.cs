using HxController.Lab.Dynamics;
using HxController.Recording.Samples;

namespace HxController.Lab.Experiments;

/// <summary>Steps the controlling pump in manual, and records the held outlet.</summary>
internal static class StepTest
{
    public const double UsualFrom = 0.45;
    public const double UsualTo = 0.65;

    private const double OtherPump = 0.6;

    // Seconds: kept from before the step; the least and the most on either side; and compared to judge stillness.
    private const int Lead = 40;
    private const int Shortest = 180;
    private const int Longest = 600;
    private const int Window = 40;
    private const double StillKelvin = 0.1;

    public static async Task<StepResponse> RunAsync(RigDriver driver, SampleRecord now, double from, double to)
    {
        Side outlet = now.Outlet ?? Side.Cold;
        Side pump =
            now.Pump is { } chosen && driver.Settings.HasPump(chosen)
                ? chosen
                : Enum.GetValues<Side>().Last(driver.Settings.HasPump);
        Dictionary<Side, double> duties = Enum.GetValues<Side>()
            .Where(driver.Settings.HasPump)
            .ToDictionary(side => side, side => now[side.Pump()] is > 0 and var duty ? duty : OtherPump);
        Field reading = outlet.Outlet().Temperature();
        driver.Pace.Steps = 2;

        async Task<List<SampleRecord>> HoldAsync(double duty, string activity)
        {
            driver.Begin($"{activity}: the {pump.Name()} pump at {duty:0%}");
            duties[pump] = duty;
            await driver.RunPumpsAsync(duties);
            return await SettleAsync(driver, reading);
        }

        driver.Expect(now.Arrangement);
        List<SampleRecord> before = await HoldAsync(from, "Settling");
        driver.KeepsEverySample = true;
        List<SampleRecord> after = await HoldAsync(to, "Following the step");

        // The first of these is the tick that applied the new duty.
        List<SampleRecord> kept = [.. before.TakeLast(Lead), .. after];
        double[] seconds = [.. kept.Select(sample => Math.Round(sample.Uptime - after[0].Uptime, 3))];
        return new StepResponse(outlet, pump, from, to, seconds, [.. kept.Select(sample => sample[reading]!.Value)]);
    }

    private static async Task<List<SampleRecord>> SettleAsync(RigDriver driver, Field reading)
    {
        List<SampleRecord> samples = [];
        double? Mean(int skipped) => samples.SkipLast(skipped).TakeLast(Window).Average(sample => sample[reading]);
        for (SampleRecord next = driver.Current; samples.Count < Longest; next = await driver.NextAsync())
        {
            driver.GiveUpAfterLong("The outlet's probe does not read.");
            if (next[reading] != null)
                samples.Add(next);
            if (samples.Count >= Shortest && Mean(0) - Mean(Window) is > -StillKelvin and < StillKelvin)
                break;
        }

        driver.Pace.FinishStep();
        return samples;
    }
}
