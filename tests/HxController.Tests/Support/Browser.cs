using System.Text.RegularExpressions;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace HxController.Tests.Support;

/// <summary>The system's Chromium on a real hxctl process.</summary>
internal sealed class Browser : IAsyncDisposable
{
    private readonly List<string> problems = [];
    private IPlaywright playwright = null!;
    private IBrowser chromium = null!;

    private Browser() { }

    public TempFolder Folder { get; } = new();

    public Child Monitor { get; private set; } = null!;

    public string Url { get; private set; } = "";

    public IPage Page { get; private set; } = null!;

    public static async Task<Browser> OnDemoAsync(params string[] options)
    {
        var browser = new Browser();
        browser.Monitor = Child.Hxctl([
            "demo",
            "--data",
            browser.Folder.Path,
            "--http-port",
            "0",
            "--mqtt-port",
            "0",
            "--no-browser",
            .. options,
        ]);
        browser.playwright = await Playwright.CreateAsync();
        browser.chromium = await browser.playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = Tools.Find("chromium"),
                Args =
                [
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-sync",
                    "--disable-quic",
                ],
            }
        );
        await browser.Monitor.SaysAsync("Ctrl+C");
        browser.Url = Regex.Match(browser.Monitor.Output, @"http://\S+").Value;
        browser.Page = await browser.chromium.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = 1400, Height = 900 },
                ReducedMotion = ReducedMotion.Reduce,
            }
        );
        browser.Page.SetDefaultTimeout(60_000);
        browser.Page.PageError += (_, error) => browser.problems.Add(error);
        browser.Page.Request += (_, request) =>
            browser.problems.AddRange(
                request.Url.StartsWith(browser.Url, StringComparison.Ordinal)
                || !request.Url.StartsWith("http", StringComparison.Ordinal)
                    ? []
                    : [request.Url]
            );
        return browser;
    }

    public async Task OpenAsync(string route)
    {
        await Page.GotoAsync(Url + route);
        await Page.WaitForSelectorAsync("[data-interactive=yes]");
    }

    public Task ClickAsync(string name) =>
        Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).ClickAsync();

    public Task SeeAsync(string text) => Page.GetByText(text).First.WaitForAsync();

    /// <summary>Waits until the last value of a plotted trace satisfies a JavaScript condition on y.</summary>
    public Task PlotsAsync(string plot, string trace, string condition) =>
        Page.WaitForFunctionAsync(
            $"() => {{ const y = document.getElementById('{plot}')?.data?.find(t => t.name === '{trace}')?.y?.at(-1); return typeof y === 'number' && {condition}; }}"
        );

    public async Task AssertAccessibleAsync()
    {
        foreach (ColorScheme scheme in new[] { ColorScheme.Dark, ColorScheme.Light })
        {
            await Page.EmulateMediaAsync(new() { ColorScheme = scheme });
            string[] serious =
            [
                .. (await Page.RunAxe())
                    .Violations.Where(violation => violation.Impact is "serious" or "critical")
                    .Select(violation => $"{violation.Id}: {violation.Nodes[0].Html}"),
            ];
            Assert.True(serious.Length == 0, $"{Page.Url}, {scheme}: {string.Join('\n', serious)}");
        }

        await Page.SetViewportSizeAsync(375, 700);
        await Page.WaitForFunctionAsync(
            "() => document.documentElement.scrollWidth <= 375",
            null,
            new() { Timeout = 10_000 }
        );
        await Page.SetViewportSizeAsync(1400, 900);
    }

    public async ValueTask DisposeAsync()
    {
        await chromium.DisposeAsync();
        playwright.Dispose();
        string log = Monitor.Output;
        Monitor.Dispose();
        Folder.Dispose();
        Assert.Empty(problems);
        Assert.False(log.Contains("The page failed", StringComparison.Ordinal), log);
    }
}
