using System.Text;
using System.Text.Json.Nodes;
using HxController.Design;
using HxController.Recording.Files;
using JsonValue = HxController.Protocol.JsonValue;

namespace HxController.Monitor.Settings;

/// <summary>A user's file of rig settings: one JSON object, whose values may have units.</summary>
internal static class SettingsFile
{
    public static JsonObject Read(string file) =>
        UserSettingsParser.Read(LenientJsonReader.Read(TextFileReader.ReadSmall(file), file), file);

    /// <summary>The file that a board takes at its next start.</summary>
    public static string ForBoard(JsonObject settings) =>
        new JsonObject { ["v"] = RigSettings.Version, ["settings"] = settings.DeepClone() }.ToJsonString();

    /// <summary>Validates with the board's own parser, so that what passes here cannot fail there.</summary>
    /// <exception cref="RefusedException">A setting is unknown or out of range.</exception>
    public static RigSettings AsBoardReads(JsonObject settings)
    {
        JsonValue file = JsonReader.Parse(Encoding.UTF8.GetBytes(ForBoard(settings)));
        return SettingsPatch.Apply(new RigSettings(), file.Find("settings")!);
    }
}
