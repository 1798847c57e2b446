using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using HxController.Recording.Files;
using HxController.Recording.Mqtt;
using static HxController.Recording.Rigs.CommandJson;

namespace HxController.Recording.Rigs;

/// <summary>Sends commands, and matches each one that passes the broker, whoever sent it, with its reply.</summary>
internal sealed class Commander(RigDirectory rigs, IMessageBus bus, CommandLog log, TimeProvider time)
{
    private const int MostAwaited = 2000;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);
    private static readonly JsonSerializerOptions Unescaped = new() { Encoder = JsonFormat.Readable.Encoder };

    private readonly List<Awaited> awaited = [];

    public Task<Outcome> SendAsync(string rig, object command) =>
        SendAsync(rig, JsonSerializer.SerializeToUtf8Bytes(command));

    public async Task<Outcome> SendAsync(string name, byte[] body)
    {
        if (rigs.Find(name) is not { } rig)
            return new Outcome(Delivery.UnknownRig, $"There is no rig '{name}'.");
        if (ObjectIn(body) is not { } command)
            return new Outcome(Delivery.Malformed, "A command must be one JSON object, with each field once.");
        if (!rig.Commands.Allows())
            return new Outcome(Delivery.TooMany, $"Over {Limits.CommandsPerSecond} commands in a second.");
        if (command["id"] == null)
            command["id"] = Guid.NewGuid().ToString("N")[..12];
        if (IdOf(command) is not { Length: <= CommandMessage.LongestId } id)
            return new Outcome(
                Delivery.Malformed,
                $"id must be text of at most {CommandMessage.LongestId} characters."
            );

        byte[] payload = Encoding.UTF8.GetBytes(command.ToJsonString(Unescaped));
        if (payload.Length > JsonReader.LargestBytes)
            return new Outcome(Delivery.TooLarge, $"A command may have {JsonReader.LargestBytes} bytes at most.");
        Awaited wait = Await(name, id, payload, ours: true);
        if (rig.Presence == Presence.Offline)
            Close(wait, new Outcome(Delivery.Unreachable, $"{name} is offline, so the command was not sent."));
        else if (rig.IsOnUsb)
            Close(
                wait,
                new Outcome(
                    Delivery.Unreachable,
                    $"{name} is connected by USB, which takes no commands. Use its panel."
                )
            );
        else
            await bus.PublishAsync(Topics.Of(name, Topics.Command), payload, retain: false);
        return await wait.Done.Task;
    }

    public void Seen(string rig, byte[] payload)
    {
        string? id = IdOf(ObjectIn(payload));
        lock (awaited)
        {
            bool isOurOwnEcho = awaited.Exists(wait => wait.IsOurs && wait.Rig == rig && wait.Id == id);
            if (isOurOwnEcho || awaited.Count >= MostAwaited || rigs.Find(rig) == null)
                return;
        }

        Await(rig, id, payload, ours: false);
    }

    public void Replied(string rig, byte[] payload)
    {
        JsonObject? reply = ObjectIn(payload);
        if (reply?["ok"]?.GetValueKind() is not (JsonValueKind.True or JsonValueKind.False))
            throw new RefusedException("a reply must be a JSON object with ok");
        string? id = IdOf(reply);
        string? error = (bool)reply["ok"]! ? null : reply["error"]?.ToString() ?? "no reason given";
        Awaited? wait;
        lock (awaited)
            wait = awaited.Find(candidate => candidate.Rig == rig && candidate.Id == id);
        if (wait != null)
            Close(wait, new Outcome(Delivery.Replied, error, Encoding.UTF8.GetString(payload)));
    }

    private Awaited Await(string rig, string? id, byte[] payload, bool ours)
    {
        var wait = new Awaited(rig, id, time.GetUtcNow().ToUnixTimeMilliseconds(), WithoutSecrets(payload), ours);
        lock (awaited)
            awaited.Add(wait);
        wait.Timeout = time.CreateTimer(
            _ => Close(wait, new Outcome(Delivery.Unanswered, $"{rig} did not reply within 5 s.")),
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
        log.Add(wait.Rig, wait.SentAt, wait.Command, outcome);
        wait.Done.SetResult(outcome);
    }

    /// <summary>A command that has passed the broker, and has no reply yet.</summary>
    private sealed class Awaited(string rig, string? id, long sentAt, string command, bool ours)
    {
        public string Rig { get; } = rig;

        public string? Id { get; } = id;

        public long SentAt { get; } = sentAt;

        public string Command { get; } = command;

        public bool IsOurs { get; } = ours;

        public ITimer? Timeout { get; set; }

        public TaskCompletionSource<Outcome> Done { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
