using System.Text.Json;
using System.Text.Json.Nodes;
using HxController.Design;
using HxController.Tables.Points;

namespace HxController.Monitor.Settings;

/// <summary>
/// Turns a setting as a person wrote it, such as "1.5 m" or "Copper", into what a board reads. An unknown
/// name or value is passed on, and the board's own parser refuses it.
/// </summary>
internal sealed class UserSettingsParser : ISettingsVisitor
{
    private static readonly Quantity Litres = new(
        "2 L/min",
        [.. Quantity.Volume.Units.OrderBy(unit => unit.Name != "L/min").Select(InLitresAMinute)]
    );
    private static readonly Quantity Share = new("0.3", new("", x => x), new("%", x => x / 100));
    private static readonly Quantity Frequency = new("25 kHz", new("Hz", x => x), Unit.Scaled("kHz", 1000));

    private readonly Dictionary<string, Func<string, JsonNode>> readers = [];

    private UserSettingsParser() => new RigSettings().Visit(this);

    public static JsonObject Read(JsonElement written, string file)
    {
        var known = new UserSettingsParser();
        JsonObject settings = [];
        foreach (JsonProperty member in LenientJsonReader.Members(written))
        {
            string name = TextNormalizer.Choice(member.Name, known.readers.Keys) ?? member.Name;
            if (!settings.TryAdd(name, known.ValueOf(name, member.Value)))
                throw new BadInputException($"{file} gives {name} twice.");
        }
        return settings;
    }

    /// <summary>What a setting measures. Its first unit is the board's.</summary>
    public static Quantity QuantityOf(string name)
    {
        bool Is(string kind) => name.EndsWith(kind, StringComparison.OrdinalIgnoreCase);
        return name switch
        {
            _ when Is("length") || Is("diameter") => Quantity.Length,
            _ when Is("temperature") || name.StartsWith("stated", StringComparison.Ordinal) => Quantity.Temperature,
            _ when Is("offset") => Quantity.Difference,
            _ when Is("flow") => Litres,
            _ when Is("duty") || Is("accuracy") => Share,
            _ when Is("time") || Is("travel") => Quantity.Time,
            _ when Is("frequency") => Frequency,
            _ => Quantity.Plain,
        };
    }

    public double Number(string name, double value, double low, double high) =>
        Add(name, value, text => NumberIn(text, name));

    public int Whole(string name, int value, int low, int high) => Add(name, value, text => NumberIn(text, name));

    public bool Flag(string name, bool value) => Add(name, value, text => TextNormalizer.Letters(text) switch
            {
                "true" or "yes" or "on" or "1" => true,
                "false" or "no" or "off" or "0" => false,
                _ => (JsonNode)text,
            });

    public int Choice(string name, int value, string[] choices) =>
        Add(name, value, text => TextNormalizer.Choice(text, choices) ?? text);

    // A password or a network's name may well begin with a space.
    public string Text(string name, string value, TextKind kind) =>
        Add(name, value, text => kind is TextKind.Plain or TextKind.Secret ? text : TextNormalizer.Plain(text));

    public double[] Curve(string name, double[] value) => Add(name, value, text => NumberIn(text, name));

    private static Unit InLitresAMinute(Unit unit) =>
        unit with
        {
            ToBase = flow => unit.ToBase(flow) * MeasuredSignals.FlowUnitsPerSi,
        };

    private static double NumberIn(string text, string name)
    {
        bool isHex = text.StartsWith("0x", StringComparison.OrdinalIgnoreCase);
        if (isHex && int.TryParse(text.AsSpan(2), System.Globalization.NumberStyles.HexNumber, null, out int whole))
            return whole;
        // Rounded, since a change of unit leaves 0.008300000000000002.
        return Math.Round(QuantityOf(name).Parse(text, name).Value, 12);
    }

    private JsonNode? ValueOf(string name, JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Array => new JsonArray([.. value.EnumerateArray().Select(item => ValueOf(name, item))]),
            JsonValueKind.String or JsonValueKind.Number when readers.TryGetValue(name, out var read) => read(
                value.ToString()
            ),
            _ => JsonSerializer.SerializeToNode(value),
        };

    private T Add<T>(string name, T value, Func<string, JsonNode> read)
    {
        readers[name] = read;
        return value;
    }
}
