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
            .Produces<RunListResponse[]>();
        api.MapPost("/runs", CompareAsync)
            .WithOperation("compareRuns", "Compare two runs, as a new one", 400)
            .WithRequestBody<CompareRunsRequest>()
            .Produces<CreatedRunResponse>();
        api.MapGet("/runs/{id:long}", ResultsOf)
            .WithOperation("getRun", "A run's results", 404)
            .WithResponse(RunResultsSchema.Results);
        api.MapGet("/runs/{id:long}/report.{format}", ReportAsync)
            .WithOperation("getReport", "A run's report, as html, csv or xlsx", 404)
            .WithFileResponse([.. ReportFiles.ContentTypes.Values]);
        api.MapGet("/runs/{id:long}/worksheet.html", (long id, RunStore runs) => WorksheetAsync(id, runs, isKey: false))
            .WithOperation("getWorksheet", "A worksheet with the run's readings and blank results", 404)
            .WithFileResponse("text/html");
        api.MapGet("/runs/{id:long}/key.html", (long id, RunStore runs) => WorksheetAsync(id, runs, isKey: true))
            .WithOperation("getKey", "The worksheet's answer key, with the calculations", 404)
            .WithFileResponse("text/html");
    }

    private static async Task<IResult> WorksheetAsync(long id, RunStore runs, bool isKey)
    {
        if (runs.Find(id) is not { } run)
            return NoRun(id);
        byte[] sheet = await ReportFiles.WorksheetAsync(new RunResults(run), isKey);
        return Results.File(sheet, ReportFiles.ContentTypes[".html"], $"run-{id}-{(isKey ? "key" : "worksheet")}.html");
    }

    private static RunListResponse Listed(RunListEntry run) =>
        new(run.Id, run.Name, IsoTime.Of(run.Time), run.Kind, run.Source, run.Simulated);

    private static async Task<IResult> CompareAsync(HttpRequest request, RunStore runs)
    {
        CompareRunsRequest two = await HttpJsonBody.ReadAsync<CompareRunsRequest>(request);
        return HttpJsonBody.Of(new CreatedRunResponse(runs.Compare(two.First, two.Second).Id));
    }

    private static IResult ResultsOf(long id, RunStore runs) =>
        runs.Find(id) is { } run ? HttpJsonBody.Of(new RunResults(run).AsJson()) : NoRun(id);

    private static async Task<IResult> ReportAsync(long id, string format, RunStore runs)
    {
        string extension = "." + format;
        if (runs.Find(id) is not { } run || !ReportFiles.ContentTypes.TryGetValue(extension, out string? type))
            return NoRun(id);
        byte[] report = await ReportFiles.RenderAsync(new RunResults(run), extension);
        return Results.File(report, type, $"run-{id}{(run.Data.Simulated ? "-simulated" : "")}{extension}");
    }

    private static IResult NoRun(long id) => ApiError.NotFound($"There is no run {id}, or no such report.");

    /// <summary>The numbers of two runs to compare.</summary>
    private sealed record CompareRunsRequest(long First, long Second);

    private sealed record CreatedRunResponse(long Id);

    private sealed record RunListResponse(
        long Id,
        string Name,
        string Time,
        RunKind Kind,
        string Source,
        bool Simulated
    );
}
