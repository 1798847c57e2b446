using System.Text.Json;
using HxController.Monitor.Samples;

namespace HxController.Monitor.Rigs;

internal enum Presence
{
    Live,
    Stale,
    Offline,
}

/// <summary>What is known of one rig just now.</summary>
internal sealed class RigState(string name, TimeProvider time)
{
    private static readonly TimeSpan StaleAfter = TimeSpan.FromSeconds(4),
        OfflineAfter = TimeSpan.FromSeconds(15);

    private long? heardAt,
        heardByMqttAt;
    private bool usesUsb;

    public string Name { get; } = name;

    public SampleRecord? Latest { get; set; }

    public RigInfo? Info { get; set; }

    public bool SaidOffline { get; set; }

    /// <summary>Its samples come only over USB, which takes no commands.</summary>
    public bool IsOnUsb => usesUsb && !(heardByMqttAt is { } at && time.GetElapsedTime(at) < OfflineAfter);

    /// <summary>Rises with each batch of its samples that reaches the disk.</summary>
    public long StoredBatches { get; set; }

    /// <summary>Rises when samples arrive for a time that has passed.</summary>
    public long GapsFilled { get; set; }

    public RateLimit Messages { get; } = new(Limits.MessagesPerSecond, time);

    public RateLimit Commands { get; } = new(Limits.CommandsPerSecond, time);

    public bool IsSimulated => Latest is { } sample ? sample.Simulated == true : Info?.Simulated == true;

    /// <summary>Null where nothing has arrived since the monitor started.</summary>
    public TimeSpan? Silence => heardAt is { } at ? time.GetElapsedTime(at) : null;

    public Presence Presence =>
        SaidOffline || !(Silence < OfflineAfter) ? Presence.Offline
        : Silence < StaleAfter ? Presence.Live
        : Presence.Stale;

    public void NoteRoute(bool usb)
    {
        usesUsb |= usb;
        if (!usb)
            heardByMqttAt = time.GetTimestamp();
    }

    public void Heard()
    {
        heardAt = time.GetTimestamp();
        SaidOffline = false;
    }
}

/// <summary>The info topic. Settings are null where someone else's firmware sends none that can be read.</summary>
internal sealed record RigInfo(
    string Json,
    bool Simulated,
    string? Firmware,
    string? LastFailure,
    string? Autotune,
    RigSettings? Settings
)
{
    public static RigInfo Parse(byte[] payload)
    {
        try
        {
            using JsonDocument document = JsonDocument.Parse(
                payload,
                new JsonDocumentOptions { MaxDepth = Limits.Nesting }
            );
            JsonElement root = document.RootElement;
            string? Text(string name) =>
                root.TryGetProperty(name, out JsonElement value) && value.ValueKind == JsonValueKind.String
                    ? value.GetString()
                    : null;
            bool simulated =
                root.TryGetProperty("simulated", out JsonElement flag) && flag.ValueKind == JsonValueKind.True;
            return new RigInfo(
                root.GetRawText(),
                simulated,
                Text("firmware"),
                Text("lastFailure"),
                Text("autotune"),
                SettingsIn(root)
            );
        }
        catch (Exception problem) when (problem is JsonException or InvalidOperationException)
        {
            throw new RefusedException("info must be a JSON object");
        }
    }

    private static RigSettings? SettingsIn(JsonElement root)
    {
        try
        {
            return root.TryGetProperty("settings", out JsonElement settings)
                ? SettingsPatch.Apply(
                    new RigSettings(),
                    JsonReader.Parse(System.Text.Encoding.UTF8.GetBytes(settings.GetRawText())),
                    skipUnknown: true
                )
                : null;
        }
        catch (RefusedException)
        {
            return null;
        }
    }
}
