using System.Text.Json;
using HxController.Monitor.Rigs;
using HxController.Monitor.Runs;

namespace HxController.Monitor.Experiments;

internal static class ExperimentRoutes
{
    private static readonly JsonSerializerOptions Strict = new(Terminal.Json)
    {
        UnmappedMemberHandling = System.Text.Json.Serialization.JsonUnmappedMemberHandling.Disallow,
        RespectRequiredConstructorParameters = true,
    };

    public static void MapExperiments(this RouteGroupBuilder api)
    {
        api.MapPost("/rigs/{rig}/experiment", async (string rig, HttpRequest request, Laboratory lab) =>
            Json(lab.Start(rig, await ReadAsync<ExperimentRequest>(request)).Progress)
        );
        api.MapGet("/rigs/{rig}/experiment", (string rig, Laboratory lab) => With(lab.On(rig), _ => { }));
        api.MapPost("/rigs/{rig}/experiment/continue", (string rig, Laboratory lab) =>
            With(lab.On(rig), experiment => experiment.Continue())
        );
        api.MapPost("/rigs/{rig}/experiment/stop", (string rig, Laboratory lab) =>
            With(lab.On(rig), experiment => experiment.Stop())
        );
        api.MapGet("/runs", (RunStore runs) => Json(
                runs.All()
                    .Select(run => new
                    {
                        run.Id,
                        run.Name,
                        Time = Samples.SampleRecord.IsoTime(run.Time),
                        run.Kind,
                        run.Source,
                        run.Simulated,
                    })
            ));
        api.MapPost("/runs", async (HttpRequest request, RunStore runs) =>
        {
            TwoRuns two = await ReadAsync<TwoRuns>(request);
            return Json(new { runs.Compare(two.First, two.Second).Id });
        });
        api.MapGet("/runs/{id:long}", (long id, RunStore runs) =>
            runs.Find(id) is { } run ? Json(new RunResults(run).AsJson()) : NoRun(id)
        );
        api.MapGet("/runs/{id:long}/report.{format}", async (long id, string format, RunStore runs) =>
            runs.Find(id) is { } run && RunFiles.ContentTypes.TryGetValue("." + format, out string? type)
                ? Results.File(
                    await RunFiles.RenderAsync(new RunResults(run), "." + format),
                    type,
                    $"run-{id}{(run.Data.Simulated ? "-simulated" : "")}.{format}"
                )
                : NoRun(id)
        );
    }

    private static IResult Json(object value) => Results.Json(value, Terminal.Json);

    private static IResult NoRun(long id) => RigRoutes.Problem(404, $"There is no run {id}, or no such report.");

    private static IResult With(Experiment? experiment, Action<Experiment> act)
    {
        if (experiment == null)
            return RigRoutes.Problem(404, "No experiment has been started on this rig.");
        act(experiment);
        return Json(experiment.Progress);
    }

    private static async Task<T> ReadAsync<T>(HttpRequest request)
    {
        try
        {
            return await JsonSerializer.DeserializeAsync<T>(request.Body, Strict) ?? throw new JsonException();
        }
        catch (JsonException problem)
        {
            throw new BadInputException(
                $"The request is not the JSON that this route takes, at {problem.Path ?? "$"}."
            );
        }
    }

    private sealed record TwoRuns(long First, long Second);
}
