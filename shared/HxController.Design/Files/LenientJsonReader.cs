using System.Text.Json;
using System.Text.RegularExpressions;

namespace HxController.Design;

/// <summary>Reads one JSON object leniently: with comments, or pasted from a document or a chat.</summary>
internal static partial class LenientJsonReader
{
    private static readonly JsonDocumentOptions Lenient = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
    };

    /// <param name="text">The file.</param>
    /// <param name="subject">What a message calls it.</param>
    public static JsonElement Read(string text, string subject)
    {
        DesignException.Unless(!string.IsNullOrWhiteSpace(text), $"{subject} is empty.");
        string unwrapped = Fence().Replace(text.ReplaceLineEndings("\n").Trim('\uFEFF', '\0', '\u001A'), "");
        try
        {
            JsonElement root = Parse(unwrapped);
            DesignException.Unless(root.ValueKind == JsonValueKind.Object, $"{subject} must be one JSON object.");
            return root;
        }
        catch (JsonException problem)
        {
            string hint = unwrapped.TrimStart() is ['{' or '/', ..]
                ? "Look there for a missing comma, or a value with a unit outside quotes."
                : "It should be one object in braces, as the examples are.";
            throw new DesignException(
                $"{subject} is not JSON at line {problem.LineNumber + 1}: {problem.Message.Split(" LineNumber")[0]} {hint}"
            );
        }
    }

    /// <summary>An object's members, without those that only hold a person's remarks.</summary>
    public static IEnumerable<JsonProperty> Members(JsonElement json) =>
        json.EnumerateObject().Where(member => !IsRemark(member.Name));

    private static bool IsRemark(string name) =>
        name is ['_' or '$' or '/', ..]
        || TextNormalizer.Letters(name)
            is "remark"
                or "remarks"
                or "comment"
                or "comments"
                or "note"
                or "notes"
                or "description"
                or "title";

    // Valid JSON is never repaired, so that no password is changed.
    private static JsonElement Parse(string text)
    {
        try
        {
            return JsonElement.Parse(text, Lenient);
        }
        catch (JsonException)
        {
            return JsonElement.Parse(Token().Replace(text, Repaired), Lenient);
        }
    }

    private static string Repaired(Match token)
    {
        if (token.Groups["quoted"] is { Success: true } quoted)
            return JsonSerializer.Serialize(quoted.Value);
        if (token.Groups["flag"].Success)
            return token.Value.ToLowerInvariant();
        return token.Groups["idle"].Success ? " " : token.Value;
    }

    [GeneratedRegex(@"^[ \t]*```\w*[ \t]*$", RegexOptions.Multiline)]
    private static partial Regex Fence();

    // Proper strings and comments come first, so that nothing inside them is taken for the rest.
    [GeneratedRegex(
        """
            "(\\.|[^"\\\n])*" | //.* | /\*[\s\S]*?\*/
            | [“„](?<quoted>[^“”\n]*)[”“] | ['‘](?<quoted>[^'’\n]*)['’] | \b(?<quoted>[A-Za-z][\w.]*)(?=\s*:)
            | \b(?<flag>True|False|TRUE|FALSE)\b | (?<idle>\#.*|[\u00A0\u200B\u202F\u3000\uFEFF])
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Token();
}
