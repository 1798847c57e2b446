using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using HxController.Monitor.Mqtt;
using HxController.Monitor.Storage;

namespace HxController.Monitor.Rigs;

/// <summary>How a command ended, with the HTTP status that says so. <see cref="Json"/> is the rig's reply, where there was one.</summary>
internal sealed record Outcome(int Status, string? Error, string? Json = null)
{
    public bool Accepted => Status == 200 && Error == null;
}

internal sealed record LoggedCommand(long Time, string Command, string Result);

/// <summary>Sends commands, and logs each one that passes the broker, whoever sent it, with its result.</summary>
internal sealed class Commander(
    RigDirectory rigs,
    IMessageBus bus,
    Recorder recorder,
    Database database,
    TimeProvider time
)
{
    private const int MostAwaited = 2000,
        LongestLogged = 2048;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);
    private static readonly JsonDocumentOptions Strict = new()
    {
        MaxDepth = Limits.Nesting,
        AllowDuplicateProperties = false,
    };

    private readonly List<Awaited> awaited = [];

    public Task<Outcome> SendAsync(string rig, object command) =>
        SendAsync(rig, JsonSerializer.SerializeToUtf8Bytes(command));

    public async Task<Outcome> SendAsync(string name, byte[] body)
    {
        if (rigs.Find(name) is not { } rig)
            return new Outcome(404, $"There is no rig '{name}'.");
        if (ObjectIn(body) is not { } command)
            return new Outcome(400, "A command must be one JSON object, with each field once.");
        if (!rig.Commands.Allows())
            return new Outcome(429, $"Over {Limits.CommandsPerSecond} commands in a second.");
        if (command["id"] == null)
            command["id"] = Guid.NewGuid().ToString("N")[..12];
        if (IdOf(command) is not { Length: <= RigCommand.LongestId } id)
            return new Outcome(400, $"id must be text of at most {RigCommand.LongestId} characters.");

        byte[] payload = Encoding.UTF8.GetBytes(
            command.ToJsonString(new JsonSerializerOptions { Encoder = Terminal.Json.Encoder })
        );
        if (payload.Length > JsonReader.LargestBytes)
            return new Outcome(413, $"A command may have {JsonReader.LargestBytes} bytes at most.");
        Awaited wait = Await(name, id, payload, ours: true);
        if (rig.Presence == Presence.Offline)
            Close(wait, new Outcome(409, $"{name} is offline, so the command was not sent."));
        else if (rig.IsOnUsb)
            Close(wait, new Outcome(409, $"{name} is connected by USB, which takes no commands. Use its panel."));
        else
            await bus.PublishAsync(Topics.Of(name, Topics.Command), payload, retain: false);
        return await wait.Done.Task;
    }

    public void Seen(string rig, byte[] payload)
    {
        string? id = IdOf(ObjectIn(payload));
        lock (awaited)
        {
            if (
                awaited.Count >= MostAwaited
                || rigs.Find(rig) == null
                || awaited.Exists(wait => wait.IsOurs && wait.Rig == rig && wait.Id == id)
            )
                return;
        }

        Await(rig, id, payload, ours: false);
    }

    public void Replied(string rig, byte[] payload)
    {
        JsonObject? reply = ObjectIn(payload);
        if (reply?["ok"]?.GetValueKind() is not (JsonValueKind.True or JsonValueKind.False))
            throw new RefusedException("a reply must be a JSON object with ok");
        string? id = IdOf(reply),
            error = (bool)reply["ok"]! ? null : reply["error"]?.ToString() ?? "no reason given";
        Awaited? wait;
        lock (awaited)
            wait = awaited.Find(candidate => candidate.Rig == rig && candidate.Id == id);
        if (wait != null)
            Close(wait, new Outcome(200, error, Encoding.UTF8.GetString(payload)));
    }

    public List<LoggedCommand> Recent(string rig, int count) =>
        database.Query(
            "SELECT time, command, result FROM commands WHERE rig = ?1 ORDER BY id DESC LIMIT ?2",
            row => new LoggedCommand(row.GetInt64(0), row.GetString(1), row.GetString(2)),
            rig,
            count
        );

    private static JsonObject? ObjectIn(byte[] payload)
    {
        try
        {
            var json =
                JsonNode.Parse(
                    payload.AsSpan(payload.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? 3 : 0),
                    documentOptions: Strict
                ) as JsonObject;

            // Bad UTF-8 or half a surrogate pair shows only when text is read.
            _ = json?.ToJsonString();
            return json;
        }
        catch (Exception problem) when (problem is JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    private static string? IdOf(JsonObject? json) =>
        json?["id"]?.GetValueKind() == JsonValueKind.String ? (string?)json["id"] : null;

    // What cannot be parsed may hold a password anywhere, so only its size is kept.
    private static string WithoutSecrets(byte[] payload)
    {
        if (payload.Length > LongestLogged || ObjectIn(payload) is not { } json)
            return $"({payload.Length} bytes that are no command)";
        Redact(json);
        return json.ToJsonString();
    }

    private static void Redact(JsonObject json)
    {
        foreach ((string name, JsonNode? value) in json.ToList())
        {
            if (name.Contains("pass", StringComparison.OrdinalIgnoreCase))
                json[name] = "(hidden)";
            else if (value is JsonObject inner)
                Redact(inner);
        }
    }

    private Awaited Await(string rig, string? id, byte[] payload, bool ours)
    {
        var wait = new Awaited(
            rig,
            id,
            new LoggedCommand(time.GetUtcNow().ToUnixTimeMilliseconds(), WithoutSecrets(payload), ""),
            ours
        );
        lock (awaited)
            awaited.Add(wait);
        wait.Timeout = time.CreateTimer(
            _ => Close(wait, new Outcome(504, $"{rig} did not reply within 5 s.")),
            null,
            Patience,
            Timeout.InfiniteTimeSpan
        );
        return wait;
    }

    private void Close(Awaited wait, Outcome outcome)
    {
        lock (awaited)
        {
            if (!awaited.Remove(wait))
                return;
        }

        wait.Timeout?.Dispose();
        string result = outcome.Accepted ? "accepted" : (outcome.Status == 200 ? "refused: " : "") + outcome.Error;
        recorder.Later(connection =>
            connection.Execute(
                "INSERT INTO commands (rig, time, command, result) VALUES (?1, ?2, ?3, ?4)",
                wait.Rig,
                wait.Entry.Time,
                wait.Entry.Command,
                result
            )
        );
        wait.Done.SetResult(outcome);
    }

    private sealed class Awaited(string rig, string? id, LoggedCommand entry, bool ours)
    {
        public string Rig { get; } = rig;

        public string? Id { get; } = id;

        public LoggedCommand Entry { get; } = entry;

        public bool IsOurs { get; } = ours;

        public ITimer? Timeout { get; set; }

        public TaskCompletionSource<Outcome> Done { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
