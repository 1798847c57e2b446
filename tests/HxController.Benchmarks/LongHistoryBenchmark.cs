using System.Diagnostics;
using HxController.Recording.Samples;
using HxController.Recording.Storage;
using MathNet.Numerics.Statistics;

namespace HxController.Benchmarks;

/// <summary>Plots, exports and analyses long logs.</summary>
internal static class LongHistoryBenchmark
{
    private const int Day = 86_400;
    private const int SpikeCelsius = 99;
    private const int SpikeSecond = 12_345;
    private const long Start = 1_800_000_000_000;

    public static async Task RunAsync(TempFolder folder)
    {
        Fill(folder.Path, ("short", 3 * Day), ("long", 30 * Day));
        using ChildProcess monitor = await ChildProcess.MonitorAsync($"serve", folder.Path);
        using HttpClient http = Loopback.Client(monitor.PageUrl);

        // The long one first, so that it pays for the cold start.
        await PlotAsync(http, "long", days: 30);
        await PlotAsync(http, "short", days: 3);

        string output = folder.File("out.csv");
        ProcessCost few = await ProcessCost.OfAsync($"export --data {folder.Path} --rig short --output {output}");
        ProcessCost many = await ProcessCost.OfAsync($"export --data {folder.Path} --rig long --output {output}");
        Console.WriteLine($"Exports: 3 days {few}; 30 days {many}");
        Console.WriteLine($"Ten times the data took {many.Seconds / few.Seconds:0.0} times as long to export");
    }

    /// <summary>A sample a second, which takes 9 GB. Each tenth day's spike arrives a day late, as backlog.</summary>
    public static async Task YearAsync(TempFolder folder)
    {
        const int Days = 365;
        Fill(folder.Path, ("year", Days * Day));
        using ChildProcess monitor = await ChildProcess.MonitorAsync($"serve", folder.Path);
        using HttpClient http = Loopback.Client(monitor.PageUrl);
        await PlotAsync(http, "year", Days);
    }

    public static async Task AnalyzeAsync(TempFolder folder)
    {
        string log = folder.File("log.csv");
        Fill(folder.Path, ("a", 1_000_000));
        await ProcessCost.OfAsync($"export --data {folder.Path} --output {log}");
        ProcessCost cost = await ProcessCost.OfAsync($"analyze {log} --json");
        Console.WriteLine($"A million rows of our own export ({new FileInfo(log).Length / 1e6:0} MB) analysed: {cost}");
    }

    private static async Task PlotAsync(HttpClient http, string rig, int days)
    {
        await http.GetStringAsync("api/rigs");
        List<double> seconds = [];
        string plot = "";
        for (int again = 0; again < 6; again++)
        {
            var clock = Stopwatch.StartNew();
            plot = await http.GetStringAsync($"api/rigs/{rig}/samples?points=2000");
            seconds.Add(clock.Elapsed.TotalSeconds);
        }

        int spikes = plot.Split($"\"hotIn\":{SpikeCelsius}").Length - 1;
        Console.WriteLine(
            $"{days} days, plotted in {seconds[0]:0.000} s at first and then {seconds.Skip(1).Median():0.000} s"
        );
        Console.WriteLine($"{spikes} of {days} one-sample spikes kept");
    }

    private static void Fill(string folder, params (string Rig, int Count)[] rigs)
    {
        static bool IsLate(int seq) => seq % (10 * Day) == SpikeSecond;
        using Database database = Database.OpenToWrite(folder);
        using var writer = new SampleWriter(database);
        foreach ((string rig, int count) in rigs)
        {
            foreach (int[] day in Enumerable.Range(0, count).Chunk(Day))
            {
                writer.Write(day.Where(seq => !IsLate(seq)).Select(seq => WithDailySpike(rig, seq)));
                writer.Write(day.Where(IsLate).Select(seq => WithDailySpike(rig, seq) with { IsLive = false }));
            }
        }
    }

    private static IncomingSample WithDailySpike(string rig, int seq)
    {
        SampleRecord sample = SampleParser.Parse(TelemetryRecording.Payload(seq));
        if (seq % Day == SpikeSecond)
            sample.Numbers[(int)Field.HotIn] = SpikeCelsius;
        return new IncomingSample(rig, sample, true, new ArrivalTime(Start + seq * 1000L, seq * 1000L));
    }
}
