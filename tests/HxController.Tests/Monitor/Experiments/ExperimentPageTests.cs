using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace HxController.Tests.Monitor.Experiments;

/// <summary>A teacher's way through the lesson, in Chromium.</summary>
public sealed class ExperimentPageTests
{
    [Needs("chromium")]
    public async Task The_comparison_runs_from_a_click_through_a_reload_to_a_report_and_the_projector()
    {
        await using Browser browser = await Browser.OnDemoAsync(speed: 50);

        // With hand valves it waits for a person, so the reload is sure to fall within it.
        await browser.CommandAsync("""{"mode":"off","settings":{"valves":"hand"}}""");
        await browser.OpenAsync("");
        await browser.SeeAsync("Turn the valves by hand first");

        await RunThroughReloadAsync(browser);
        string report = await DownloadWithNotesAsync(browser, "<i>Group 4</i>");
        await RevealOnProjectorAsync(browser);

        await browser.Page.GotoAsync(new Uri(report).AbsoluteUri);
        string[] expected =
        [
            "Simulated data",
            "ends above the hot outlet",
            "<i>Group 4</i>",
            "Calculation: Counterflow",
        ];
        foreach (string text in expected)
            await browser.SeeAsync(text);
        Assert.Equal(2, await browser.Page.Locator("figure svg").CountAsync());
        Assert.Equal(0, await browser.OverlapsAsync("figure g[font-family] text"));
        await browser.AssertAccessibleAsync();
    }

    [Needs("chromium")]
    public async Task A_stopped_sweep_keeps_its_points_and_the_chart_of_two_tubes_names_the_winner()
    {
        await using Browser browser = await Browser.OnDemoAsync(speed: 100);
        IPage page = browser.Page;
        await browser.OpenAsync("experiments");
        await browser.ClickAsync("Run the sweep");
        await page.GetByText(new Regex("Point [2-9] of")).WaitForAsync();
        await browser.ClickAsync("Stop");
        await page.GetByText("See the results").ClickAsync();
        await page.WaitForSelectorAsync(".report >> text=were kept");

        await browser.OpenAsync("experiments");
        await browser.ClickAsync("Compare two tubes");
        await browser.SeeAsync("Change, foul or clean the tube");
        await browser.OpenAsync("");
        await page.GetByLabel("Fouled tube").CheckAsync();
        await browser.ClickAsync("Done, go on");
        await page.GetByText("See the results").ClickAsync();
        await page.WaitForSelectorAsync("figure >> text=Higher: Before");
    }

    private static async Task RunThroughReloadAsync(Browser browser)
    {
        await browser.OpenAsync("experiments");
        await browser.ClickAsync("Run the comparison");
        await browser.SeeAsync("for parallel flow.");
        await browser.OpenAsync("experiments");
        await browser.ClickAsync("Done, go on");
        await browser.SeeAsync("for counterflow.");
        await browser.ClickAsync("Done, go on");
        await browser.Page.WaitForSelectorAsync("#experiment[data-stage=Done]");
        await browser.AssertAccessibleAsync();
    }

    private static async Task<string> DownloadWithNotesAsync(Browser browser, string notes)
    {
        IPage page = browser.Page;
        await page.GetByText("See the results").ClickAsync();
        await page.FillAsync("#notes", notes);
        await browser.ClickAsync("Save name and notes");
        await page.WaitForSelectorAsync(".notes");
        await browser.AssertAccessibleAsync();
        IDownload download = await page.RunAndWaitForDownloadAsync(() =>
            page.GetByText("Download the report").ClickAsync()
        );
        await download.SaveAsAsync(browser.Folder.File("report.html"));
        return browser.Folder.File("report.html");
    }

    private static async Task RevealOnProjectorAsync(Browser browser)
    {
        await browser.OpenAsync("projector/demo-1");
        Assert.Equal("?", await browser.Page.InnerTextAsync("#coldOut"));
        Assert.Equal(0, await browser.Page.Locator("#comparison").CountAsync());
        await browser.ClickAsync("Show the results");
        await browser.SeeAsync("Counterflow transfers more heat.");
        await browser.AssertAccessibleAsync();
    }
}
