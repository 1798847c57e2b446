using System.Text;
using System.Text.Json;
using HxController.Lab.Points;
using HxController.Monitor.Web;
using HxController.Recording.Rigs;
using HxController.Recording.Samples;
using HxController.Recording.Storage;
using HxController.Recording.Watching;
using Microsoft.AspNetCore.Http.Features;

namespace HxController.Monitor.Rigs;

/// <summary>The routes for rigs, their samples and their commands.</summary>
internal static class RigRoutes
{
    private const int DefaultPoints = 2000;
    private const int MostCommands = 200;

    public static void MapRigs(this RouteGroupBuilder api)
    {
        api.MapGet("/status", (RigDirectory rigs, Outbox outbox) =>
                new Status(rigs.Malformed, rigs.LastMalformed, rigs.StorageProblem, outbox.Problem)
            )
            .Called("getStatus", "What has gone wrong in receiving, storing and notifying");
        api.MapGet("/rigs", (RigDirectory rigs) => JsonList(rigs.All, WriteRig))
            .Called("listRigs", "Every rig, with its latest sample")
            .Gives(RigSchemas.Rigs);
        api.MapGet("/rigs/{rig}/samples", Samples)
            .Called("listSamples", "At most so many samples, oldest first, with the extremes kept", 400, 404)
            .Gives(RigSchemas.Samples);
        api.MapGet("/rigs/{rig}/samples.csv", Csv)
            .Called("exportSamples", "Every sample of a span", 400, 404)
            .GivesFile("text/csv");
        api.MapGet("/rigs/{rig}/commands", Commands)
            .Called("listCommands", "The last 200 commands, newest first", 404)
            .Produces<PastCommand[]>();
        api.MapPost("/rigs/{rig}/commands", SendAsync)
            .Called("sendCommand", "Send a command, and get the rig's reply", 400, 404, 409, 413, 429, 504)
            .Takes(RigSchemas.Command)
            .Gives(RigSchemas.Reply);
    }

    private static IResult Unknown(string rig) => Problem.NotFound($"There is no rig '{rig}'.");

    private static IResult Commands(string rig, RigDirectory rigs, CommandLog log)
    {
        if (rigs.Find(rig) == null)
            return Unknown(rig);
        List<LoggedCommand> recent = log.Recent(rig, MostCommands);
        return Results.Json(
            recent.Select(entry => new PastCommand(IsoTime.Of(entry.Time), entry.Command, entry.Result))
        );
    }

    private static IResult Samples(
        string rig,
        string? from,
        string? to,
        string? points,
        bool? simulated,
        RigDirectory rigs,
        Database database
    )
    {
        if (rigs.Find(rig) is not { } state)
            return Unknown(rig);
        int most = DefaultPoints;
        if (!string.IsNullOrEmpty(points) && !(int.TryParse(points, null, out most) && most >= 1))
            throw new BadInputException("points must be a whole number, 1 or more.");
        (long start, long end) = Range(from, to);
        History? history = History.Find(database, rig, simulated ?? state.IsSimulated);
        List<SampleRecord> samples = history?.Plot(start, end, Math.Min(most, Limits.Points)) ?? [];
        return JsonList(samples, (json, sample) => sample.WriteTo(json));
    }

    private static IResult Csv(
        string rig,
        string? from,
        string? to,
        bool? simulated,
        RigDirectory rigs,
        Database database,
        HttpContext http
    )
    {
        if (
            rigs.Find(rig) is not { } state
            || History.Find(database, rig, simulated ?? state.IsSimulated) is not { } history
        )
            return Unknown(rig);
        (long start, long end) = Range(from, to);
        http.Features.Get<IHttpBodyControlFeature>()!.AllowSynchronousIO = true;
        void Write(Stream body)
        {
            using var writer = new StreamWriter(body, bufferSize: 1 << 16, leaveOpen: true);
            CsvExport.Write(writer, [history], start, end, _ => http.RequestAborted.ThrowIfCancellationRequested());
        }

        // On a thread of its own, since the export blocks for as long as the download lasts.
        Task WriteAsync(Stream body) => Task.Factory.StartNew(() => Write(body), TaskCreationOptions.LongRunning);
        string mark =
            history.IsReplay ? "-replay"
            : history.Simulated ? "-simulated"
            : "";
        return Results.Stream(WriteAsync, "text/csv", $"{rig}{mark}.csv");
    }

    private static async Task<IResult> SendAsync(string rig, HttpRequest request, Commander commander)
    {
        byte[] body = new byte[Limits.MessageBytes + 1];
        int length = await request.Body.ReadAtLeastAsync(body, body.Length, throwOnEndOfStream: false);
        if (length > Limits.MessageBytes && !StopFinder.IsIn(body))
            return Problem.Of(
                StatusOf(Delivery.TooLarge),
                $"A command may have {JsonReader.LargestBytes} bytes at most."
            );

        Outcome outcome = await commander.SendAsync(rig, body[..length]);
        return outcome.Json is { } reply
            ? Results.Text(reply, "application/json", Encoding.UTF8)
            : Problem.Of(StatusOf(outcome.Delivery), outcome.Error);
    }

    private static int StatusOf(Delivery delivery) =>
        delivery switch
        {
            Delivery.Replied => StatusCodes.Status200OK,
            Delivery.Malformed => StatusCodes.Status400BadRequest,
            Delivery.Forbidden => StatusCodes.Status403Forbidden,
            Delivery.UnknownRig => StatusCodes.Status404NotFound,
            Delivery.Unreachable => StatusCodes.Status409Conflict,
            Delivery.TooLarge => StatusCodes.Status413PayloadTooLarge,
            Delivery.TooMany => StatusCodes.Status429TooManyRequests,
            _ => StatusCodes.Status504GatewayTimeout,
        };

    private static (long From, long To) Range(string? from, string? to) =>
        (IsoTime.Parse(from, "from") ?? History.Earliest, IsoTime.Parse(to, "to") ?? History.Latest);

    private static void WriteRig(Utf8JsonWriter json, RigState rig)
    {
        json.WriteStartObject();
        json.WriteString("rig", rig.Name);
        json.WriteBoolean("online", rig.Presence != Presence.Offline);
        json.WriteBoolean("stale", rig.Presence != Presence.Live);
        json.WritePropertyName("sample");
        if (rig.Latest is { } sample)
            sample.WriteTo(json);
        else
            json.WriteNullValue();
        json.WritePropertyName("info");
        json.WriteRawValue(rig.Info?.Json ?? "null");
        json.WriteEndObject();
    }

    private static IResult JsonList<T>(IEnumerable<T> items, Action<Utf8JsonWriter, T> write) =>
        Results.Stream(
            async body =>
            {
                await using var json = new Utf8JsonWriter(body, new JsonWriterOptions { SkipValidation = true });
                json.WriteStartArray();
                foreach (T item in items)
                {
                    write(json, item);
                    if (json.BytesPending > 1 << 18)
                        await json.FlushAsync();
                }

                json.WriteEndArray();
            },
            "application/json"
        );

    private sealed record Status(long Malformed, string? LastMalformed, string? StorageProblem, string? WebhookProblem);

    private sealed record PastCommand(string Time, string Command, string Result);
}
