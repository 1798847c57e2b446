using System.Collections.Concurrent;
using System.Diagnostics;
using HxController.Recording.Mqtt;
using HxController.Recording.Storage;
using MathNet.Numerics.Statistics;
using Microsoft.Playwright;
using MQTTnet;

namespace HxController.Benchmarks;

/// <summary>
/// 200 rigs at a sample a second and 30 live pages in Chromium: the monitor's memory, and the time from publishing to
/// the screen.
/// </summary>
internal sealed class ClassroomBenchmark
{
    private const int Rigs = 200;
    private const int Pages = 30;
    private const int Minutes = 5;

    // Watched rigs start with a full window of history, so that any growth is not merely the plots filling up.
    private const int History = 900;

    // Thirty browsers' drawing would be thirty phones' work, and here it would starve the monitor. All but two pages
    // get a Plotly that draws nothing; the monitor does the same work for them, and sends them the same data.
    private const int DrawingPages = 2;
    private const string IdlePlotly =
        "window.Plotly = new Proxy({}, { get: () => id => { (document.getElementById(id) ?? id).on ??= () "
        + "=> {}; return Promise.resolve(); } });";

    private const string Watcher = """
        window.seen = [];
        new MutationObserver(changes => changes.forEach(change => window.seen.push([+change.target.dataset.seq, Date.now()])))
          .observe(document.querySelector('.diagram'), { attributeFilter: ['data-seq'] });
        """;

    private readonly ConcurrentDictionary<(int Rig, int Seq), long> sentAt = new();

    public static async Task RunAsync(TempFolder folder)
    {
        using ChildProcess monitor = await ChildProcess.MonitorAsync($"serve", folder.Path);
        var room = new ClassroomBenchmark();
        using var stop = new CancellationTokenSource();
        Task[] rigs = [.. Enumerable.Range(0, Rigs).Select(rig => room.PublishAsync(monitor.Broker, rig, stop.Token))];

        using IPlaywright playwright = await Playwright.CreateAsync();
        await using IBrowser browser = await InstalledPrograms.LaunchChromiumAsync(playwright);
        List<IPage> pages = [];
        for (int rig = 0; rig < Pages; rig++)
            pages.Add(await OpenAsync(browser, $"{monitor.PageUrl}rig/r{rig}", draws: rig < DrawingPages));
        foreach (IPage page in pages)
            await page.EvaluateAsync($"() => {{ {Watcher} }}");

        await PrintMemoryAsync(monitor.Process);
        await room.PrintDelaysAsync(pages);
        await stop.CancelAsync();
        await Task.WhenAll(rigs);
    }

    private static async Task PrintMemoryAsync(Process monitor)
    {
        for (int minute = 1; minute <= Minutes; minute++)
        {
            await Task.Delay(TimeSpan.FromMinutes(1));
            monitor.Refresh();
            Console.WriteLine(
                $"minute {minute}: {monitor.WorkingSet64 / 1e6:0} MB, peak {monitor.PeakWorkingSet64 / 1e6:0} MB"
            );
        }
    }

    private static async Task<IPage> OpenAsync(IBrowser browser, string url, bool draws)
    {
        IPage page = await browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = 390, Height = 800 },
                ReducedMotion = ReducedMotion.Reduce,
            }
        );
        if (!draws)
            await page.RouteAsync("**/plotly-basic*.js", route =>
                route.FulfillAsync(new() { ContentType = "text/javascript", Body = IdlePlotly })
            );
        await page.GotoAsync(url);
        await page.WaitForSelectorAsync("[data-interactive=yes] ~ main .diagram");
        return page;
    }

    private async Task PrintDelaysAsync(List<IPage> pages)
    {
        List<double> delays = [];
        foreach ((int rig, IPage page) in pages.Index())
        {
            double[][] sightings = await page.EvaluateAsync<double[][]>("window.seen");
            delays.AddRange(sightings.Select(seen => (seen[1] - sentAt[(rig, (int)seen[0])]) / 1000));
        }

        Console.WriteLine($"{delays.Count} samples reached a page");
        Console.WriteLine($"median {delays.Median():0.00} s, 95th percentile {delays.Percentile(95):0.00} s");
    }

    private async Task PublishAsync(BrokerAddress broker, int rig, CancellationToken stop)
    {
        await Task.Delay(rig * 1000 / Rigs, CancellationToken.None);
        using TestClient client = await TestClient.ConnectAsync(broker);
        await client.SubscribeAsync($"hx/r{rig}/ack");
        Task SendAsync(string leaf, int seq) =>
            client.Mqtt.PublishBinaryAsync(
                $"hx/r{rig}/{leaf}",
                TelemetryRecording.Payload(seq),
                cancellationToken: CancellationToken.None
            );

        using var second = new PeriodicTimer(TimeSpan.FromSeconds(1));
        for (int seq = History; !stop.IsCancellationRequested; seq++)
        {
            await second.WaitForNextTickAsync(CancellationToken.None);
            sentAt[(rig, seq)] = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
            await SendAsync("telemetry", seq);
            if (seq > History || rig >= Pages)
                continue;
            for (int earlier = 0; earlier < History; earlier++)
                await SendAsync("backlog", earlier);
        }
    }
}
