using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace HxController.Recording.Mqtt;

/// <summary>Reads commands and replies from anyone.</summary>
internal static class CommandJson
{
    private const int LongestLogged = 2048;

    private static readonly JsonDocumentOptions Strict = new()
    {
        MaxDepth = InputLimits.Nesting,
        AllowDuplicateProperties = false,
    };

    /// <summary>Null where it is not one JSON object.</summary>
    public static JsonObject? ObjectIn(byte[] payload)
    {
        try
        {
            ReadOnlySpan<byte> mark = Encoding.UTF8.Preamble;
            int start = payload.AsSpan().StartsWith(mark) ? mark.Length : 0;
            var json = JsonNode.Parse(payload.AsSpan(start), documentOptions: Strict) as JsonObject;

            // Bad UTF-8 or half a surrogate pair shows only when text is read.
            _ = json?.ToJsonString();
            return json;
        }
        catch (Exception problem) when (problem is JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    public static string? IdOf(JsonObject? json) =>
        json?["id"]?.GetValueKind() == JsonValueKind.String ? (string?)json["id"] : null;

    /// <summary>The name that a command gives its rig, if it does.</summary>
    public static string? NewNameIn(JsonObject? command) =>
        (command?["settings"] as JsonObject)?["rig"] is { } name && name.GetValueKind() == JsonValueKind.String
            ? (string?)name
            : null;

    // What cannot be parsed may hold a password anywhere, so only its size is kept.
    public static string WithoutSecrets(byte[] payload)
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
}
