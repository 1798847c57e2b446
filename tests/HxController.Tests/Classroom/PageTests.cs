using System.Text.RegularExpressions;
using HxController.Monitor.Mqtt;
using Microsoft.Playwright;

namespace HxController.Tests.Classroom;

public class PageTests
{
    [Needs("chromium")]
    public async Task The_plots_and_the_diagram_follow_a_new_target_and_a_changeover()
    {
        await using Browser browser = await Browser.OnDemoAsync("--speed", "30");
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
        await page.WaitForSelectorAsync("[data-arrangement=parallel] #cold-arrows:not([transform])");
        await browser.PlotsAsync("profile", "Cold →", "Math.abs(y - 43) < 0.3");
        await page.WaitForSelectorAsync("#temperatures .annotation >> text=parallel");
        await browser.AssertAccessibleAsync();

        await page.Locator("#temperatures").ScrollIntoViewIfNeededAsync();
        LocatorBoundingBoxResult box = (await page.Locator("#temperatures .nsewdrag").BoundingBoxAsync())!;
        await page.Mouse.MoveAsync(box.X + 100, box.Y + 60);
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(box.X + 400, box.Y + 60, new() { Steps = 4 });
        await page.Mouse.UpAsync();
        await browser.SeeAsync("Zoomed, and not following");

        await browser.ClickAsync("OK");
        await page.WaitForSelectorAsync("#lcd >> text=>Stop");
        await browser.ClickAsync("OK");
        await page.WaitForSelectorAsync("button[aria-pressed=true] >> text=Off");
        await page.GetByLabel("Emergency stop").CheckAsync();
        await browser.SeeAsync("Release the button, then start again.");
        await browser.ClickAsync("Auto");
        await browser.SeeAsync("✗ Mode auto: Emergency stop");

        await browser.OpenAsync("rig/demo-1/settings");
        await page.FillAsync("[name=tubeOuterDiameter]", "20");
        await browser.ClickAsync("Save to the rig");
        await browser.SeeAsync("shellDiameter must be larger");
        await page.FillAsync("[name=tubeOuterDiameter]", "10");
        await browser.ClickAsync("Save to the rig");
        await browser.SeeAsync("Settings: accepted");
        await browser.AssertAccessibleAsync();
    }

    [Needs("chromium")]
    public async Task Someone_elses_rig_is_plotted_its_words_stay_text_and_its_silence_shows()
    {
        await using Browser browser = await Browser.OnDemoAsync("--speed", "1");
        using TestClient rig = await TestClient.ConnectAsync(
            BrokerAddress.Parse(Regex.Match(browser.Monitor.Output, @"mqtt://\S+").Value, null)
        );
        await browser.OpenAsync("rig/mine");
        foreach (int seq in new[] { 0, 1, 5 })
            await rig.PublishAsync(
                "hx/mine/telemetry",
                TestMonitor.Sample(seq, $"\"hotIn\":{50 + seq},\"faults\":[\"<img src=x onerror=alert(1)>\"]")
            );
        await browser.PlotsAsync("temperatures", "Hot in", "y === 55");
        Assert.Equal(2, await browser.Page.Locator("#temperatures .scatterlayer .trace .js-line").CountAsync());
        await browser.SeeAsync("<img src=x onerror=alert(1)>");
        await rig.PublishAsync("hx/mine/status", "offline");
        await browser.Page.WaitForSelectorAsync("#not-live >> text=Offline.");
        await browser.AssertAccessibleAsync();

        await browser.OpenAsync("rigs");
        await browser.SeeAsync("mine: Offline.");
        await browser.AssertAccessibleAsync();
        await browser.ClickAsync("Acknowledge all");
        await browser.Page.WaitForSelectorAsync("#alarms", new() { State = WaitForSelectorState.Detached });
    }

    [Needs("chromium")]
    public async Task The_comparison_runs_from_a_click_through_a_reload_to_a_downloaded_report()
    {
        await using Browser browser = await Browser.OnDemoAsync("--speed", "50");
        IPage page = browser.Page;
        await browser.OpenAsync("experiments");
        await browser.ClickAsync("Run the comparison");
        await browser.SeeAsync("Parallel flow: waiting");
        await page.ReloadAsync();
        await page.WaitForSelectorAsync("#experiment[data-stage=Done]");
        await browser.AssertAccessibleAsync();
        await page.GetByText("See the results").ClickAsync();
        await page.FillAsync("#notes", "<i>Group 4</i>");
        await browser.ClickAsync("Save name and notes");
        await page.WaitForSelectorAsync(".notes");
        await browser.AssertAccessibleAsync();
        await (
            await page.RunAndWaitForDownloadAsync(() => page.GetByText("Download the report").ClickAsync())
        ).SaveAsAsync(browser.Folder.File("report.html"));

        await browser.OpenAsync("projector/demo-1");
        Assert.Equal(("?", 0), (await page.InnerTextAsync("#coldOut"), await page.Locator("#comparison").CountAsync()));
        await browser.ClickAsync("Show the results");
        await browser.SeeAsync("Counterflow transfers more heat.");
        await browser.AssertAccessibleAsync();

        await page.GotoAsync(new Uri(browser.Folder.File("report.html")).AbsoluteUri);
        foreach (
            string text in new[]
            {
                "Simulated data",
                "ends above the hot outlet",
                "<i>Group 4</i>",
                "The working: Counterflow",
            }
        )
            await browser.SeeAsync(text);
        Assert.Equal(2, await page.Locator("figure svg").CountAsync());
        await browser.AssertAccessibleAsync();
    }

    [Needs("chromium")]
    public async Task The_calculator_rates_and_sizes_and_a_dropped_file_is_analysed()
    {
        await using Browser browser = await Browser.OnDemoAsync("--speed", "1");
        IPage page = browser.Page;
        await browser.OpenAsync("calculator");
        await page.SelectOptionAsync("#start", "finned-double-pipe");
        await page.WaitForSelectorAsync("#results >> text=0.9847");
        await page.FillAsync("[name=length]", "5 kg");
        await page.PressAsync("[name=length]", "Tab");
        await browser.SeeAsync("length cannot be in");
        await page.SelectOptionAsync("#start", "rig demo-1");
        await page.SelectOptionAsync("#goal", "ColdOut");
        await page.FillAsync("#wanted", "45");
        await browser.ClickAsync("Size it");
        await page.WaitForSelectorAsync("#results >> text=45.00");
        await browser.PlotsAsync("sweep", "coldOut", "y > 45");
        await browser.AssertAccessibleAsync();

        await browser.OpenAsync("analyze");
        await page.SetInputFilesAsync(
            "input[type=file]",
            browser.Folder.Write("lab.csv", "T1,T2,T3,T4,F1,F2\n60.0,50.0,20.0,40.0,2.00,1.00\n")
        );
        await browser.SeeAsync("No column could be placed");
        await browser.AssertAccessibleAsync();
        await page.FillAsync("[name=map]", "hotIn=1,hotOut=2,coldIn=3,coldOut=4,hotFlow=5,coldFlow=6");
        await browser.ClickAsync("Analyse again");
        await browser.SeeAsync("The exchanger passes 1380 ±");
    }
}
