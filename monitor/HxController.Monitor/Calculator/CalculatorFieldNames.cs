using System.Text.RegularExpressions;
using HxController.Design;

namespace HxController.Monitor.Calculator;

/// <summary>The names that the Calculator page shows for the inputs of an exchanger file.</summary>
internal static partial class CalculatorFieldNames
{
    public static string GroupOf(ExchangerInput input) =>
        input.Path.Split('.') switch
        {
            ["inside", _, ..] => "Inside stream",
            ["outside", _, ..] => "Outside stream",
            [var part, _, ..] => char.ToUpperInvariant(part[0]) + part[1..],
            _ => "Exchanger",
        };

    public static string Of(ExchangerInput input) => $"{GroupOf(input)}: {input.Label}";

    /// <summary>Replaces each path in a message, such as tube.outerDiameter, with its field's name.</summary>
    public static string InMessage(string message) =>
        InputPath()
            .Replace(message, path =>
                ExchangerInput.All.FirstOrDefault(input => input.Path == path.Value) is { } named
                    ? $"“{Of(named)}”"
                    : path.Value
            );

    // A path of one plain word, such as length, already reads as its field's label.
    [GeneratedRegex(@"\b[a-z]+[.A-Z][A-Za-z]+\b")]
    private static partial Regex InputPath();
}
