using System.Globalization;
using System.Text.RegularExpressions;

namespace HxController.Monitor.Web;

/// <summary>Numbers as people type them, with a point or a comma. A browser's own number field drops the other one.</summary>
internal static partial class TypedNumber
{
    /// <summary>With a point for the decimal comma of a number that it starts with. One that may mark thousands stays.</summary>
    public static string WithPoint(string text) =>
        Thousands().IsMatch(text) ? text : DecimalComma().Replace(text, "$1.");

    /// <summary>Null where it is a number within the range; otherwise what to tell whoever typed it.</summary>
    public static string? MistakeIn(
        string text,
        out double value,
        double low = double.MinValue,
        double high = double.MaxValue
    )
    {
        bool parses = double.TryParse(
            WithPoint(text.Replace('−', '-')),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out value
        );
        if (!parses && Thousands().IsMatch(text))
            return $"Is that {text.Replace(",", "")} or {text.Replace(',', '.')}? Type one of those.";
        if (!parses || !double.IsFinite(value))
            return "Type a number, such as 1.5 or 1,5.";
        return value >= low && value <= high ? null : $"It must be from {low:0.####} to {high:0.####}.";
    }

    [GeneratedRegex(@"^\s*[-+]?[1-9]\d{0,2},\d{3}(?!\d)")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"^(\s*[-+−]?\d*),(?=\d)")]
    private static partial Regex DecimalComma();
}
