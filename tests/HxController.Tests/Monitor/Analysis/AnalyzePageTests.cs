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
        await browser.SeeAsync("No column could be placed");
        await browser.AssertAccessibleAsync();
        await browser.Page.FillAsync("[name=map]", "hotIn=1,hotOut=2,coldIn=3,coldOut=4,hotFlow=5,coldFlow=6");
        await browser.ClickAsync("Analyse again");
        await browser.SeeAsync("The exchanger passes 1380 ±");
    }
}
