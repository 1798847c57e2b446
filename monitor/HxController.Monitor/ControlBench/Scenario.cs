using System.Text.Json;
using System.Text.Json.Serialization;
using HxController.VirtualRig;

namespace HxController.Monitor.ControlBench;

/// <summary>A scenario file, as docs/virtual-rig.md describes it.</summary>
internal sealed record Scenario
{
    private const string ResourcePrefix = "scenarios/";

    private static readonly JsonSerializerOptions Format = new(JsonSerializerDefaults.Web)
    {
        ReadCommentHandling = JsonCommentHandling.Skip,
        WriteIndented = true,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        AllowTrailingCommas = true,
        AllowDuplicateProperties = false,
        RespectNullableAnnotations = true,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        Converters =
        {
            new WholeNumber(),
            new Word<ExchangerKind>(),
            new Word<BathKind>(),
            new Word<FilmLaw>(),
            new Word<PumpKind>(),
        },
    };

    [JsonIgnore]
    public string Name { get; init; } = "";

    public int V { get; init; } = 1;

    public required string Outlet { get; init; }

    public required string Pump { get; init; }

    public RigBuild Rig { get; init; } = new();

    public int Seed { get; init; } = 1;

    public required int Duration { get; init; }

    public int ScoreFrom { get; init; }

    public required IReadOnlyList<ScenarioEvent> Events { get; init; }

    [JsonIgnore]
    public string Pairing => $"{Outlet} by {Pump} pump";

    [JsonIgnore]
    public Side OutletSide => Outlet == "hotOut" ? Side.Hot : Side.Cold;

    [JsonIgnore]
    public Side PumpSide => Pump == "hot" ? Side.Hot : Side.Cold;

    public static List<Scenario> BuiltIn() =>
        [
            .. typeof(Scenario)
                .Assembly.GetManifestResourceNames()
                .Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal))
                .Order(StringComparer.Ordinal)
                .Select(name =>
                {
                    using var reader = new StreamReader(typeof(Scenario).Assembly.GetManifestResourceStream(name)!);
                    return Parse(name[ResourcePrefix.Length..], reader.ReadToEnd());
                }),
        ];

    /// <summary>As a file that <see cref="Parse"/> reads back.</summary>
    public string ToJson() => JsonSerializer.Serialize(this, Format);

    public static Scenario Parse(string name, string json)
    {
        try
        {
            Scenario scenario = (
                JsonSerializer.Deserialize<Scenario>(json, Format)
                ?? throw new JsonException("It must be a JSON object.")
            ) with
            {
                Name = name,
            };
            return ScenarioRules.Mistakes(scenario).FirstOrDefault() is { } mistake
                ? throw new BadInputException($"{name}: {mistake}.")
                : scenario;
        }
        catch (JsonException problem)
        {
            throw new BadInputException(
                $"{name}, line {problem.LineNumber + 1}, at {problem.Path}: {InPlainWords(problem.Message.Split(" Path:")[0])}"
            );
        }
    }

    // The serializer's own messages speak of .NET types.
    private static string InPlainWords(string message)
    {
        bool Says(string words) => message.Contains(words, StringComparison.Ordinal);
        return Says("could not be mapped") ? "there is no such field; docs/virtual-rig.md lists them."
            : Says("missing required") ? "these are missing:" + message[(message.LastIndexOf(':') + 1)..]
            : Says("System.Double") ? "it must be a number."
            : Says("could not be converted") || Says("null values") ? "its value is of the wrong kind."
            : message;
    }

    /// <summary>An enum as its name, and a mistake as the names to choose from.</summary>
    private sealed class Word<T> : JsonConverter<T>
        where T : struct, Enum
    {
        private static readonly Dictionary<string, T> Values = Enum.GetValues<T>().ToDictionary(NameOf);

        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.String && Values.TryGetValue(reader.GetString()!, out T value)
                ? value
                : throw new JsonException($"it must be one of {string.Join(", ", Values.Keys)}.");

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WriteStringValue(NameOf(value));

        private static string NameOf(T value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());
    }

    /// <summary>Also takes 900.0, as scripts write it.</summary>
    private sealed class WholeNumber : JsonConverter<int>
    {
        public override int Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.Number && reader.GetDouble() is var number && number == (int)number
                ? (int)number
                : throw new JsonException("it must be a whole number.");

        public override void Write(Utf8JsonWriter writer, int value, JsonSerializerOptions options) =>
            writer.WriteNumberValue(value);
    }
}
