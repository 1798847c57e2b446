using System.Globalization;
using HxController.Design;

namespace HxController.Monitor.Web;

/// <summary>
/// Numbers as people type them, with a point or a comma. A browser's own number field drops the other one.
/// </summary>
internal static class NumberInputParser
{
    /// <summary>Null where it is a number within the range; otherwise what to tell whoever typed it.</summary>
    public static string? ErrorIn(
        string text,
        out double value,
        double low = double.MinValue,
        double high = double.MaxValue
    )
    {
        bool parses = double.TryParse(
            TextNormalizer.WithPoint(TextNormalizer.Plain(text)),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out value
        );
        if (!parses && TextNormalizer.MayHaveThousands(text))
            return $"Is that {text.Replace(",", "")} or {text.Replace(',', '.')}? Type one of those.";
        if (!parses || !double.IsFinite(value))
            return "Type a number, such as 1.5 or 1,5.";
        return value >= low && value <= high ? null : $"It must be from {low:0.####} to {high:0.####}.";
    }
}
