namespace HxController.Tests.Monitor.Settings;

/// <summary>The settings page, in Chromium.</summary>
public sealed class SettingsPageTests
{
    [Needs("chromium")]
    public async Task A_setting_that_the_rig_refuses_can_be_corrected_and_saved()
    {
        await using Browser browser = await Browser.OnDemoAsync(speed: 5);
        await browser.CommandAsync("""{"mode":"off"}""");
        await browser.OpenAsync("rig/demo-1/settings");
        await browser.Page.FillAsync("[name=tubeOuterDiameter]", "20");
        await browser.ClickAsync("Save to the rig");
        await browser.SeeAsync("shell diameter must be larger");
        await browser.Page.FillAsync("[name=tubeOuterDiameter]", "10");
        await browser.Page.GetByLabel("Max temperature").FillAsync("35");
        await browser.ClickAsync("Save to the rig");
        await browser.SeeAsync("max temperature 35 is below the target, 40; lower the target first");
        await browser.Page.GetByLabel("Max temperature").FillAsync("58");
        await browser.ClickAsync("Save to the rig");
        await browser.SeeAsync("Settings: accepted");
        await browser.AssertAccessibleAsync();
    }
}
