using HxController.Monitor.Web;
using HxController.Recording.Watching;

namespace HxController.Monitor.Rigs;

/// <summary>The routes for alarms.</summary>
internal static class AlarmRoutes
{
    public static void MapAlarms(this RouteGroupBuilder api)
    {
        api.MapGet("/alarms", (Alarms alarms) => alarms.Open.Select(alarm => alarm.AsJson()));
        api.MapPost("/alarms/{id:long}/acknowledge", Acknowledge);
    }

    private static IResult Acknowledge(long id, Alarms alarms) =>
        alarms.Acknowledge(id) ? Results.Json(new { ok = true }) : Problem.NotFound("There is no such open alarm.");
}
