using System.Text.Json;
using System.Text.Json.Serialization;
using HxController.Recording.Samples;
using HxController.VirtualRig;

namespace HxController.Simulation.Scenarios;

/// <summary>How a scenario's values are written in its file.</summary>
internal static class ScenarioJson
{
    public static readonly JsonSerializerOptions Format = new(JsonSerializerDefaults.Web)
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
            new WholeNumberConverter(),
            new EnumNameConverter<ExchangerKind>(),
            new EnumNameConverter<BathKind>(),
            new EnumNameConverter<FilmLaw>(),
            new EnumNameConverter<PumpKind>(),
            new ArrangementConverter(),
        },
    };

    /// <summary>An enum as the protocol's word for it.</summary>
    public abstract class ProtocolEnumConverter<T>(string field, Func<string?, T?> parse, string[] words)
        : JsonConverter<T>
        where T : struct, Enum
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            parse(reader.GetString()) ?? throw new BadInputException($"{field} must be {words[0]} or {words[1]}");

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WriteStringValue(Array.Find(words, word => value.Equals(parse(word))));
    }

    /// <summary>hotOut or coldOut.</summary>
    public sealed class OutletConverter()
        : ProtocolEnumConverter<Side>("outlet", ProtocolEnumParser.ToOutlet, WireNames.Outlets);

    /// <summary>hot or cold.</summary>
    public sealed class PumpConverter()
        : ProtocolEnumConverter<Side>("pump", ProtocolEnumParser.ToPump, WireNames.Pumps);

    /// <summary>parallel or counter.</summary>
    public sealed class ArrangementConverter()
        : ProtocolEnumConverter<Arrangement>("arrangement", ProtocolEnumParser.ToArrangement, WireNames.Arrangements);

    /// <summary>An enum as its name, and a mistake as the names to choose from.</summary>
    public sealed class EnumNameConverter<T> : JsonConverter<T>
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
    public sealed class WholeNumberConverter : JsonConverter<int>
    {
        public override int Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.Number && reader.GetDouble() is var number && number == (int)number
                ? (int)number
                : throw new JsonException("it must be a whole number.");

        public override void Write(Utf8JsonWriter writer, int value, JsonSerializerOptions options) =>
            writer.WriteNumberValue(value);
    }
}
