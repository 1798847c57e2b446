using HxController.Monitor.Web;
using HxController.Recording.Alarms;

namespace HxController.Monitor.Rigs;

/// <summary>The routes for alarms.</summary>
internal static class AlarmRoutes
{
    public static void MapAlarms(this RouteGroupBuilder api)
    {
        api.MapGet("/alarms", (AlarmManager alarms) => alarms.Unacknowledged.Select(alarm => alarm.AsJson()))
            .WithOperation("listAlarms", "The alarms that nobody has acknowledged");
        api.MapPost("/alarms/{id:long}/acknowledge", Acknowledge)
            .WithOperation("acknowledgeAlarm", "Close an alarm", 404)
            .Produces<SuccessResponse>();
        api.MapPost("/alarms/test", TestAsync)
            .WithOperation("testWebhook", "Send a test to the webhook", 404, 502)
            .Produces<SuccessResponse>();
    }

    private static async Task<IResult> TestAsync(WebhookOutbox outbox, TimeProvider time)
    {
        if (outbox.Webhook is not { } webhook)
            return ApiError.NotFound("The monitor was started without --webhook.");
        return await webhook.TestAsync(time) is { } failure
            ? ApiError.Of(StatusCodes.Status502BadGateway, failure.Reason)
            : Results.Json(new SuccessResponse());
    }

    private static IResult Acknowledge(long id, AlarmManager alarms) =>
        alarms.Acknowledge(id)
            ? Results.Json(new SuccessResponse())
            : ApiError.NotFound("There is no such open alarm.");
}
