using Microsoft.Playwright;

namespace HxController.Tests.Monitor.Calculator;

/// <summary>The calculator, in Chromium.</summary>
public sealed class CalculatorPageTests
{
    [Needs("chromium")]
    public async Task It_rates_an_example_names_a_mistake_and_sizes_a_rig()
    {
        await using Browser browser = await Browser.OnDemoAsync(speed: 20);
        IPage page = browser.Page;

        // The rig is sized at the inlets that it has, so its hot probe must have warmed.
        await browser.OpenAsync("");
        await browser.PlotsAsync("temperatures", "Hot in", "y > 54");
        await browser.OpenAsync("calculator");
        await page.SelectOptionAsync("#start", "finned-double-pipe");
        await page.WaitForSelectorAsync("#results >> text=0.9847");
        await page.FillAsync("[name=length]", "5 kg");
        await page.PressAsync("[name=length]", "Tab");
        await browser.SeeAsync("length cannot be in");
        await page.FillAsync("[name=length]", "5 m");
        await page.FillAsync("[name='tube.outerDiameter']", "44 mm");
        await page.PressAsync("[name='tube.outerDiameter']", "Tab");
        await browser.SeeAsync("“Tube: Material” is missing");

        await page.SelectOptionAsync("#start", "rig demo-1");
        await page.SelectOptionAsync("#goal", "ColdOut");
        await page.FillAsync("#wanted", "45");
        await browser.ClickAsync("Solve");
        await page.WaitForSelectorAsync("#results >> text=45.00");
        await browser.PlotsAsync("sweep", "cold outlet", "y > 45");
        await browser.AssertAccessibleAsync();
    }
}
