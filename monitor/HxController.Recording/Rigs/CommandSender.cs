using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using HxController.Recording.Files;
using HxController.Recording.Mqtt;
using static HxController.Recording.Mqtt.CommandJson;

namespace HxController.Recording.Rigs;

/// <summary>Sends commands, and matches each one that passes the broker, whoever sent it, with its reply.</summary>
internal sealed class CommandSender(
    RigRegistry rigs,
    IMessageBus bus,
    CommandLog log,
    TimeProvider time,
    TimeSpan replyTimeout
)
{
    public static readonly TimeSpan DefaultReplyTimeout = TimeSpan.FromSeconds(5);

    private const int MaxPending = 2000;

    // A rig obeys within a tick of reading a command, and then its reply has to come back.
    private static readonly TimeSpan ExecutionTime = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan StopRetryInterval = TimeSpan.FromSeconds(1);
    private static readonly JsonSerializerOptions Unescaped = new() { Encoder = JsonFormat.Readable.Encoder };

    private readonly List<PendingCommand> pendingCommands = [];

    public Task<CommandOutcome> SendAsync(string rig, object command) =>
        SendAsync(rig, JsonSerializer.SerializeToUtf8Bytes(command));

    /// <summary>A stop is always sent, whatever else is wrong with the command or is known of the rig.</summary>
    public async Task<CommandOutcome> SendAsync(string name, byte[] body)
    {
        if (rigs.Find(name) is not { } rig)
            return new CommandOutcome(DeliveryStatus.UnknownRig, $"There is no rig '{name}'.");

        bool stops = StopCommandFinder.IsIn(body);
        JsonObject? command = ObjectIn(body);
        command?["id"] ??= NewId();
        byte[] plain = command == null ? body : BytesOf(command);
        bool onlyStops = stops && command?.Count == 2;
        if ((FormatErrorIn(command, plain) ?? (onlyStops ? null : NameConflictOf(rig, command!))) is { } fault)
            return stops ? await SendOnlyStopAsync(name, fault) : fault;
        if (!stops && !rig.CommandLimiter.TryAcquire())
            return new CommandOutcome(
                DeliveryStatus.TooMany,
                $"Over {InputLimits.CommandsPerSecond} commands in a second."
            );

        PendingCommand pending = AddPending(RigNames.AsSent(name), IdOf(command), plain, ours: true);
        byte[] payload = onlyStops ? plain : WithDeadline(command!, plain, rig);
        if (stops)
            return await RepeatStopAsync(rig, payload, pending);
        if (WhyUnreachable(rig) is { } obstacle)
            Complete(pending, new CommandOutcome(DeliveryStatus.Unreachable, obstacle));
        else
            await PublishAsync(name, payload);
        return await pending.Done.Task;
    }

    /// <summary>Lets the rig run for so many more seconds. It is not logged, since it comes so often.</summary>
    public async Task RenewLeaseAsync(string rig, int seconds)
    {
        string id = NewId();
        byte[] payload = JsonSerializer.SerializeToUtf8Bytes(new { id, lease = seconds });
        AddPending(rig, id, payload, ours: true).IsLogged = false;
        await PublishAsync(rig, payload);
    }

    public void OnCommandSeen(string rig, byte[] payload)
    {
        string? id = IdOf(ObjectIn(payload));
        lock (pendingCommands)
        {
            bool isOurOwnEcho = pendingCommands.Exists(pending =>
                pending.IsOurs && pending.Rig == rig && pending.Id == id
            );
            if (isOurOwnEcho || pendingCommands.Count >= MaxPending || rigs.Find(rig) == null)
                return;
        }

        AddPending(rig, id, payload, ours: false);
    }

    public void OnReply(string rig, byte[] payload)
    {
        JsonObject? reply = ObjectIn(payload);
        if (reply?["ok"]?.GetValueKind() is not (JsonValueKind.True or JsonValueKind.False))
            throw new RefusedException("a reply must be a JSON object with ok");
        string? id = IdOf(reply);
        string? error = (bool)reply["ok"]! ? null : reply["error"]?.ToString() ?? "no reason given";
        PendingCommand? pending;
        lock (pendingCommands)
            pending = pendingCommands.Find(candidate => candidate.Rig == rig && candidate.Id == id);
        if (pending != null)
            Complete(pending, new CommandOutcome(DeliveryStatus.Replied, error, Encoding.UTF8.GetString(payload)));
    }

    private static string NewId() => Guid.NewGuid().ToString("N")[..12];

    private static byte[] BytesOf(JsonObject command) => Encoding.UTF8.GetBytes(command.ToJsonString(Unescaped));

    private static CommandOutcome? FormatErrorIn(JsonObject? command, byte[] bytes)
    {
        if (command == null)
            return new CommandOutcome(
                DeliveryStatus.Malformed,
                "A command must be one JSON object, with each field once."
            );
        if (IdOf(command) is not { Length: <= CommandMessage.LongestId })
            return new CommandOutcome(
                DeliveryStatus.Malformed,
                $"id must be text of at most {CommandMessage.LongestId} characters."
            );
        return bytes.Length > JsonReader.LargestBytes
            ? new CommandOutcome(
                DeliveryStatus.TooLarge,
                $"A command may have {JsonReader.LargestBytes} bytes at most."
            )
            : null;
    }

    private static string? WhyUnreachable(RigState rig) =>
        rig.Connection == ConnectionStatus.Offline ? $"{rig.Name} is offline, so the command was not sent."
        : rig.IsOnUsb ? $"{rig.Name} is connected by USB, which takes no commands. Use its panel."
        : null;

    private CommandOutcome? NameConflictOf(RigState rig, JsonObject command)
    {
        if (rig.SharesName)
            return new CommandOutcome(
                DeliveryStatus.Unreachable,
                $"Several boards call themselves {RigNames.AsSent(rig.Name)}, so only a stop is sent to them."
            );
        return rigs.Find(NewNameIn(command)) is { Connection: not ConnectionStatus.Offline } other && other != rig
            ? new CommandOutcome(DeliveryStatus.Unreachable, $"Another rig is already called {other.Name}.")
            : null;
    }

    // It goes last, where the rig ignores it when it checks for a repeat. A command that has no room for it goes
    // without.
    private byte[] WithDeadline(JsonObject command, byte[] plain, RigState rig)
    {
        if (command.ContainsKey("notAfter") || rig.Clock.DeadlineIn(replyTimeout - ExecutionTime) is not { } deadline)
            return plain;

        command["notAfter"] = JsonSerializer.SerializeToNode(deadline);
        return BytesOf(command) is { Length: <= JsonReader.LargestBytes } dated ? dated : plain;
    }

    private async Task<CommandOutcome> SendOnlyStopAsync(string rig, CommandOutcome fault)
    {
        CommandOutcome stop = await SendAsync(rig, new { mode = Mode.Off.Name() });
        string ending = stop.Accepted ? "The rig was stopped, and all else was left undone." : stop.Error!;
        return fault with { Error = $"{fault.Error} {ending}" };
    }

    // A small board that is flooded can lose a message, so a stop is sent again until it is answered.
    private async Task<CommandOutcome> RepeatStopAsync(RigState rig, byte[] stop, PendingCommand pending)
    {
        do
        {
            await PublishAsync(pending.Rig, stop);
            await Task.WhenAny(pending.Done.Task, Task.Delay(StopRetryInterval, time));
        } while (!pending.Done.Task.IsCompleted);

        CommandOutcome outcome = await pending.Done.Task;
        if (outcome.Delivery != DeliveryStatus.Unanswered)
            return outcome;
        string why = rig.IsOnUsb ? $"{rig.Name} is connected by USB, which takes no commands." : outcome.Error!;
        return outcome with { Error = $"The stop was sent, but {why} Its pumps may still run: stop them at the rig." };
    }

    private async Task PublishAsync(string rig, byte[] payload) =>
        await bus.PublishAsync(Topics.Of(rig, Topics.Command), payload, retain: false);

    private PendingCommand AddPending(string rig, string? id, byte[] payload, bool ours)
    {
        var pending = new PendingCommand(
            rig,
            id,
            time.GetUtcNow().ToUnixTimeMilliseconds(),
            WithoutSecrets(payload),
            ours
        );
        lock (pendingCommands)
            pendingCommands.Add(pending);
        pending.Timeout = time.CreateTimer(
            _ =>
                Complete(
                    pending,
                    new CommandOutcome(
                        DeliveryStatus.Unanswered,
                        $"{rig} did not reply within {replyTimeout.TotalSeconds:0} s."
                    )
                ),
            null,
            replyTimeout,
            Timeout.InfiniteTimeSpan
        );
        return pending;
    }

    private void Complete(PendingCommand pending, CommandOutcome outcome)
    {
        lock (pendingCommands)
        {
            if (!pendingCommands.Remove(pending))
                return;
        }

        pending.Timeout?.Dispose();
        if (pending.IsLogged)
            log.Add(pending.Rig, pending.SentAt, pending.Command, outcome);
        pending.Done.SetResult(outcome);
    }

    /// <summary>A command that has passed the broker, and has no reply yet.</summary>
    private sealed class PendingCommand(string rig, string? id, long sentAt, string command, bool ours)
    {
        public string Rig { get; } = rig;

        public string? Id { get; } = id;

        public long SentAt { get; } = sentAt;

        public string Command { get; } = command;

        public bool IsOurs { get; } = ours;

        public bool IsLogged { get; set; } = true;

        public ITimer? Timeout { get; set; }

        public TaskCompletionSource<CommandOutcome> Done { get; } =
            new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
