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
        ImmutableDictionary<string, string>.Builder values = ImmutableDictionary.CreateBuilder<string, string>();
        try
        {
            JsonElement root = LenientJsonReader.Read(text, "An exchanger file");
            RequireKnownVersion(root);
            Flatten(root, "", values);
        }
        catch (InvalidOperationException problem)
        {
            throw new DesignException($"An exchanger file is not JSON: {problem.Message}");
        }
        return new ExchangerFile(values.ToImmutable());
    }

    /// <summary>
    /// A copy with one input changed, or removed by null. Setting a flow removes the velocity, a material the
    /// conductivity, and so on.
    /// </summary>
    /// <exception cref="DesignException">There is no such input.</exception>
    public ExchangerFile With(string path, string? value)
    {
        ExchangerInput input = ExchangerInput.Named(path);
        path = input.Path;
        if (string.IsNullOrWhiteSpace(value))
            return new(values.Remove(path));
        value = input.Normalize(value);
        ImmutableDictionary<string, string> next = values.Remove(input.Alternative ?? "").SetItem(path, value);
        if (path == "type")
            next = next.RemoveRange(
                next.Keys.Where(other => other != path && !ExchangerInput.Named(other).Types.Contains(value))
            );
        if (path.Split('.') is [var side, "fluid"])
            next = next.RemoveRange(
                next.Keys.Where(other =>
                    other.StartsWith(side, StringComparison.Ordinal) && !ExchangerInput.Named(other).AppliesTo(value)
                )
            );
        return new(next);
    }

    /// <summary>The exchanger that it describes.</summary>
    /// <exception cref="DesignException">An input is missing, or cannot be read.</exception>
    public Exchanger Build() => new ExchangerBuilder(this).Build();

    /// <summary>As the text of a file, without the original's comments.</summary>
    public override string ToString()
    {
        var root = new JsonObject { ["v"] = Version };
        foreach (ExchangerInput input in ExchangerInput.All.Where(input => values.ContainsKey(input.Path)))
        {
            if (input.Path.Split('.') is [var group, var name])
                (root[group] ??= new JsonObject())[name] = values[input.Path];
            else
                root[input.Path] = values[input.Path];
        }

        return root.ToJsonString(Readable);
    }

    private static void RequireKnownVersion(JsonElement root)
    {
        if (
            root.TryGetProperty("v", out JsonElement version)
            && TextNormalizer.WithPoint(TextNormalizer.Plain(version.ToString())) is not ("1" or "1.0" or "")
        )
            throw new DesignException(
                $"v is {version.GetRawText()}, but this release reads only version {Version}; a later one may read it."
            );
    }

    private static void Flatten(JsonElement json, string prefix, ImmutableDictionary<string, string>.Builder values)
    {
        foreach (JsonProperty member in LenientJsonReader.Members(json))
        {
            if (prefix + member.Name == "v")
                continue;
            string? group = TextNormalizer.Choice(prefix + member.Name, ExchangerInput.Groups);
            bool isGroup = group != null;
            string path = group ?? ExchangerInput.Named(prefix + member.Name).Path;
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
                DesignException.Unless(
                    values.TryAdd(path, ExchangerInput.Named(path).Normalize(member.Value.ToString())),
                    $"{path} is given twice."
                );
        }
    }
}
