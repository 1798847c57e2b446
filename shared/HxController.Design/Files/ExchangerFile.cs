using System.Collections.Immutable;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace HxController.Design;

/// <summary>
/// An exchanger as JSON, which may have comments and units. Inputs are named by path, such as
/// <c>tube.innerDiameter</c>.
/// </summary>
public sealed class ExchangerFile
{
    private const int Version = 1;

    private static readonly JsonSerializerOptions Readable = new()
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly ImmutableDictionary<string, string> values;

    private ExchangerFile(ImmutableDictionary<string, string> values) => this.values = values;

    /// <summary>An input as it was written, or null.</summary>
    public string? this[string path] => values.GetValueOrDefault(path);

    internal IEnumerable<string> Paths => values.Keys;

    /// <summary>Reads the text of a file.</summary>
    /// <exception cref="DesignException">It is not JSON, or has an unknown field.</exception>
    public static ExchangerFile Parse(string text)
    {
        try
        {
            using var json = JsonDocument.Parse(
                text.TrimStart('\uFEFF'),
                new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true }
            );
            DesignException.Unless(
                json.RootElement.ValueKind == JsonValueKind.Object,
                "An exchanger must be one JSON object."
            );
            if (
                json.RootElement.TryGetProperty("v", out JsonElement version)
                && version.ToString() is not ("1" or "1.0" or "")
            )
                throw new DesignException(
                    $"v is {version.GetRawText()}, but this release reads only version {Version}; "
                        + "a later one may read it."
                );
            ImmutableDictionary<string, string>.Builder values = ImmutableDictionary.CreateBuilder<string, string>();
            Flatten(json.RootElement, "", values);
            return new ExchangerFile(values.ToImmutable());
        }
        catch (Exception problem) when (problem is JsonException or InvalidOperationException)
        {
            string hint =
                text.AsSpan().ContainsAny('“', '”') ? "Its quotation marks must be straight, not curly."
                : text.TrimStart() is ['{' or '/', ..]
                    ? "Look there for a missing comma, or a value with a unit outside quotes."
                : "It should be one object in braces, as the examples are.";
            string where = problem is JsonException { LineNumber: { } line } ? $" at line {line + 1}" : "";
            throw new DesignException($"This is not JSON{where}: {problem.Message.Split(" LineNumber")[0]} {hint}");
        }
    }

    /// <summary>
    /// A copy with one input changed, or removed by null. Setting a flow removes the velocity, a material the
    /// conductivity, and so on.
    /// </summary>
    /// <exception cref="DesignException">There is no such input.</exception>
    public ExchangerFile With(string path, string? value)
    {
        Input input = Input.Named(path);
        if (string.IsNullOrWhiteSpace(value))
            return new(values.Remove(path));
        ImmutableDictionary<string, string> next = values.Remove(input.Rival ?? "").SetItem(path, value);
        if (path == "type")
            next = next.RemoveRange(
                next.Keys.Where(other => other != path && !Input.Named(other).Types.Contains(value))
            );
        if (path.Split('.') is [var side, "fluid"] && value != "constant")
            next = next.RemoveRange(ExchangerBuilder.PropertyNames.Select(property => $"{side}.{property}"));
        return new(next);
    }

    /// <summary>The exchanger that it describes.</summary>
    /// <exception cref="DesignException">An input is missing, or cannot be read.</exception>
    public Exchanger Build() => new ExchangerBuilder(this).Build();

    /// <summary>As the text of a file, without the original's comments.</summary>
    public override string ToString()
    {
        var root = new JsonObject { ["v"] = Version };
        foreach (Input input in Input.All.Where(input => values.ContainsKey(input.Path)))
        {
            if (input.Path.Split('.') is [var group, var name])
                (root[group] ??= new JsonObject())[name] = values[input.Path];
            else
                root[input.Path] = values[input.Path];
        }

        return root.ToJsonString(Readable);
    }

    private static void Flatten(JsonElement json, string prefix, ImmutableDictionary<string, string>.Builder values)
    {
        foreach (JsonProperty member in json.EnumerateObject())
        {
            string path = prefix + member.Name;
            if (path == "v")
                continue;
            bool isGroup = Input.All.Any(input => input.Path.StartsWith(path + ".", StringComparison.Ordinal));
            if (!isGroup)
                Input.Named(path);
            if (member.Value.ValueKind == JsonValueKind.Null)
                continue;
            DesignException.Unless(
                isGroup
                    ? member.Value.ValueKind == JsonValueKind.Object
                    : member.Value.ValueKind is JsonValueKind.String or JsonValueKind.Number,
                isGroup
                    ? $"{path} must be a group of fields in braces."
                    : $"{path} must be a number, or text in quotes."
            );
            if (isGroup)
                Flatten(member.Value, path + ".", values);
            else
                DesignException.Unless(values.TryAdd(path, member.Value.ToString()), $"{path} is given twice.");
        }
    }
}
