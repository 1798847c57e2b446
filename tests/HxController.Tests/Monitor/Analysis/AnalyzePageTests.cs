namespace HxController.Tests.Monitor.Analysis;

/// <summary>The page that analyses a table, in Chromium.</summary>
public sealed class AnalyzePageTests
{
    [Needs("chromium")]
    public async Task A_dropped_file_is_analysed_once_its_columns_have_been_named()
    {
        await using Browser browser = await Browser.OnDemoAsync(speed: 1);
        await browser.OpenAsync("analyze");
        string file = browser.Folder.Write("lab.csv", "T1,T2,T3,T4,F1,F2\n60.0,50.0,20.0,40.0,2.00,1.00\n");
        await browser.Page.SetInputFilesAsync("input[type=file]", file);
        await browser.SeeAsync("No column was recognised as hot inlet");
        string[] roles = ["HotIn", "HotOut", "ColdIn", "ColdOut", "HotFlow", "ColdFlow"];
        foreach ((int index, string role) in roles.Index())
        {
            await browser.Page.SelectOptionAsync($"[name=role-{index + 1}]", role);
            await browser.Page.WaitForSelectorAsync($"[name=unit-{index + 1}]");
        }
        await browser.SeeAsync("The exchanger transfers 1380 ±");
        await browser.SeeAsync("counterflow was assumed");
        await browser.SeeAsync("To change this, use “Arrangement”.");
        await browser.AssertAccessibleAsync();

        // The other flow follows, since that balances the energy: 1380.6 W × 3.785.
        await browser.Page.SelectOptionAsync("[name=unit-5]", "gpm");
        await browser.Page.SelectOptionAsync("[name=arrangement]", "parallel");
        await browser.SeeAsync("The exchanger transfers 5230 ±");
        await browser.SeeAsync("--arrangement parallel");
        string[] command = (await browser.Page.InnerTextAsync("#command")).Replace("\"", "").Split(' ');
        CommandResult same = await Hxctl.RunAsync(["analyze", file, .. command[3..], "--json"]);
        Check.Within(5226 / 21.640, (double?)same.Json["runs"]![0]!["ua"], 0.001);

        await browser.ClickAsync("Save as a run");
        await browser.SeeAsync("Download the report");
        await browser.SeeAsync("The exchanger transfers 5230 ±");
    }
}
