using System.Text;
using System.Text.Json;
using HxController.Monitor.Samples;
using HxController.Monitor.Storage;
using Microsoft.AspNetCore.Http.Features;

namespace HxController.Monitor.Rigs;

internal static class RigRoutes
{
    private const int DefaultPoints = 2000;

    public static void MapRigs(this RouteGroupBuilder api)
    {
        api.MapGet("/status", (RigDirectory rigs) => new
            {
                malformed = rigs.Malformed,
                lastMalformed = rigs.LastMalformed,
                storageProblem = rigs.StorageProblem,
            });
        api.MapGet("/rigs", (RigDirectory rigs) => JsonList(rigs.All, WriteRig));
        api.MapGet("/rigs/{rig}/samples", Samples);
        api.MapGet("/rigs/{rig}/samples.csv", Csv);
        api.MapGet("/rigs/{rig}/commands", (string rig, RigDirectory rigs, Commander commander) => rigs.Find(rig)
            == null
                ? Unknown(rig)
                : Results.Json(
                    commander
                        .Recent(rig, 200)
                        .Select(entry => new
                        {
                            time = SampleRecord.IsoTime(entry.Time),
                            command = entry.Command,
                            result = entry.Result,
                        })
                ));
        api.MapPost("/rigs/{rig}/commands", SendAsync);
    }

    public static IResult Problem(int status, string? error) =>
        Results.Json(new { ok = false, error }, statusCode: status);

    private static IResult Unknown(string rig) => Problem(404, $"There is no rig '{rig}'.");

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
        List<SampleRecord> samples = History
            .Find(database, rig, simulated ?? state.IsSimulated)
            ?.Plot(start, end, Math.Min(most, Limits.Points))
            ?? [];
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
        return Results.Stream(
            body =>
                Task.Factory.StartNew(
                    () =>
                    {
                        using var writer = new StreamWriter(body, bufferSize: 1 << 16, leaveOpen: true);
                        CsvExport.Write(writer, [history], start, end, _ =>
                            http.RequestAborted.ThrowIfCancellationRequested()
                        );
                    },
                    TaskCreationOptions.LongRunning
                ),
            "text/csv",
            $"{rig}{(history.Simulated ? "-simulated" : "")}.csv"
        );
    }

    private static async Task<IResult> SendAsync(string rig, HttpRequest request, Commander commander)
    {
        byte[] body = new byte[Limits.MessageBytes + 1];
        int length = await request.Body.ReadAtLeastAsync(body, body.Length, throwOnEndOfStream: false);
        if (length > Limits.MessageBytes)
            return Problem(413, $"A command may have {JsonReader.LargestBytes} bytes at most.");
        Outcome outcome = await commander.SendAsync(rig, body[..length]);
        return outcome.Json is { } reply
            ? Results.Text(reply, "application/json", Encoding.UTF8)
            : Problem(outcome.Status, outcome.Error);
    }

    private static (long From, long To) Range(string? from, string? to) =>
        (DataCommands.ParseTime(from, "from") ?? History.Earliest, DataCommands.ParseTime(to, "to") ?? History.Latest);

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
                await using var json = new Utf8JsonWriter(body);
                json.WriteStartArray();
                foreach (T item in items)
                {
                    write(json, item);
                    if (json.BytesPending > 1 << 15)
                        await json.FlushAsync();
                }

                json.WriteEndArray();
            },
            "application/json"
        );
}
