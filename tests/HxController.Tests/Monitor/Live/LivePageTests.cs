using Microsoft.Playwright;

namespace HxController.Tests.Monitor.Live;

/// <summary>The live page, in Chromium.</summary>
public sealed class LivePageTests
{
    [Needs("chromium")]
    public async Task The_plots_and_the_diagram_follow_a_new_target_and_a_changeover()
    {
        await using Browser browser = await Browser.OnDemoAsync(speed: 30);
        IPage page = browser.Page;
        await browser.OpenAsync("");
        await browser.PlotsAsync("temperatures", "Cold out", "Math.abs(y - 40) < 0.2");
        await browser.PlotsAsync("terms", "P", "y !== 0");
        await page.FillAsync("#target", "43");
        await page.PressAsync("#target", "Enter");
        await browser.SeeAsync("Target 43 °C: accepted");
        await browser.PlotsAsync("temperatures", "Target", "y === 43");
        await browser.PlotsAsync("temperatures", "Cold out", "Math.abs(y - 43) < 0.2");

        Assert.NotNull(await page.GetAttributeAsync("#cold-arrows", "transform"));
        await browser.ClickAsync("⇉ Parallel");
        await page.WaitForSelectorAsync("#temperatures .annotation >> text=parallel");
        await page.WaitForSelectorAsync("[data-arrangement=parallel] #cold-arrows:not([transform])");
        await browser.PlotsAsync("profile", "Cold →", "Math.abs(y - 43) < 0.3");
        await browser.AssertAccessibleAsync();
    }

    [Needs("chromium")]
    public async Task A_drag_across_a_plot_zooms_it()
    {
        await using Browser browser = await Browser.OnDemoAsync(speed: 1);
        IPage page = browser.Page;
        await browser.OpenAsync("");
        await browser.PlotsAsync("temperatures", "Target", "y === 40");
        await page.Locator("#temperatures").ScrollIntoViewIfNeededAsync();
        LocatorBoundingBoxResult box = (await page.Locator("#temperatures .nsewdrag").BoundingBoxAsync())!;

        // A redraw that falls within the drag cancels it, so it is tried as a person would, until it takes.
        await Wait.UntilAsync(async () =>
        {
            await page.Mouse.MoveAsync(box.X + 100, box.Y + 60);
            await page.Mouse.DownAsync();
            await page.Mouse.MoveAsync(box.X + 400, box.Y + 60, new() { Steps = 4 });
            await page.Mouse.UpAsync();
            return await page.GetByText("Zoomed: the plot is paused").IsVisibleAsync();
        });
    }

    [Needs("chromium")]
    public async Task The_virtual_panel_stops_the_rig_and_its_emergency_stop_keeps_it_so()
    {
        await using Browser browser = await Browser.OnDemoAsync(speed: 5);
        IPage page = browser.Page;
        await browser.OpenAsync("");
        await page.WaitForSelectorAsync("#lcd >> text=auto");
        await browser.ClickAsync("OK");
        await page.WaitForSelectorAsync("#lcd >> text=>Stop");
        await browser.ClickAsync("OK");
        await page.WaitForSelectorAsync("button[aria-pressed=true] >> text=Off");
        await page.GetByLabel("Emergency stop").CheckAsync();
        await browser.SeeAsync("Release the button, then start again.");
        await browser.ClickAsync("Auto");
        await browser.SeeAsync("✗ Mode auto: Emergency stop");
    }

    [Needs("chromium")]
    public async Task Someone_elses_rig_is_plotted_its_words_stay_text_and_its_silence_shows()
    {
        const string Markup = "<img src=x onerror=alert(1)>";
        await using Browser browser = await Browser.OnDemoAsync(speed: 1);
        using TestClient rig = await TestClient.ConnectAsync(browser.Monitor.Broker);
        await browser.OpenAsync("rig/mine");
        foreach (int seq in new[] { 0, 1, 5 })
            await rig.PublishAsync(
                "hx/mine/telemetry",
                TestMonitor.Sample(seq, $"\"hotIn\":{50 + seq},\"faults\":[\"{Markup}\"]")
            );
        await browser.PlotsAsync("temperatures", "Hot in", "y === 55");
        ILocator lines = browser.Page.Locator("#temperatures .scatterlayer .trace .js-line");
        await Wait.UntilAsync(async () => await lines.CountAsync() == 2);
        await browser.SeeAsync(Markup);
        await rig.PublishAsync("hx/mine/status", "offline");
        await browser.Page.WaitForSelectorAsync("#not-live >> text=Offline.");
        Assert.False(await browser.Page.GetByRole(AriaRole.Button, new() { Name = "Auto" }).IsEnabledAsync());
        await browser.ClickAsync("Stop");
        await browser.SeeAsync("Its pumps may still run");
        await browser.AssertAccessibleAsync();
    }

    [Needs("chromium")]
    public async Task Doubtful_figures_are_not_called_steady_and_a_flow_below_range_is_given_in_words()
    {
        const string Doubtful = """
            "steady":true,"doubtful":true,"ua":173,"hotFlow":1.3,"coldFlow":0,"faults":["coldFlowBelowRange"]
            """;
        await using Browser browser = await Browser.OnDemoAsync(speed: 1);
        using TestClient rig = await TestClient.ConnectAsync(browser.Monitor.Broker);
        await browser.OpenAsync("rig/mine");

        await rig.PublishAsync("hx/mine/telemetry", TestMonitor.Sample(0, Doubtful));

        await browser.SeeAsync("Doubtful: the readings do not agree, so these figures may be wrong.");
        Assert.Contains("below the meter's range", await browser.Page.InnerTextAsync(".flow.cold"));
        Assert.Contains("1.30 L/min", await browser.Page.InnerTextAsync(".flow.hot"));
        Assert.Equal(0, await browser.Page.GetByText("Steady:").CountAsync());
        Assert.Equal(0, await browser.Page.Locator("#faults").CountAsync());
        await browser.AssertAccessibleAsync();
    }

    [Needs("chromium")]
    public async Task A_board_that_runs_short_of_memory_is_shown_with_a_warning()
    {
        await using Browser browser = await Browser.OnDemoAsync(speed: 1);
        using TestClient rig = await TestClient.ConnectAsync(browser.Monitor.Broker);
        await browser.OpenAsync("rig/mine");

        await rig.PublishAsync("hx/mine/info", """{"v":1,"runtime":"ESP32_REV3 1.17.0.9","wifiSignal":-61}""");
        await rig.PublishAsync("hx/mine/telemetry", TestMonitor.Sample(0, "\"tickTime\":0.31,\"freeHeap\":20480"));
        await browser.SeeAsync("on runtime ESP32_REV3 1.17.0.9");
        await browser.SeeAsync("took 0.31 s");
        Assert.Equal(0, await browser.Page.Locator(".board-warning").CountAsync());

        await rig.PublishAsync("hx/mine/telemetry", TestMonitor.Sample(1, "\"tickTime\":0.31,\"freeHeap\":5120"));
        await browser.SeeAsync("short of memory: 5.0 KB is free");
        await browser.AssertAccessibleAsync();
    }
}
