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
            .Produces<Progress>();
        api.MapGet(Route, (string rig, Laboratory lab) => After(lab.On(rig), it => it.WasFollowed = true))
            .WithOperation("getExperiment", "How the present or last experiment stands", 404)
            .Produces<Progress>();
        api.MapPost(Route + "/continue", (string rig, Laboratory lab) => After(lab.On(rig), it => it.Continue()))
            .WithOperation("continueExperiment", "Say that what its prompt asks has been done", 404)
            .Produces<Progress>();
        api.MapPost(Route + "/stop", (string rig, Laboratory lab) => After(lab.On(rig), it => it.Stop()))
            .WithOperation("stopExperiment", "Stop it, and the pumps", 404)
            .Produces<Progress>();
    }

    private static async Task<IResult> StartAsync(string rig, HttpRequest request, Laboratory lab)
    {
        ExperimentRequest wanted = await HttpJsonBody.ReadAsync<ExperimentRequest>(request);
        return HttpJsonBody.Of(lab.Start(rig, wanted).Progress);
    }

    private static IResult After(Experiment? experiment, Action<Experiment> act)
    {
        if (experiment == null)
            return ApiError.NotFound("No experiment has been started on this rig.");
        act(experiment);
        return HttpJsonBody.Of(experiment.Progress);
    }
}
