using HxController.Lab.Runs;
using HxController.Monitor.Web;
using HxController.Recording.Samples;

namespace HxController.Monitor.Runs;

/// <summary>The routes for stored runs and their reports.</summary>
internal static class RunRoutes
{
    public static void MapRuns(this RouteGroupBuilder api)
    {
        api.MapGet("/runs", (RunStore runs) => HttpJsonBody.Of(runs.All().Select(Listed)))
            .WithOperation("listRuns", "The stored runs, newest first")
            .Produces<ListedRun[]>();
        api.MapPost("/runs", CompareAsync)
            .WithOperation("compareRuns", "Compare two runs, as a new one", 400)
            .WithRequestBody<TwoRuns>()
            .Produces<NewRun>();
        api.MapGet("/runs/{id:long}", ResultsOf)
            .WithOperation("getRun", "A run's results", 404)
            .WithResponse(RunSchema.Results);
        api.MapGet("/runs/{id:long}/report.{format}", ReportAsync)
            .WithOperation("getReport", "A run's report, as html, csv or xlsx", 404)
            .WithFileResponse([.. RunFiles.ContentTypes.Values]);
        api.MapGet("/runs/{id:long}/worksheet.html", (long id, RunStore runs) => WorksheetAsync(id, runs, isKey: false))
            .WithOperation("getWorksheet", "Its readings, with blanks to work out", 404)
            .WithFileResponse("text/html");
        api.MapGet("/runs/{id:long}/key.html", (long id, RunStore runs) => WorksheetAsync(id, runs, isKey: true))
            .WithOperation("getKey", "The worksheet's answers, with the working", 404)
            .WithFileResponse("text/html");
    }

    private static async Task<IResult> WorksheetAsync(long id, RunStore runs, bool isKey)
    {
        if (runs.Find(id) is not { } run)
            return NoRun(id);
        byte[] sheet = await RunFiles.WorksheetAsync(new RunResults(run), isKey);
        return Results.File(sheet, RunFiles.ContentTypes[".html"], $"run-{id}-{(isKey ? "key" : "worksheet")}.html");
    }

    private static ListedRun Listed(RunEntry run) =>
        new(run.Id, run.Name, IsoTime.Of(run.Time), run.Kind, run.Source, run.Simulated);

    private static async Task<IResult> CompareAsync(HttpRequest request, RunStore runs)
    {
        TwoRuns two = await HttpJsonBody.ReadAsync<TwoRuns>(request);
        return HttpJsonBody.Of(new NewRun(runs.Compare(two.First, two.Second).Id));
    }

    private static IResult ResultsOf(long id, RunStore runs) =>
        runs.Find(id) is { } run ? HttpJsonBody.Of(new RunResults(run).AsJson()) : NoRun(id);

    private static async Task<IResult> ReportAsync(long id, string format, RunStore runs)
    {
        string extension = "." + format;
        if (runs.Find(id) is not { } run || !RunFiles.ContentTypes.TryGetValue(extension, out string? type))
            return NoRun(id);
        byte[] report = await RunFiles.RenderAsync(new RunResults(run), extension);
        return Results.File(report, type, $"run-{id}{(run.Data.Simulated ? "-simulated" : "")}{extension}");
    }

    private static IResult NoRun(long id) => ApiError.NotFound($"There is no run {id}, or no such report.");

    /// <summary>The numbers of two runs to compare.</summary>
    private sealed record TwoRuns(long First, long Second);

    private sealed record NewRun(long Id);

    private sealed record ListedRun(long Id, string Name, string Time, RunKind Kind, string Source, bool Simulated);
}
