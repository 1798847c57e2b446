using System.Text;
using System.Text.Json;

namespace HxController.Recording.Rigs;

/// <summary>The info topic. Settings are null where someone else's firmware sends none that can be read.</summary>
internal sealed record RigInfo(string Json, bool Simulated, BoardInfo Board, string? Autotune, RigSettings? Settings)
{
    /// <summary>The name in its settings, which it goes by after its next restart.</summary>
    public string? NextName { get; private init; }

    /// <summary>The log that it plays, where it is a replay.</summary>
    public string? Replay { get; private init; }

    public static RigInfo Parse(byte[] payload)
    {
        try
        {
            using JsonDocument document = JsonDocument.Parse(
                payload,
                new JsonDocumentOptions { MaxDepth = InputLimits.Nesting }
            );
            JsonElement root = document.RootElement;
            bool simulated =
                root.TryGetProperty("simulated", out JsonElement flag) && flag.ValueKind == JsonValueKind.True;
            return new RigInfo(
                root.GetRawText(),
                simulated,
                BoardInfo.From(root),
                BoardInfo.TextIn(root, "autotune"),
                SettingsIn(root)
            )
            {
                Replay = BoardInfo.TextIn(root, "replay"),
                NextName = root.TryGetProperty("settings", out JsonElement settings)
                    ? BoardInfo.TextIn(settings, "rig")
                    : null,
            };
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
