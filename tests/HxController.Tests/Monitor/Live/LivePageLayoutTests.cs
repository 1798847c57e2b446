using System.Net;
using Microsoft.Playwright;

namespace HxController.Tests.Monitor.Live;

/// <summary>What is in sight, and how one gets about, in Chromium.</summary>
public sealed class LivePageLayoutTests
{
    [Needs("chromium")]
    public async Task The_rig_its_curve_and_Stop_are_in_the_first_screen_and_a_fault_stays_in_sight()
    {
        await using Browser browser = await Browser.OnDemoAsync(speed: 5);
        await browser.OpenAsync("");
        await browser.PlotsAsync("temperatures", "Target", "y === 40");
        foreach ((int width, int height) in new[] { (1920, 1080), (1366, 768), (390, 844) })
        {
            await browser.Page.SetViewportSizeAsync(width, height);
            await browser.InSightAsync(".diagram", "#temperatures .nsewdrag", ".state", "button.stop");
        }

        await browser.Page.GetByLabel("Emergency stop").CheckAsync();
        await browser.InSightAsync("#faults", "button.stop");
    }

    [Needs("chromium")]
    public async Task On_a_phone_a_swipe_over_a_plot_scrolls_and_the_menu_keeps_the_rig()
    {
        await using Browser browser = await Browser.OnDemoAsync(speed: 5);
        await browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = 390, Height = 844 },
                HasTouch = true,
                IsMobile = true,
            }
        );
        IPage page = browser.Page;
        using TestClient rig = await TestClient.ConnectAsync(browser.Monitor.Broker);
        await rig.PublishAsync("hx/mine/telemetry", TestMonitor.Sample(0, "\"hotIn\":50"));
        await browser.OpenAsync("rig/mine");
        await browser.PlotsAsync("temperatures", "Hot in", "y === 50");

        ICDPSession finger = await page.Context.NewCDPSessionAsync(page);
        await Wait.UntilAsync(async () =>
        {
            LocatorBoundingBoxResult box = (await page.Locator("#temperatures .nsewdrag").BoundingBoxAsync())!;
            for (int step = 0; step <= 6; step++)
            {
                object[] points = step == 6 ? [] : [new { x = box.X + 80, y = box.Y + 100 - 20 * step }];
                string type =
                    step == 0 ? "touchStart"
                    : step == 6 ? "touchEnd"
                    : "touchMove";
                await finger.SendAsync("Input.dispatchTouchEvent", new() { ["type"] = type, ["touchPoints"] = points });
            }

            return await page.EvaluateAsync<bool>("scrollY > 0");
        });
        Assert.DoesNotContain("from=", page.Url);
        await page.WaitForSelectorAsync("nav a[href='/experiments/mine']");
    }

    [Needs("chromium")]
    public async Task Labels_of_close_events_do_not_collide()
    {
        await using Browser browser = await Browser.OnDemoAsync(speed: 5);
        await browser.Page.SetViewportSizeAsync(390, 844);
        await browser.OpenAsync("");
        await browser.PlotsAsync("temperatures", "Target", "y === 40");
        for (int target = 30; target <= 44; target += 2)
        {
            await browser.CommandAsync($$"""{"target":{{target}}}""");
            await browser.PlotsAsync("temperatures", "Target", $"y === {target}");
        }

        Assert.Equal(0, await browser.OverlapsAsync("#temperatures .annotation text"));
    }

    [Theory]
    [InlineData("no/such.page", "There is no page at this address")]
    [InlineData("api/nothing", "There is no such route")]
    public async Task A_wrong_address_says_so(string route, string words)
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync();
        using HttpResponseMessage answer = await monitor.Http.GetAsync(route);
        Assert.Equal(HttpStatusCode.NotFound, answer.StatusCode);
        Assert.Contains(words, await answer.Content.ReadAsStringAsync());
    }
}
