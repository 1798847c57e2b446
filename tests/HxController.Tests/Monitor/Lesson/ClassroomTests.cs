using Microsoft.Playwright;

namespace HxController.Tests.Monitor.Lesson;

/// <summary>A class at work, in Chromium.</summary>
public sealed class ClassroomTests
{
    [Needs("chromium")]
    public async Task A_student_predicts_and_sees_no_result_until_the_teacher_shows_it_on_a_screen_that_fits()
    {
        await using Browser browser = await Browser.OnDemoAsync(speed: 100, hasLinks: true);
        IPage teacher = browser.Page;
        await browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = 390, Height = 844 },
            }
        );
        IPage student = browser.Page;
        await browser.OpenAsync("?key=" + browser.Keys.ViewerToken);
        await student.WaitForSelectorAsync(".diagram");
        Assert.Equal(0, await student.Locator(":disabled:visible").CountAsync());

        browser.Page = teacher;
        await browser.OpenAsync("projector/demo-1");
        await browser.ClickAsync("Ask the class");
        foreach (string choice in new[] { "Parallel flow", "Counterflow" })
            await student.Locator(".ballot").GetByText(choice, new() { Exact = true }).ClickAsync();
        await teacher.WaitForSelectorAsync("#tally >> text=Counterflow 1");
        await teacher.WaitForSelectorAsync("#tally >> text=Parallel flow 0");
        await browser.ClickAsync("Run the comparison");
        await teacher.WaitForSelectorAsync("button.primary:enabled");

        browser.Page = student;
        await browser.OpenAsync("runs/1");
        await student.WaitForSelectorAsync(".ballot [aria-pressed=true]");
        Assert.Equal(403, (await student.APIRequest.GetAsync(browser.Url + "api/runs/1")).Status);
        await browser.AssertAccessibleAsync();

        browser.Page = teacher;
        await browser.ClickAsync("Show the results");
        await student.WaitForSelectorAsync("#revealed >> text=Counterflow transfers more heat.");
        foreach ((int width, int height) in new[] { (1366, 768), (1920, 1080) })
        {
            await teacher.SetViewportSizeAsync(width, height);
            await browser.InSightAsync(".verdict", "#comparison", "#chart-0 .main-svg", "#chart-1 .main-svg");
        }
    }

    [Needs("chromium")]
    public async Task Recorded_points_become_a_run_with_a_worksheet_which_can_be_renamed_found_and_archived()
    {
        await using Browser browser = await Browser.OnDemoAsync(speed: 40);
        IPage page = browser.Page;
        await browser.CommandAsync("""{"mode":"manual","hotPump":0.6,"coldPump":0.6}""");
        await browser.OpenAsync("");
        await Wait.UntilAsync(async () =>
        {
            await browser.ClickAsync("Record this point");
            return await page.Locator("#points tbody tr").CountAsync() > 0;
        });
        await browser.ClickAsync("Finish the table");
        await page.WaitForSelectorAsync(".report >> text=Points recorded by hand");

        using HttpClient http = Loopback.Client(browser.Url);
        string worksheet = await http.GetStringAsync("api/runs/1/worksheet.html");
        Assert.Contains("Cold out, °C", worksheet);
        Assert.DoesNotContain("Calculation:", worksheet);
        Assert.Contains("Calculation:", await http.GetStringAsync("api/runs/1/key.html"));

        await browser.OpenAsync("experiments");
        await browser.ClickAsync("Rename run 1");
        await page.GetByLabel("New name").FillAsync("<i>Group 4</i>");
        await browser.ClickAsync("Save");
        // The search also covers the date, so any digit could match.
        await page.GetByLabel("Search the runs").FillAsync("group five");
        await page.WaitForSelectorAsync("#runs >> text=No runs.");
        await page.GetByLabel("Search the runs").FillAsync("group 4");
        await page.Locator("#runs tbody input").CheckAsync();
        await browser.ClickAsync("Archive");
        await page.WaitForSelectorAsync("#runs >> text=No runs.");
        await page.GetByLabel("Show archived runs").CheckAsync();
        await browser.SeeAsync("<i>Group 4</i>");
    }

    [Needs("chromium")]
    public async Task A_step_tests_gains_are_applied_and_a_schedule_shows_ahead_with_that_run_overlaid()
    {
        await using Browser browser = await Browser.OnDemoAsync(speed: 100);
        IPage page = browser.Page;
        await browser.OpenAsync("experiments");
        await browser.ClickAsync("Run the step test");
        await page.GetByText("See the results").ClickAsync();
        await browser.ClickAsync("Lambda");
        await browser.SeeAsync("Lambda: applied");
        await browser.AssertAccessibleAsync();

        await browser.OpenAsync("experiments");
        await page.GetByLabel("Hold 2").FillAsync("9000");
        await browser.ClickAsync("Run the schedule");
        await browser.PlotsAsync("temperatures", "Planned", "y === 42");
        await browser.PlotsAsync("temperatures", "Target", "y === 42");
        await page.WaitForSelectorAsync(
            "#controller option:checked[value=pid]",
            new() { State = WaitForSelectorState.Attached }
        );
        await browser.ClickAsync("All");
        await page.SelectOptionAsync("#behind", "1");
        await browser.PlotsAsync("temperatures", "Earlier cold out", "y > 20");
    }
}
