using Microsoft.Playwright;

namespace HxController.Tests.Monitor.Live;

/// <summary>Ways in which the live page could mislead, in Chromium.</summary>
public sealed class LivePageStatusTests
{
    [Needs("chromium")]
    public async Task A_lost_monitor_is_never_shown_as_live_and_the_tab_returns_with_its_span()
    {
        using var folder = new TempFolder();
        using ChildProcess killed = await ChildProcess.MonitorAsync($"demo", folder.Path);
        await using Browser browser = await Browser.OnAsync(killed.PageUrl);
        await browser.OpenAsync("");
        await browser.ClickAsync("2 h");
        await browser.Page.WaitForFunctionAsync("location.search === '?span=2h'");

        killed.Process.Kill();
        await killed.ExitAsync();
        await browser.SeeAsync("these values are not live");
        Assert.False(await browser.Page.Locator(".badge.live").IsVisibleAsync());

        int port = new Uri(browser.Url).Port;
        using var restarted = ChildProcess.Hxctl(
            $"demo --data {folder.Path} --http-port {port} --mqtt-port 0 --no-browser"
        );
        await browser.Page.WaitForSelectorAsync("#temperatures .annotation >> text=restart");
        await browser.Page.WaitForSelectorAsync("button[aria-pressed=true] >> text=2 h");
        await browser.Page.WaitForSelectorAsync(".badge.live");
        Assert.DoesNotContain("The page failed", killed.Output + restarted.Output);
    }

    [Needs("chromium")]
    public async Task A_decimal_comma_is_a_decimal_mark_and_Set_sends_only_what_is_shown()
    {
        await using Browser browser = await Browser.OnDemoAsync(speed: 10);
        IPage page = browser.Page;
        await browser.OpenAsync("");
        await browser.SeeAsync("Holding 40.0 °C");
        await page.FillAsync("#target", "425");
        await browser.ClickAsync("Set");
        await page.WaitForSelectorAsync("#target + .mistake >> text=from 0 to 100");
        await page.FillAsync("#target", "70");
        await browser.ClickAsync("Set");
        await browser.SeeAsync("above max temperature, 60; choose a lower target");
        await page.FillAsync("#target", "42,5");
        await browser.ClickAsync("Set");
        await browser.SeeAsync("Holding 42.5 °C");

        await browser.CommandAsync("""{"target":38}""");
        await page.WaitForFunctionAsync("() => target.value === '38'");
        await browser.ClickAsync("Set");
        await browser.SeeAsync("Target 38 °C: accepted");

        await browser.CommandAsync("""{"mode":"off"}""");
        await browser.OpenAsync("rig/demo-1/settings");
        await page.FillAsync("[name=length]", "1,5");
        await browser.ClickAsync("Save to the rig");
        await browser.SeeAsync("\"length\":1.5}");
    }

    [Needs("chromium")]
    public async Task An_experiment_shows_on_Live_holds_the_controls_and_its_end_goes_at_the_next_start()
    {
        await using Browser browser = await Browser.OnDemoAsync(speed: 10);
        await browser.CommandAsync("""{"mode":"off","settings":{"valves":"hand"}}""");
        await browser.OpenAsync("");
        await browser.SeeAsync("Turn the valves by hand first");
        await browser.OpenAsync("experiments");
        await browser.Page.GetByText("Run the comparison").DblClickAsync();
        await browser.SeeAsync("for parallel flow.");
        Assert.Equal(0, await browser.Page.GetByText("already running").CountAsync());

        await browser.OpenAsync("");
        await browser.SeeAsync("An experiment is using the rig");
        Assert.False(await browser.Page.GetByText("⇉ Parallel").IsEnabledAsync());
        await browser.ClickAsync("Stop");
        await browser.SeeAsync("Stopped. The pumps are off.");
        await browser.ClickAsync("Auto");
        await browser.GoneAsync("#experiment");
    }

    [Needs("chromium")]
    public async Task Times_are_the_browsers_unknowns_break_the_line_and_notes_and_the_CSV_keep_to_the_range()
    {
        await using Browser browser = await Browser.OnDemoAsync(speed: 1);
        await browser.NewPageAsync(new() { TimezoneId = "Asia/Kolkata", Locale = "de-DE" });
        IPage page = browser.Page;
        using TestClient rig = await TestClient.ConnectAsync(browser.Monitor.Broker);
        await browser.OpenAsync("rig/mine");
        for (int seq = 0; seq < 400; seq++)
            await rig.PublishAsync(
                "hx/mine/telemetry",
                TestMonitor.Sample(seq, seq is > 200 and < 260 ? "" : $"\"coldOut\":{seq}")
            );
        await browser.PlotsAsync("temperatures", "Cold out", "y === 399");
        await page.WaitForSelectorAsync("#temperatures >> text=UTC+05:30");
        await Wait.UntilAsync(async () => await page.Locator("#temperatures .scatterlayer .js-line").CountAsync() == 2);

        await page.FillAsync("#note", "<b>ice</b> added");
        await browser.ClickAsync("Add the note");
        await page.WaitForSelectorAsync("#temperatures .annotation >> text=<b>ice</b> added");

        await browser.ClickAsync("5 min");
        await page.WaitForFunctionAsync("location.search === '?span=5m'");
        using HttpClient http = Loopback.Client(browser.Url);
        await Wait.UntilAsync(async () =>
            (await http.GetStringAsync(await page.GetByText("Download CSV").GetAttributeAsync("href"))).Count('\n')
            == 302
        );

        await page.FillAsync("#from", "2020-01-01T05:30");
        await page.FillAsync("#to", "2020-01-02T05:30");
        await browser.ClickAsync("Show");
        await Wait.UntilAsync(() =>
            Uri.UnescapeDataString(page.Url).Contains("from=2020-01-01T00:00:00.000Z", StringComparison.Ordinal)
        );
        await browser.GoneAsync(".note");
    }
}
