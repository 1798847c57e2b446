using System.Text.RegularExpressions;

namespace HxController.Monitor.Web;

/// <summary>The protocol's names in a rig's words, as people would say them.</summary>
internal static partial class CamelCaseHumanizer
{
    public static string Of(string? text) => CamelCase().Replace(text ?? "", name => Spelled(name.Value));

    private static string Spelled(string name) =>
        name switch
        {
            "hotIn" or "coldIn" or "hotOut" or "coldOut" => Spaced(name) + "let",
            _ => Spaced(name),
        };

    private static string Spaced(string name) => Capital().Replace(name, " $0").ToLowerInvariant();

    [GeneratedRegex(@"\b[a-z]{2,}([A-Z][a-z]+)+\b")]
    private static partial Regex CamelCase();

    [GeneratedRegex("[A-Z]")]
    private static partial Regex Capital();
}
