using Microsoft.Playwright;

namespace HxController.Benchmarks;

/// <summary>Follows docs/getting-started.md in Chromium, and saves its pictures to docs/images.</summary>
internal static class Screenshots
{
    private const int Width = 1280;
    private const int Height = 800;

    public static async Task RunAsync(TempFolder folder)
    {
        using ChildProcess demo = await ChildProcess.MonitorAsync($"demo", folder.Path);
        using IPlaywright playwright = await Playwright.CreateAsync();
        await using IBrowser browser = await InstalledPrograms.LaunchChromiumAsync(playwright);
        IPage page = await browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = Width, Height = Height },
            }
        );
        page.SetDefaultTimeout((float)Wait.Deadline.TotalMilliseconds);
        await page.GotoAsync(demo.PageUrl);
        await page.WaitForSelectorAsync("[data-interactive=yes]");

        await ChangeTargetAsync(page);
        await SimulateFaultAsync(page);
        await CompareAsync(page);
    }

    private static async Task ChangeTargetAsync(IPage page)
    {
        await page.GetByText("✓ Steady").WaitForAsync();
        await page.FillAsync("#target", "43");
        await ClickAsync(page, "Set");
        await page.GetByText("Settling:").WaitForAsync();
        await page.WaitForFunctionAsync("Math.abs(coldOut.textContent - 43) < 0.15");
        await page.GetByText("✓ Steady").WaitForAsync();
        await page.ScreenshotAsync(new() { Path = PathOf("live") });
    }

    private static async Task SimulateFaultAsync(IPage page)
    {
        await page.GetByLabel("Kinked hose").CheckAsync();
        await page.GetByText("No cold flow.").WaitForAsync();
        await page.Locator(".bar").ScreenshotAsync(new() { Path = PathOf("fault") });
        await page.GetByLabel("Kinked hose").UncheckAsync();
        await ClickAsync(page, "Clear faults");
        await page.Locator("#faults").WaitForAsync(new() { State = WaitForSelectorState.Detached });
    }

    private static async Task CompareAsync(IPage page)
    {
        await page.GetByRole(AriaRole.Link, new() { Name = "Experiments" }).ClickAsync();
        await page.GetByText("Run the comparison").WaitForAsync();
        await page.Locator(".offer").First.ScreenshotAsync(new() { Path = PathOf("comparison") });
        await ClickAsync(page, "Run the comparison");
        await page.GetByText("See the results").ClickAsync();
        await page.GetByText("Download the report").WaitForAsync();
        await page.ScreenshotAsync(new() { Path = PathOf("report") });
        Console.WriteLine(
            await page.Locator(".verdict, .verdict + p")
                .EvaluateAllAsync<string>("all => all.map(p => p.innerText).join(' ')")
        );
    }

    private static Task ClickAsync(IPage page, string button) =>
        page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    private static string PathOf(string name) => Repo.PathOf($"docs/images/{name}.png");
}
