using HxController.Lab.Runs;
using HxController.Monitor.Web;
using HxController.Recording.Samples;

namespace HxController.Monitor.Runs;

/// <summary>The routes for stored runs and their reports.</summary>
internal static class RunRoutes
{
    public static void MapRuns(this RouteGroupBuilder api)
    {
        api.MapGet("/runs", (RunStore runs) => JsonBody.Of(runs.All().Select(Listed)));
        api.MapPost("/runs", CompareAsync);
        api.MapGet("/runs/{id:long}", ResultsOf);
        api.MapGet("/runs/{id:long}/report.{format}", ReportAsync);
    }

    private static object Listed(RunEntry run) =>
        new
        {
            run.Id,
            run.Name,
            Time = IsoTime.Of(run.Time),
            run.Kind,
            run.Source,
            run.Simulated,
        };

    private static async Task<IResult> CompareAsync(HttpRequest request, RunStore runs)
    {
        TwoRuns two = await JsonBody.ReadAsync<TwoRuns>(request);
        return JsonBody.Of(new { runs.Compare(two.First, two.Second).Id });
    }

    private static IResult ResultsOf(long id, RunStore runs) =>
        runs.Find(id) is { } run ? JsonBody.Of(new RunResults(run).AsJson()) : NoRun(id);

    private static async Task<IResult> ReportAsync(long id, string format, RunStore runs)
    {
        string extension = "." + format;
        if (runs.Find(id) is not { } run || !RunFiles.ContentTypes.TryGetValue(extension, out string? type))
            return NoRun(id);
        byte[] report = await RunFiles.RenderAsync(new RunResults(run), extension);
        return Results.File(report, type, $"run-{id}{(run.Data.Simulated ? "-simulated" : "")}{extension}");
    }

    private static IResult NoRun(long id) => Problem.NotFound($"There is no run {id}, or no such report.");

    /// <summary>The numbers of two runs to compare.</summary>
    private sealed record TwoRuns(long First, long Second);
}
