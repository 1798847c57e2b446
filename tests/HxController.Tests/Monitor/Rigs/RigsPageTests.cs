using Microsoft.Playwright;

namespace HxController.Tests.Monitor.Rigs;

/// <summary>The page of all rigs, in Chromium.</summary>
public sealed class RigsPageTests
{
    [Needs("chromium")]
    public async Task An_alarm_shows_until_it_is_acknowledged()
    {
        await using Browser browser = await Browser.OnDemoAsync(speed: 1);
        using TestClient rig = await TestClient.ConnectAsync(browser.Monitor.Broker);
        await browser.OpenAsync("rigs");
        await rig.PublishAsync("hx/mine/telemetry", TestMonitor.Sample(0, "\"faults\":[\"overTemperature\"]"));
        await browser.SeeAsync("mine: Water too hot.");
        await rig.PublishAsync("hx/mine/status", "offline");
        await browser.SeeAsync("mine: Offline.");
        await browser.AssertAccessibleAsync();
        await browser.ClickAsync("Acknowledge all");
        await browser.Page.WaitForSelectorAsync("#alarms", new() { State = WaitForSelectorState.Detached });
    }
}
