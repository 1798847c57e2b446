namespace HxController.Benchmarks;

/// <summary>Many short runs of the firmware and the monitor, each with three outages and mishaps at the rig.</summary>
internal static class FaultRuns
{
    private const int Count = 10_000;

    public static async Task RunAsync()
    {
        long samples = 0;
        long faults = 0;
        int failures = 0;
        for (int seed = 0; seed < Count; seed++)
        {
            using var run = new FaultRun(seed);
            if (await run.PlayAsync(outages: 3, longest: 16) is [var loss, ..])
            {
                failures++;
                Console.WriteLine($"seed {seed}: {loss}");
            }

            samples += run.Samples;
            faults += run.Faults;
        }

        Console.WriteLine(
            $"{Count:N0} runs, {samples:N0} samples, {faults:N0} faults: {failures} runs lost or misdated any"
        );
    }
}
