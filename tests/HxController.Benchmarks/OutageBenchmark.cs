namespace HxController.Benchmarks;

/// <summary>
/// Many runs of the firmware and the monitor, short and long, with outages and with faults at the rig.
/// </summary>
internal static class OutageBenchmark
{
    public static async Task RunAsync()
    {
        await PlayAsync(count: 10_000, outages: 3, longest: 16);
        await PlayAsync(count: 20, outages: 60, longest: 60);
    }

    private static async Task PlayAsync(int count, int outages, int longest)
    {
        long samples = 0;
        long faults = 0;
        int failures = 0;
        for (int seed = 0; seed < count; seed++)
        {
            using var run = new OutageSimulation(seed);
            if (await run.PlayAsync(outages, longest) is [var loss, ..])
            {
                failures++;
                Console.WriteLine($"seed {seed}: {loss}");
            }

            samples += run.Samples;
            faults += run.Faults;
        }

        Console.WriteLine(
            $"{count:N0} runs of {outages} outages, {samples:N0} samples, {faults:N0} faults: {failures} runs lost or misdated any"
        );
    }
}
