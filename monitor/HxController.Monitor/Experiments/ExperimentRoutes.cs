using HxController.Lab.Experiments;
using HxController.Monitor.Web;

namespace HxController.Monitor.Experiments;

/// <summary>The routes that start, follow, answer and stop a rig's experiment.</summary>
internal static class ExperimentRoutes
{
    public static void MapExperiments(this RouteGroupBuilder api)
    {
        const string Route = "/rigs/{rig}/experiment";
        api.MapPost(Route, StartAsync)
            .WithOperation("startExperiment", "Start an experiment", 400)
            .WithRequestBody<ExperimentRequest>()
            .Produces<ExperimentProgress>();
        api.MapGet(Route, (string rig, ExperimentRunner experiments) =>
                After(experiments.Find(rig), it => it.WasPolled = true)
            )
            .WithOperation("getExperiment", "The progress of the present or last experiment", 404)
            .Produces<ExperimentProgress>();
        api.MapPost(Route + "/continue", (string rig, ExperimentRunner experiments) =>
                After(experiments.Find(rig), it => it.Continue())
            )
            .WithOperation("continueExperiment", "Confirm that the prompt's step has been done", 404)
            .Produces<ExperimentProgress>();
        api.MapPost(Route + "/stop", (string rig, ExperimentRunner experiments) =>
                After(experiments.Find(rig), it => it.Stop())
            )
            .WithOperation("stopExperiment", "Stop the experiment and the pumps", 404)
            .Produces<ExperimentProgress>();
    }

    private static async Task<IResult> StartAsync(string rig, HttpRequest request, ExperimentRunner experiments)
    {
        ExperimentRequest wanted = await HttpJsonBody.ReadAsync<ExperimentRequest>(request);
        return HttpJsonBody.Of(experiments.Start(rig, wanted).Progress);
    }

    private static IResult After(Experiment? experiment, Action<Experiment> act)
    {
        if (experiment == null)
            return ApiError.NotFound("No experiment has been started on this rig.");
        act(experiment);
        return HttpJsonBody.Of(experiment.Progress);
    }
}
