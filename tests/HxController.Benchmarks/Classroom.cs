using System.Collections.Concurrent;
using System.Diagnostics;
using MathNet.Numerics.Statistics;
using Microsoft.Playwright;
using MQTTnet;

namespace HxController.Benchmarks;

/// <summary>200 rigs at a sample a second and 30 live pages in Chromium: the monitor's memory, and the time from publishing to the screen.</summary>
internal static class Classroom
{
    private const int Rigs = 200,
        Pages = 30,
        Minutes = 5;

    // Watched rigs start with a full window of history, so that any growth is not merely the plots filling up.
    private const int History = 900;

    // Thirty browsers' drawing would be thirty phones' work, and here it would starve the monitor. All but two pages get
    // a Plotly that draws nothing; the monitor does the same work for them, and sends them the same data.
    private const int DrawingPages = 2;
    private const string IdlePlotly =
        "window.Plotly = new Proxy({}, { get: () => id => { (document.getElementById(id) ?? id).on ??= () => {}; return Promise.resolve(); } });";

    private const string Watcher = """
        window.seen = [];
        new MutationObserver(changes => changes.forEach(change => window.seen.push([+change.target.dataset.seq, Date.now()])))
          .observe(document.querySelector('.diagram'), { attributeFilter: ['data-seq'] });
        """;

    public static async Task RunAsync(Workspace workspace)
    {
        Process monitor = await workspace.ServeAsync();
        var sentAt = new ConcurrentDictionary<(int Rig, int Seq), long>();
        string[] samples = Workspace.RealSamples();
        using var stop = new CancellationTokenSource();
        Task[] rigs =
        [
            .. Enumerable
                .Range(0, Rigs)
                .Select(rig => PublishAsync(workspace.MqttPort, rig, samples, sentAt, stop.Token)),
        ];

        using IPlaywright playwright = await Playwright.CreateAsync();
        await using IBrowser browser = await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = Workspace.Find("google-chrome", "chromium", "chromium-browser"),
                Args =
                [
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-sync",
                    "--disable-quic",
                ],
            }
        );
        List<IPage> pages = [];
        while (pages.Count < Pages)
            pages.Add(
                await OpenAsync(browser, $"{workspace.Http.BaseAddress}rig/r{pages.Count}", pages.Count < DrawingPages)
            );
        foreach (IPage page in pages)
            await page.EvaluateAsync($"() => {{ {Watcher} }}");

        for (int minute = 1; minute <= Minutes; minute++)
        {
            await Task.Delay(TimeSpan.FromMinutes(1));
            monitor.Refresh();
            Console.WriteLine(
                $"minute {minute}: {monitor.WorkingSet64 / 1e6:0} MB, peak {monitor.PeakWorkingSet64 / 1e6:0} MB"
            );
        }

        List<double> delays = [];
        foreach ((int rig, IPage page) in pages.Index())
            delays.AddRange(
                (await page.EvaluateAsync<double[][]>("window.seen")).Select(seen =>
                    (seen[1] - sentAt[(rig, (int)seen[0])]) / 1000
                )
            );
        Console.WriteLine(
            $"{delays.Count} samples reached a page: median {delays.Median():0.00} s, 95th percentile {delays.Percentile(95):0.00} s"
        );
        await stop.CancelAsync();
        await Task.WhenAll(rigs);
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

    private static async Task PublishAsync(
        int port,
        int rig,
        string[] samples,
        ConcurrentDictionary<(int, int), long> sentAt,
        CancellationToken stop
    )
    {
        await Task.Delay(rig * 1000 / Rigs, CancellationToken.None);
        using IMqttClient client = await Workspace.ConnectAsync(port);
        await client.SubscribeAsync($"hx/r{rig}/ack", cancellationToken: CancellationToken.None);
        using var second = new PeriodicTimer(TimeSpan.FromSeconds(1));
        for (
            int seq = History;
            await second.WaitForNextTickAsync(CancellationToken.None) && !stop.IsCancellationRequested;
            seq++
        )
        {
            sentAt[(rig, seq)] = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
            await client.PublishBinaryAsync(
                $"hx/r{rig}/telemetry",
                Workspace.Payload(samples, seq),
                cancellationToken: CancellationToken.None
            );
            for (int earlier = 0; earlier < History && seq == History && rig < Pages; earlier++)
                await client.PublishBinaryAsync(
                    $"hx/r{rig}/backlog",
                    Workspace.Payload(samples, earlier),
                    cancellationToken: CancellationToken.None
                );
        }
    }
}
