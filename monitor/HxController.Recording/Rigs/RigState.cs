using System.Text.Json;
using System.Threading.RateLimiting;
using HxController.Recording.Samples;

namespace HxController.Recording.Rigs;

/// <summary>How recently a rig has sent a message.</summary>
internal enum ConnectionStatus
{
    Live,
    Stale,
    Offline,
}

/// <summary>What is known of one rig just now.</summary>
internal sealed class RigState(string name, TimeProvider time)
{
    private static readonly TimeSpan StaleAfter = TimeSpan.FromSeconds(4);
    private static readonly TimeSpan OfflineAfter = TimeSpan.FromSeconds(15);

    private long? lastMessageAt;
    private long? lastMqttMessageAt;
    private bool usesUsb;

    public string Name { get; } = name;

    /// <summary>It is a further board that sends under another rig's name.</summary>
    public bool IsDuplicate { get; } = RigNames.AsSent(name) != name;

    /// <summary>The further boards that have sent under this rig's name.</summary>
    public IReadOnlyList<RigState> Duplicates { get; set; } = [];

    /// <summary>What is sent to it just now would reach another board too, or only another.</summary>
    public bool SharesName => IsDuplicate || Duplicates.Any(rig => rig.Connection != ConnectionStatus.Offline);

    public SampleRecord? Latest { get; set; }

    /// <summary>How often it has been seen to go from off to running.</summary>
    public long Starts { get; private set; }

    public RigInfo? Info { get; set; }

    public BoardHealth Health { get; } = new();

    public RigClockEstimator Clock { get; } = new(time);

    public bool ReportedOffline { get; set; }

    /// <summary>Its samples come only over USB, which takes no commands.</summary>
    public bool IsOnUsb => usesUsb && !(lastMqttMessageAt is { } at && time.GetElapsedTime(at) < OfflineAfter);

    /// <summary>Rises with each batch of its samples that reaches the disk.</summary>
    public long StoredBatches { get; set; }

    /// <summary>Rises when samples arrive for a time that has passed.</summary>
    public long GapsFilled { get; set; }

    /// <summary>Rises when someone adds or removes a note.</summary>
    public long NotesChanged { get; set; }

    public ReplenishingRateLimiter MessageLimiter { get; } = RateLimiters.PerSecond(InputLimits.MessagesPerSecond);

    public ReplenishingRateLimiter CommandLimiter { get; } = RateLimiters.PerSecond(InputLimits.CommandsPerSecond);

    public bool IsSimulated => Latest is { } sample ? sample.Simulated == true : Info?.Simulated == true;

    /// <summary>A replay also says that it is simulated, which keeps it out of any real rig's history.</summary>
    public bool IsReplay => IsSimulated && Info?.Replay != null;

    /// <summary>Null where nothing has arrived since the monitor started.</summary>
    public TimeSpan? Silence => lastMessageAt is { } at ? time.GetElapsedTime(at) : null;

    public ConnectionStatus Connection =>
        ReportedOffline || !(Silence < OfflineAfter) ? ConnectionStatus.Offline
        : Silence < StaleAfter ? ConnectionStatus.Live
        : ConnectionStatus.Stale;

    /// <summary>Takes its newest live sample.</summary>
    public void Update(SampleRecord sample)
    {
        if (Latest?.Mode == Mode.Off && sample.Mode is Mode.Manual or Mode.Auto)
            Starts++;
        Latest = sample;
        Health.Add(sample);
    }

    public void NoteRoute(bool usb)
    {
        usesUsb |= usb;
        if (!usb)
            lastMqttMessageAt = time.GetTimestamp();
    }

    public void NoteMessage()
    {
        lastMessageAt = time.GetTimestamp();
        ReportedOffline = false;
    }

    /// <summary>Where it has none, its samples hold the temperature that was stated for that inlet.</summary>
    public bool HasProbe(ProbeRole role) => Info?.Settings?.HasProbe(role) != false;
}
