using System.Diagnostics;
using HxController.Monitor.Samples;
using HxController.Monitor.Storage;

namespace HxController.Benchmarks;

/// <summary>Plots, exports and analyses long logs.</summary>
internal static class LongHistory
{
    private const int Day = 86_400;
    private const long Start = 1_800_000_000_000;

    public static async Task RunAsync(Workspace workspace)
    {
        Fill(workspace.Folder, ("short", 3 * Day), ("long", 30 * Day));
        await workspace.ServeAsync();
        foreach ((string rig, int days) in new[] { ("long", 30), ("short", 3) })
        {
            var clock = Stopwatch.StartNew();
            string plot = await workspace.Http.GetStringAsync($"api/rigs/{rig}/samples?points=2000");
            double seconds = clock.Elapsed.TotalSeconds;
            Console.WriteLine(
                $"{days} days, plotted{(days == 30 ? " as the first request" : "")} in {seconds:0.00} s; {plot.Split("\"hotIn\":99").Length - 1} of {days} one-sample spikes kept"
            );
        }

        List<double> times = [];
        foreach (string rig in new[] { "short", "long" })
        {
            (double seconds, double megabytes) = await workspace.MeasureAsync(
                "export",
                "--data",
                workspace.Folder,
                "--rig",
                rig,
                "--output",
                Path.Combine(workspace.Folder, "out.csv")
            );
            times.Add(seconds);
            Console.WriteLine($"{rig} export: {seconds:0.0} s, {megabytes:0} MB");
        }

        Console.WriteLine($"Ten times the data took {times[1] / times[0]:0.0} times as long to export");
    }

    public static async Task AnalyzeAsync(Workspace workspace)
    {
        string log = Path.Combine(workspace.Folder, "log.csv");
        Fill(workspace.Folder, ("a", 1_000_000));
        await workspace.MeasureAsync("export", "--data", workspace.Folder, "--output", log);
        (double seconds, double megabytes) = await workspace.MeasureAsync("analyze", log, "--json");
        Console.WriteLine(
            $"A million rows of our own export ({new FileInfo(log).Length / 1e6:0} MB) analysed in {seconds:0.0} s and {megabytes:0} MB"
        );
    }

    private static void Fill(string folder, params (string Rig, int Count)[] rigs)
    {
        string[] samples = Workspace.RealSamples();
        using Database database = Database.OpenToWrite(folder);
        using var writer = new SampleWriter(database);
        foreach ((string rig, int count) in rigs)
        {
            foreach (int[] batch in Enumerable.Range(0, count).Chunk(20_000))
            {
                writer.Write(
                    batch.Select(seq =>
                    {
                        SampleRecord sample = SampleParser.Parse(Workspace.Payload(samples, seq));
                        if (seq % Day == 12_345)
                            sample.Numbers[(int)Field.HotIn] = 99;
                        return new Incoming(rig, sample, true, new Arrival(Start + seq * 1000L, seq * 1000L));
                    })
                );
            }
        }
    }
}
