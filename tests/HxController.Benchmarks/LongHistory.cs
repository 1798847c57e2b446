using System.Diagnostics;
using HxController.Recording.Samples;
using HxController.Recording.Storage;

namespace HxController.Benchmarks;

/// <summary>Plots, exports and analyses long logs.</summary>
internal static class LongHistory
{
    private const int Day = 86_400;
    private const int SpikeCelsius = 99;
    private const long Start = 1_800_000_000_000;

    public static async Task RunAsync(TempFolder folder)
    {
        Fill(folder.Path, ("short", 3 * Day), ("long", 30 * Day));
        using Child monitor = await Child.MonitorAsync($"serve", folder.Path);
        using HttpClient http = Loopback.Client(monitor.PageUrl);

        // The long one first, so that it pays for the cold start.
        await PlotAsync(http, "long", days: 30);
        await PlotAsync(http, "short", days: 3);

        string output = folder.File("out.csv");
        Cost few = await Cost.OfAsync($"export --data {folder.Path} --rig short --output {output}");
        Cost many = await Cost.OfAsync($"export --data {folder.Path} --rig long --output {output}");
        Console.WriteLine($"Exports: 3 days {few}; 30 days {many}");
        Console.WriteLine($"Ten times the data took {many.Seconds / few.Seconds:0.0} times as long to export");
    }

    public static async Task AnalyzeAsync(TempFolder folder)
    {
        string log = folder.File("log.csv");
        Fill(folder.Path, ("a", 1_000_000));
        await Cost.OfAsync($"export --data {folder.Path} --output {log}");
        Cost cost = await Cost.OfAsync($"analyze {log} --json");
        Console.WriteLine($"A million rows of our own export ({new FileInfo(log).Length / 1e6:0} MB) analysed: {cost}");
    }

    private static async Task PlotAsync(HttpClient http, string rig, int days)
    {
        var clock = Stopwatch.StartNew();
        string plot = await http.GetStringAsync($"api/rigs/{rig}/samples?points=2000");
        double seconds = clock.Elapsed.TotalSeconds;
        int spikes = plot.Split($"\"hotIn\":{SpikeCelsius}").Length - 1;
        Console.WriteLine($"{days} days, plotted in {seconds:0.00} s; {spikes} of {days} one-sample spikes kept");
    }

    private static void Fill(string folder, params (string Rig, int Count)[] rigs)
    {
        using Database database = Database.OpenToWrite(folder);
        using var writer = new SampleWriter(database);
        foreach ((string rig, int count) in rigs)
        foreach (int[] batch in Enumerable.Range(0, count).Chunk(20_000))
            writer.Write(batch.Select(seq => WithDailySpike(rig, seq)));
    }

    private static Incoming WithDailySpike(string rig, int seq)
    {
        SampleRecord sample = SampleParser.Parse(Telemetry.Payload(seq));
        if (seq % Day == 12_345)
            sample.Numbers[(int)Field.HotIn] = SpikeCelsius;
        return new Incoming(rig, sample, true, new Arrival(Start + seq * 1000L, seq * 1000L));
    }
}
