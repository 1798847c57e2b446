using System.Text;
using System.Text.Json;
using HxController.Monitor.Web;
using HxController.Recording.Alarms;
using HxController.Recording.Rigs;
using HxController.Recording.Samples;
using HxController.Recording.Storage;
using Microsoft.AspNetCore.Http.Features;

namespace HxController.Monitor.Rigs;

/// <summary>The routes for rigs, their samples and their commands.</summary>
internal static class RigRoutes
{
    private const int DefaultPoints = 2000;
    private const int MostCommands = 200;

    public static void MapRigs(this RouteGroupBuilder api)
    {
        api.MapGet("/status", (RigRegistry rigs, WebhookOutbox outbox) =>
                new MonitorStatusResponse(rigs.Malformed, rigs.LastMalformed, rigs.StorageProblem, outbox.Problem)
            )
            .WithOperation("getStatus", "What has gone wrong in receiving, storing and notifying");
        api.MapGet("/rigs", (RigRegistry rigs) => JsonList(rigs.All, WriteRig))
            .WithOperation("listRigs", "Every rig, with its latest sample")
            .WithResponse(RigSchemas.Rigs);
        api.MapGet("/rigs/{rig}/samples", Samples)
            .WithOperation("listSamples", "At most so many samples, oldest first, with the extremes kept", 400, 404)
            .WithResponse(RigSchemas.Samples);
        api.MapGet("/rigs/{rig}/samples.csv", Csv)
            .WithOperation("exportSamples", "Every sample of a span", 400, 404)
            .WithFileResponse("text/csv");
        api.MapGet("/rigs/{rig}/commands", Commands)
            .WithOperation("listCommands", "The last 200 commands, newest first", 404)
            .Produces<LoggedCommandResponse[]>();
        api.MapPost("/rigs/{rig}/commands", SendAsync)
            .WithOperation("sendCommand", "Send a command, and get the rig's reply", 400, 404, 409, 413, 429, 504)
            .WithRequestBody(RigSchemas.Command)
            .WithResponse(RigSchemas.Reply);
    }

    private static IResult Unknown(string rig) => ApiError.NotFound($"There is no rig '{rig}'.");

    private static IResult Commands(string rig, RigRegistry rigs, CommandLog log)
    {
        if (rigs.Find(rig) == null)
            return Unknown(rig);
        List<LoggedCommand> recent = log.Recent(rig, MostCommands);
        return Results.Json(
            recent.Select(entry => new LoggedCommandResponse(IsoTime.Of(entry.Time), entry.Command, entry.Result))
        );
    }

    private static IResult Samples(
        string rig,
        string? from,
        string? to,
        string? points,
        bool? simulated,
        RigRegistry rigs,
        Database database
    )
    {
        if (rigs.Find(rig) is not { } state)
            return Unknown(rig);
        int most = DefaultPoints;
        if (!string.IsNullOrEmpty(points) && !(int.TryParse(points, null, out most) && most >= 1))
            throw new BadInputException("points must be a whole number, 1 or more.");
        (long start, long end) = Range(from, to);
        SampleHistory? history = SampleHistory.Find(database, rig, simulated ?? state.IsSimulated);
        List<SampleRecord> samples = history?.Plot(start, end, Math.Min(most, InputLimits.Points)) ?? [];
        return JsonList(samples, (json, sample) => sample.WriteTo(json));
    }

    private static IResult Csv(
        string rig,
        string? from,
        string? to,
        bool? simulated,
        RigRegistry rigs,
        Database database,
        HttpContext http
    )
    {
        if (
            rigs.Find(rig) is not { } state
            || SampleHistory.Find(database, rig, simulated ?? state.IsSimulated) is not { } history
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

    private static async Task<IResult> SendAsync(string rig, HttpRequest request, CommandSender commandSender)
    {
        byte[] body = new byte[InputLimits.MessageBytes + 1];
        int length = await request.Body.ReadAtLeastAsync(body, body.Length, throwOnEndOfStream: false);
        if (length > InputLimits.MessageBytes && !StopCommandFinder.IsIn(body))
            return ApiError.Of(
                StatusOf(DeliveryStatus.TooLarge),
                $"A command may have {JsonReader.LargestBytes} bytes at most."
            );

        CommandOutcome outcome = await commandSender.SendAsync(rig, body[..length]);
        return outcome.Json is { } reply
            ? Results.Text(reply, "application/json", Encoding.UTF8)
            : ApiError.Of(StatusOf(outcome.Delivery), outcome.Error);
    }

    private static int StatusOf(DeliveryStatus delivery) =>
        delivery switch
        {
            DeliveryStatus.Replied => StatusCodes.Status200OK,
            DeliveryStatus.Malformed => StatusCodes.Status400BadRequest,
            DeliveryStatus.Forbidden => StatusCodes.Status403Forbidden,
            DeliveryStatus.UnknownRig => StatusCodes.Status404NotFound,
            DeliveryStatus.Unreachable => StatusCodes.Status409Conflict,
            DeliveryStatus.TooLarge => StatusCodes.Status413PayloadTooLarge,
            DeliveryStatus.TooMany => StatusCodes.Status429TooManyRequests,
            _ => StatusCodes.Status504GatewayTimeout,
        };

    private static (long From, long To) Range(string? from, string? to) =>
        (IsoTime.Parse(from, "from") ?? SampleHistory.Earliest, IsoTime.Parse(to, "to") ?? SampleHistory.Latest);

    private static void WriteRig(Utf8JsonWriter json, RigState rig)
    {
        json.WriteStartObject();
        json.WriteString("rig", rig.Name);
        json.WriteBoolean("online", rig.Connection != ConnectionStatus.Offline);
        json.WriteBoolean("stale", rig.Connection != ConnectionStatus.Live);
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

    private sealed record MonitorStatusResponse(
        long Malformed,
        string? LastMalformed,
        string? StorageProblem,
        string? WebhookProblem
    );

    private sealed record LoggedCommandResponse(string Time, string Command, string Result);
}
