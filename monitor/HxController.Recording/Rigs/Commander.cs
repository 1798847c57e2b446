using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using HxController.Recording.Files;
using HxController.Recording.Mqtt;
using static HxController.Recording.Mqtt.CommandJson;

namespace HxController.Recording.Rigs;

/// <summary>Sends commands, and matches each one that passes the broker, whoever sent it, with its reply.</summary>
internal sealed class Commander(RigDirectory rigs, IMessageBus bus, CommandLog log, TimeProvider time)
{
    public static readonly TimeSpan UsualPatience = TimeSpan.FromSeconds(5);

    private const int MostAwaited = 2000;

    // A rig obeys within a tick of reading a command, and then its reply has to come back.
    private static readonly TimeSpan TimeToObey = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan BetweenStops = TimeSpan.FromSeconds(1);
    private static readonly JsonSerializerOptions Unescaped = new() { Encoder = JsonFormat.Readable.Encoder };

    private readonly List<Awaited> awaited = [];

    /// <summary>How long a reply is waited for.</summary>
    public TimeSpan Patience { get; init; } = UsualPatience;

    public Task<Outcome> SendAsync(string rig, object command) =>
        SendAsync(rig, JsonSerializer.SerializeToUtf8Bytes(command));

    /// <summary>A stop is always sent, whatever else is wrong with the command or is known of the rig.</summary>
    public async Task<Outcome> SendAsync(string name, byte[] body)
    {
        if (rigs.Find(name) is not { } rig)
            return new Outcome(Delivery.UnknownRig, $"There is no rig '{name}'.");

        bool stops = StopFinder.IsIn(body);
        JsonObject? command = ObjectIn(body);
        command?["id"] ??= NewId();
        byte[] plain = command == null ? body : BytesOf(command);
        bool onlyStops = stops && command?.Count == 2;
        if ((FaultIn(command, plain) ?? (onlyStops ? null : ClashOf(rig, command!))) is { } fault)
            return stops ? await StopDespiteAsync(name, fault) : fault;
        if (!stops && !rig.Commands.Allows())
            return new Outcome(Delivery.TooMany, $"Over {Limits.CommandsPerSecond} commands in a second.");

        Awaited wait = Await(RigNames.AsSent(name), IdOf(command), plain, ours: true);
        byte[] payload = onlyStops ? plain : WithDeadline(command!, plain, rig);
        if (stops)
            return await InsistAsync(rig, payload, wait);
        if (ObstacleTo(rig) is { } obstacle)
            Close(wait, new Outcome(Delivery.Unreachable, obstacle));
        else
            await PublishAsync(name, payload);
        return await wait.Done.Task;
    }

    /// <summary>Gives the rig leave to run for so many seconds more. It is not logged, since it comes so often.</summary>
    public async Task RenewLeaseAsync(string rig, int seconds)
    {
        string id = NewId();
        byte[] payload = JsonSerializer.SerializeToUtf8Bytes(new { id, lease = seconds });
        Await(rig, id, payload, ours: true).IsLogged = false;
        await PublishAsync(rig, payload);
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

    private static string NewId() => Guid.NewGuid().ToString("N")[..12];

    private static byte[] BytesOf(JsonObject command) => Encoding.UTF8.GetBytes(command.ToJsonString(Unescaped));

    private static Outcome? FaultIn(JsonObject? command, byte[] bytes)
    {
        if (command == null)
            return new Outcome(Delivery.Malformed, "A command must be one JSON object, with each field once.");
        if (IdOf(command) is not { Length: <= CommandMessage.LongestId })
            return new Outcome(
                Delivery.Malformed,
                $"id must be text of at most {CommandMessage.LongestId} characters."
            );
        return bytes.Length > JsonReader.LargestBytes
            ? new Outcome(Delivery.TooLarge, $"A command may have {JsonReader.LargestBytes} bytes at most.")
            : null;
    }

    private static string? ObstacleTo(RigState rig) =>
        rig.Presence == Presence.Offline ? $"{rig.Name} is offline, so the command was not sent."
        : rig.IsOnUsb ? $"{rig.Name} is connected by USB, which takes no commands. Use its panel."
        : null;

    private Outcome? ClashOf(RigState rig, JsonObject command)
    {
        if (rig.SharesName)
            return new Outcome(
                Delivery.Unreachable,
                $"Several boards call themselves {RigNames.AsSent(rig.Name)}, so only a stop is sent to them."
            );
        return rigs.Find(NewNameIn(command)) is { Presence: not Presence.Offline } other && other != rig
            ? new Outcome(Delivery.Unreachable, $"Another rig is already called {other.Name}.")
            : null;
    }

    // It goes last, where the rig leaves it out in telling a repeat. A command that has no room for it goes without.
    private byte[] WithDeadline(JsonObject command, byte[] plain, RigState rig)
    {
        if (command.ContainsKey("notAfter") || rig.Clock.DeadlineIn(Patience - TimeToObey) is not { } deadline)
            return plain;

        command["notAfter"] = JsonSerializer.SerializeToNode(deadline);
        return BytesOf(command) is { Length: <= JsonReader.LargestBytes } dated ? dated : plain;
    }

    private async Task<Outcome> StopDespiteAsync(string rig, Outcome fault)
    {
        Outcome stop = await SendAsync(rig, new { mode = Mode.Off.Name() });
        string ending = stop.Accepted ? "The rig was stopped, and all else was left undone." : stop.Error!;
        return fault with { Error = $"{fault.Error} {ending}" };
    }

    // A small board that is flooded can lose a message, so a stop is sent again until it is answered.
    private async Task<Outcome> InsistAsync(RigState rig, byte[] stop, Awaited wait)
    {
        do
        {
            await PublishAsync(wait.Rig, stop);
            await Task.WhenAny(wait.Done.Task, Task.Delay(BetweenStops, time));
        } while (!wait.Done.Task.IsCompleted);

        Outcome outcome = await wait.Done.Task;
        if (outcome.Delivery != Delivery.Unanswered)
            return outcome;
        string why = rig.IsOnUsb ? $"{rig.Name} is connected by USB, which takes no commands." : outcome.Error!;
        return outcome with { Error = $"The stop was sent, but {why} Its pumps may still run: stop them at the rig." };
    }

    private async Task PublishAsync(string rig, byte[] payload) =>
        await bus.PublishAsync(Topics.Of(rig, Topics.Command), payload, retain: false);

    private Awaited Await(string rig, string? id, byte[] payload, bool ours)
    {
        var wait = new Awaited(rig, id, time.GetUtcNow().ToUnixTimeMilliseconds(), WithoutSecrets(payload), ours);
        lock (awaited)
            awaited.Add(wait);
        wait.Timeout = time.CreateTimer(
            _ =>
                Close(
                    wait,
                    new Outcome(Delivery.Unanswered, $"{rig} did not reply within {Patience.TotalSeconds:0} s.")
                ),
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
        if (wait.IsLogged)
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

        public bool IsLogged { get; set; } = true;

        public ITimer? Timeout { get; set; }

        public TaskCompletionSource<Outcome> Done { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
