using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
using HxController.Recording.Access;
using Microsoft.Playwright;

namespace HxController.Tests.Support;

/// <summary>One test's pages on a monitor, in the system's Chromium.</summary>
internal sealed class Browser : IAsyncDisposable
{
    // All tests share it, and each page has its own cookies and storage. It ends when this process does.
    private static readonly Lazy<Task<IBrowser>> Chromium = new(() =>
        Task.Run(async () => await InstalledPrograms.LaunchChromiumAsync(await Playwright.CreateAsync()))
    );

    // By default Playwright polls at each frame, which makes Chromium draw 60 a second.
    private static readonly PageWaitForFunctionOptions Polling = new() { PollingInterval = 100 };

    private readonly List<string> problems = [];
    private readonly List<IPage> pages = [];
    private InProcessDemo? demo;

    private Browser() { }

    public TempFolder Folder { get; } = new();

    public InProcessDemo Monitor => demo ?? throw new InvalidOperationException("The test started its own monitor.");

    public string Url { get; private set; } = "";

    public CredentialStore Keys => new(Folder.Path);

    /// <summary>The one that the other methods act on.</summary>
    public IPage Page { get; set; } = null!;

    /// <param name="speed">The virtual rig's.</param>
    /// <param name="hasLinks">Everyone needs a link, and the first page has the operator's.</param>
    public static async Task<Browser> OnDemoAsync(double speed, bool hasLinks = false)
    {
        var browser = new Browser();
        string[] links = hasLinks ? ["--public-url", "https://lab.example"] : [];
        browser.demo = await InProcessDemo.StartAsync(["--speed", $"{speed}", .. links], browser.Folder.Path);
        browser.Url = browser.demo.PageUrl;
        await browser.NewDesktopPageAsync();
        if (hasLinks)
            await browser.OpenAsync("?key=" + browser.Keys.OperatorToken);
        return browser;
    }

    /// <summary>For a monitor that the test has started itself.</summary>
    public static async Task<Browser> OnAsync(string url)
    {
        var browser = new Browser { Url = url };
        await browser.NewDesktopPageAsync();
        return browser;
    }

    /// <summary>Gives the demo's rig a command, behind the page's back.</summary>
    public async Task CommandAsync(string json)
    {
        using HttpClient http = Loopback.Client(Url);
        await Wait.UntilAsync(async () =>
            (await http.GetStringAsync("api/rigs")).Contains("\"seq\"", StringComparison.Ordinal)
        );
        using HttpResponseMessage reply = await http.PostAsync("api/rigs/demo-1/commands", new StringContent(json));
        Assert.Contains("\"ok\":true", await reply.Content.ReadAsStringAsync());
    }

    public async Task OpenAsync(string route)
    {
        await Page.GotoAsync(Url + route);
        await Page.WaitForSelectorAsync("[data-interactive=yes]");
    }

    public Task ClickAsync(string name) =>
        Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true }).ClickAsync();

    public Task GoneAsync(string selector) =>
        Page.Locator(selector).First.WaitForAsync(new() { State = WaitForSelectorState.Detached });

    /// <summary>Waits until each of these lies whole within the window.</summary>
    public Task InSightAsync(params string[] selectors) =>
        Page.WaitForFunctionAsync(
            """
            selectors => selectors.map(one => document.querySelector(one)?.getBoundingClientRect())
                .every(box => box?.height > 0 && box.top >= 0 && box.bottom <= innerHeight && box.right <= innerWidth)
            """,
            selectors,
            Polling
        );

    /// <summary>How many pairs of these cover each other. There must be several.</summary>
    public Task<int> OverlapsAsync(string selector) =>
        Page.EvaluateAsync<int>(
            """
            selector => {
                const boxes = [...document.querySelectorAll(selector)].map(one => one.getBoundingClientRect());
                if (boxes.length < 2) throw new Error("There is nothing to compare.");
                const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
                return boxes.flatMap((a, i) => boxes.slice(0, i).filter(b => meet(a, b))).length;
            }
            """,
            selector
        );

    public Task SeeAsync(string text) => Page.GetByText(text).First.WaitForAsync();

    /// <summary>Waits until the last value of a plotted trace satisfies a JavaScript condition on y.</summary>
    public Task PlotsAsync(string plot, string trace, string condition) =>
        Page.WaitForFunctionAsync(
            $$"""
            () => {
                const y = document.getElementById('{{plot}}')?.data?.find(t => t.name === '{{trace}}')?.y?.at(-1);
                return typeof y === 'number' && {{condition}};
            }
            """,
            arg: null,
            Polling
        );

    public async Task AssertAccessibleAsync()
    {
        foreach (ColorScheme scheme in new[] { ColorScheme.Dark, ColorScheme.Light })
        {
            await Page.EmulateMediaAsync(new() { ColorScheme = scheme });
            var options = new AxeRunOptions { ResultTypes = [ResultType.Violations] };

            // The two themes differ only in their colours.
            if (scheme == ColorScheme.Dark)
                options.RunOnly = new() { Type = "rule", Values = ["color-contrast", "link-in-text-block"] };
            string[] serious =
            [
                .. (await Page.RunAxe(options))
                    .Violations.Where(violation => violation.Impact is "serious" or "critical")
                    .Select(violation => $"{violation.Id}: {violation.Nodes[0].Html}"),
            ];
            Assert.True(serious.Length == 0, $"{Page.Url}, {scheme}: {string.Join('\n', serious)}");
        }

        await Page.SetViewportSizeAsync(375, 700);
        await Page.WaitForFunctionAsync("() => document.documentElement.scrollWidth <= 375");
        await Page.SetViewportSizeAsync(1400, 900);
    }

    public async ValueTask DisposeAsync()
    {
        foreach (IPage page in pages)
            await page.CloseAsync();
        string log = demo?.Output ?? "";
        if (demo != null)
            await demo.DisposeAsync();
        Folder.Dispose();
        Assert.Empty(problems);
        Assert.False(log.Contains("The page failed", StringComparison.Ordinal), log);
    }

    /// <summary>Another browser, with cookies of its own, which becomes <see cref="Page"/>.</summary>
    public async Task NewPageAsync(BrowserNewPageOptions options)
    {
        options.ReducedMotion = ReducedMotion.Reduce;
        Page = await (await Chromium.Value).NewPageAsync(options);
        pages.Add(Page);

        Page.SetDefaultTimeout((float)Wait.Deadline.TotalMilliseconds);
        Page.PageError += (_, error) => problems.Add(error);
        Page.Request += (_, request) =>
        {
            if (
                request.Url.StartsWith("http", StringComparison.Ordinal)
                && !request.Url.StartsWith(Url, StringComparison.Ordinal)
            )
                problems.Add("It reached out to " + request.Url);
        };
    }

    private Task NewDesktopPageAsync() =>
        NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = 1400, Height = 900 },
            }
        );
}
