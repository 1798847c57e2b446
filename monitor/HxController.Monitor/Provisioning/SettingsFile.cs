using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using HxController.Recording.Files;
using JsonValue = HxController.Protocol.JsonValue;

namespace HxController.Monitor.Provisioning;

/// <summary>A user's file of rig settings: one JSON object, which may hold comments.</summary>
internal static class SettingsFile
{
    private static readonly JsonDocumentOptions Lenient = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        AllowDuplicateProperties = false,
    };

    public static JsonObject Read(string file)
    {
        try
        {
            return JsonNode.Parse(TextFiles.ReadSmall(file), documentOptions: Lenient) as JsonObject
                ?? throw new BadInputException($"{file} must hold one JSON object.");
        }
        catch (JsonException problem)
        {
            throw new BadInputException($"{file} is not JSON: {problem.Message}");
        }
    }

    /// <summary>The file that a board takes at its next start.</summary>
    public static string ForBoard(JsonObject settings) =>
        new JsonObject { ["v"] = RigSettings.Version, ["settings"] = settings.DeepClone() }.ToJsonString();

    /// <summary>The board's own reader is the judge, so that what passes here cannot fail there.</summary>
    /// <exception cref="RefusedException">A setting is unknown or out of range.</exception>
    public static RigSettings AsBoardReads(JsonObject settings)
    {
        JsonValue file = JsonReader.Parse(Encoding.UTF8.GetBytes(ForBoard(settings)));
        return SettingsPatch.Apply(new RigSettings(), file.Find("settings")!);
    }
}
