using System.Text.Json;
using System.Text.Json.Serialization;

namespace HxController.Monitor.ControlBench;

internal sealed record ScenarioRig
{
    public double Length { get; init; } = 3;

    public bool FlowMeters { get; init; } = true;

    public double UaFactor { get; init; } = 1;

    public double PumpFactor { get; init; } = 1;

    public double ProbeLag { get; init; } = 5;
}

internal sealed record ScenarioEvent
{
    public required int At { get; init; }

    public double? Target { get; init; }

    public double? OtherPump { get; init; }

    public double? HotSupply { get; init; }

    public double? ColdSupply { get; init; }

    public string? Arrangement { get; init; }
}

/// <summary>A scenario file, as docs/control.md describes it.</summary>
internal sealed record Scenario
{
    private const string ResourcePrefix = "scenarios/";

    private static readonly JsonSerializerOptions Format = new(JsonSerializerDefaults.Web)
    {
        ReadCommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        AllowDuplicateProperties = false,
        RespectNullableAnnotations = true,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        Converters = { new WholeNumber() },
    };

    [JsonIgnore]
    public string Name { get; init; } = "";

    public int V { get; init; } = 1;

    public required string Outlet { get; init; }

    public required string Pump { get; init; }

    public ScenarioRig Rig { get; init; } = new();

    public int Seed { get; init; } = 1;

    public required int Duration { get; init; }

    public int ScoreFrom { get; init; }

    public required IReadOnlyList<ScenarioEvent> Events { get; init; }

    [JsonIgnore]
    public string Pairing => $"{Outlet} by {Pump} pump";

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
            return scenario.Mistakes().FirstOrDefault() is { } mistake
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
        return Says("could not be mapped") ? "there is no such field; docs/control.md lists them."
            : Says("missing required") ? "these are missing:" + message[(message.LastIndexOf(':') + 1)..]
            : Says("System.Double") ? "it must be a number."
            : Says("could not be converted") || Says("null values") ? "its value is of the wrong kind."
            : message;
    }

    private static IEnumerable<string> Range(string name, double? value, double low, double high) =>
        value == null || (value >= low && value <= high) ? [] : [$"{name} must be from {low} to {high}, not {value}"];

    private IEnumerable<string> Mistakes()
    {
        if (V != 1)
            yield return "it is from a newer hxctl";
        if (!Names.Outlets.Contains(Outlet))
            yield return "outlet must be hotOut or coldOut";
        if (!Names.Pumps.Contains(Pump))
            yield return "pump must be hot or cold";
        if (Events is not [{ At: 0, Target: not null }, ..] || Events.Contains(null))
            yield return "the first event must be at 0, and give a target";
        if (Events.Zip(Events.Skip(1)).Any(pair => pair.Second.At < pair.First.At))
            yield return "events must be in order of time";
        if (Events.Any(change => change.Arrangement != null && !Names.Arrangements.Contains(change.Arrangement)))
            yield return "arrangement must be parallel or counter";
        IEnumerable<string>[] ranges =
        [
            Range("duration", Duration, 1, 86400),
            Range("scoreFrom", ScoreFrom, 0, Duration - 1),
            Range("length", Rig.Length, 0.1, 30),
            Range("uaFactor", Rig.UaFactor, 0.1, 10),
            Range("pumpFactor", Rig.PumpFactor, 0.5, 2),
            Range("probeLag", Rig.ProbeLag, 0.5, 60),
            .. Events.SelectMany(change =>
                new[]
                {
                    Range("at", change.At, 0, Duration - 1),
                    Range("target", change.Target, 0, 100),
                    Range("otherPump", change.OtherPump, 0, 1),
                    Range("hotSupply", change.HotSupply, 0, 59.5),
                    Range("coldSupply", change.ColdSupply, 0, 59.5),
                }
            ),
        ];
        foreach (string mistake in ranges.SelectMany(mistakes => mistakes))
            yield return mistake;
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
