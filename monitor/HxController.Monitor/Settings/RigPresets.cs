using System.CommandLine;
using System.Text.Json.Nodes;
using HxController.Design;
using HxController.Monitor.Cli;

namespace HxController.Monitor.Settings;

/// <summary>The settings of each rig that hardware/ describes.</summary>
internal static class RigPresets
{
    public const string Reference = "reference";
    public const string Starter = "starter";
    public const string TwoProbe = "two-probe";

    public static readonly string[] All = [Reference, Starter, TwoProbe];

    public static Option<string> Option(string description) =>
        CliOptions.Text("--preset", description, string.Join('|', All));

    public static string Checked(string name) =>
        TextNormalizer.Choice(name, All)
        ?? throw new BadInputException($"--preset must be one of {string.Join(", ", All)}; not '{name}'.");

    /// <summary>A preset's settings, overridden by those in the user's file. Either may be left out.</summary>
    public static JsonObject Under(string? preset, string? file)
    {
        JsonObject settings = preset == null ? [] : SettingsOf(preset);
        foreach ((string name, JsonNode? value) in file == null ? [] : SettingsFile.Read(file))
            settings[name] = value?.DeepClone();
        return settings;
    }

    public static JsonObject SettingsOf(string name)
    {
        using var file = new StreamReader(
            typeof(RigPresets).Assembly.GetManifestResourceStream("presets/" + Checked(name))!
        );
        return UserSettingsParser.Read(LenientJsonReader.Read(file.ReadToEnd(), name), name);
    }
}
