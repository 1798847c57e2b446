using System.Text.Json;

namespace HxController.Recording.Rigs;

/// <summary>What a board says of itself, on the info topic or on USB. Whatever it leaves out is null.</summary>
/// <param name="Firmware">The version.</param>
/// <param name="Runtime">The image and its version.</param>
/// <param name="TotalHeap">Bytes that were free when the firmware started.</param>
/// <param name="WifiSignal">In dBm, when it joined.</param>
/// <param name="LastFailure">Why it last restarted itself, or lost its settings.</param>
/// <param name="NetworkProblem">Told on USB only.</param>
internal sealed record BoardInfo(
    string? Firmware,
    string? Runtime,
    double? TotalHeap,
    double? WifiSignal,
    string? LastFailure,
    string? NetworkProblem
)
{
    public static BoardInfo From(JsonElement info)
    {
        double? Number(string name) =>
            Member(info, name, JsonValueKind.Number) is { } value
            && value.TryGetDouble(out double number)
            && double.IsFinite(number)
                ? number
                : null;
        return new BoardInfo(
            TextIn(info, "firmware"),
            TextIn(info, "runtime"),
            Number("totalHeap"),
            Number("wifiSignal"),
            TextIn(info, "lastFailure"),
            TextIn(info, "networkProblem")
        );
    }

    /// <summary>Null where the member is missing, or is no text.</summary>
    public static string? TextIn(JsonElement owner, string name) =>
        Member(owner, name, JsonValueKind.String)?.GetString();

    /// <summary>Null where the line is not <c>{"rig":…,"info":{…}}</c>.</summary>
    public static (string Rig, BoardInfo Info)? ParseUsbLine(ReadOnlyMemory<byte> line)
    {
        try
        {
            using JsonDocument document = JsonDocument.Parse(line);
            JsonElement root = document.RootElement;
            return (root.GetProperty("rig").GetString() ?? "", From(root.GetProperty("info")));
        }
        catch (Exception problem) when (problem is JsonException or InvalidOperationException or KeyNotFoundException)
        {
            return null;
        }
    }

    private static JsonElement? Member(JsonElement owner, string name, JsonValueKind kind) =>
        owner.ValueKind == JsonValueKind.Object
        && owner.TryGetProperty(name, out JsonElement value)
        && value.ValueKind == kind
            ? value
            : null;
}
