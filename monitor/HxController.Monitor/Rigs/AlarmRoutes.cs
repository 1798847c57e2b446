using HxController.Monitor.Web;
using HxController.Recording.Watching;

namespace HxController.Monitor.Rigs;

/// <summary>The routes for alarms.</summary>
internal static class AlarmRoutes
{
    public static void MapAlarms(this RouteGroupBuilder api)
    {
        api.MapGet("/alarms", (Alarms alarms) => alarms.Open.Select(alarm => alarm.AsJson()))
            .Called("listAlarms", "The alarms that nobody has acknowledged");
        api.MapPost("/alarms/{id:long}/acknowledge", Acknowledge)
            .Called("acknowledgeAlarm", "Close an alarm", 404)
            .Produces<Done>();
        api.MapPost("/alarms/test", TestAsync)
            .Called("testWebhook", "Send a test to the webhook", 404, 502)
            .Produces<Done>();
    }

    private static async Task<IResult> TestAsync(Outbox outbox, TimeProvider time)
    {
        if (outbox.Webhook is not { } webhook)
            return Problem.NotFound("The monitor was started without --webhook.");
        return await webhook.TestAsync(time) is { } failure
            ? Problem.Of(StatusCodes.Status502BadGateway, failure.Reason)
            : Results.Json(new Done());
    }

    private static IResult Acknowledge(long id, Alarms alarms) =>
        alarms.Acknowledge(id) ? Results.Json(new Done()) : Problem.NotFound("There is no such open alarm.");
}
