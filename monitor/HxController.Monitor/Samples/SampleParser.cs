using System.Collections.Frozen;
using System.Text.Json;

namespace HxController.Monitor.Samples;

/// <summary>Reads a sample from anyone's firmware. Unknown fields are passed over; a known one of the wrong kind spoils the sample.</summary>
internal static class SampleParser
{
    private const int LongestText = 200,
        MostFaults = 64;
    private const double LongestUptime = 1e9,
        LargestNumber = 1e30;

    private static readonly FrozenDictionary<string, int> Numbers = Fields
        .Names.Index()
        .ToFrozenDictionary(field => field.Item, field => field.Index);
    private static readonly FrozenDictionary<string, int> Texts = SampleRecord
        .TextNames.Index()
        .ToFrozenDictionary(field => field.Item, field => field.Index);
    private static readonly string[] Required = ["v", "boot", "seq", "uptime"];

    /// <exception cref="RefusedException">It is no sample; the message says why.</exception>
    public static SampleRecord Parse(ReadOnlySpan<byte> payload)
    {
        try
        {
            var json = new Utf8JsonReader(payload, new JsonReaderOptions { MaxDepth = Limits.Nesting });
            if (!json.Read() || json.TokenType != JsonTokenType.StartObject)
                throw new RefusedException("a sample must be a JSON object");
            var sample = new SampleRecord();
            int seen = 0;
            while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
            {
                string name = json.GetString()!;
                json.Read();
                if (json.TokenType == JsonTokenType.Null)
                    continue;
                if (Numbers.TryGetValue(name, out int index))
                    sample.Numbers[index] = Number(ref json, name, -LargestNumber, LargestNumber);
                else if (Texts.TryGetValue(name, out index))
                    sample.Texts[index] = Text(ref json, name);
                else
                    seen |= TakeOther(ref json, name, sample);
            }

            // Throws at anything after the object.
            json.Read();
            return seen == 15
                ? sample
                : throw new RefusedException(
                    Required[System.Numerics.BitOperations.TrailingZeroCount(~seen)] + " is missing"
                );
        }
        catch (Exception problem) when (problem is JsonException or InvalidOperationException)
        {
            throw new RefusedException($"it is not JSON, or is nested over {Limits.Nesting} deep");
        }
    }

    // Gives the bit of the required field that it took, if any.
    private static int TakeOther(ref Utf8JsonReader json, string name, SampleRecord sample)
    {
        switch (name)
        {
            case "v":
                return Whole(ref json, name, int.MaxValue) == Sample.Version
                    ? 1
                    : throw new RefusedException("v must be 1; this hxctl knows no other version");
            case "boot":
                sample.Boot = (int)Whole(ref json, name, int.MaxValue);
                return 2;
            case "seq":
                sample.Seq = Whole(ref json, name, 1L << 53);
                return 4;
            case "uptime":
                sample.Uptime = Number(ref json, name, 0, LongestUptime);
                return 8;
            case "simulated":
                sample.Simulated = Flag(ref json, name);
                break;
            case "steady":
                sample.Steady = Flag(ref json, name);
                break;
            case "flowsEstimated":
                sample.FlowsEstimated = Flag(ref json, name);
                break;
            case "oldest":
                sample.Oldest = Whole(ref json, name, 1L << 53);
                break;
            case "dropped":
                sample.Dropped = Whole(ref json, name, 1L << 53);
                break;
            case "warmedProbe":
                sample.WarmedProbe = Text(ref json, name);
                break;
            case "rig" when json.TokenType == JsonTokenType.String:
                sample.Rig = json.GetString();
                break;
            case "faults":
                sample.Faults = FaultNames(ref json);
                break;
            default:
                json.Skip();
                break;
        }

        return 0;
    }

    private static double Number(ref Utf8JsonReader json, string name, double low, double high) =>
        json.TokenType == JsonTokenType.Number && json.TryGetDouble(out double value) && value >= low && value <= high
            ? value
            : throw new RefusedException($"{name} must be a number from {low:G} to {high:G}");

    private static long Whole(ref Utf8JsonReader json, string name, long high) =>
        Number(ref json, name, 0, high) is var value && double.IsInteger(value)
            ? (long)value
            : throw new RefusedException(name + " must be a whole number");

    private static bool Flag(ref Utf8JsonReader json, string name) =>
        json.TokenType is JsonTokenType.True or JsonTokenType.False
            ? json.GetBoolean()
            : throw new RefusedException(name + " must be true or false");

    private static string Text(ref Utf8JsonReader json, string name) =>
        json.TokenType == JsonTokenType.String && json.GetString() is { Length: <= LongestText } text
            ? text
            : throw new RefusedException($"{name} must be text of at most {LongestText} characters");

    private static string[] FaultNames(ref Utf8JsonReader json)
    {
        if (json.TokenType != JsonTokenType.StartArray)
            throw new RefusedException("faults must be a list of names");
        List<string> names = [];
        while (json.Read() && json.TokenType != JsonTokenType.EndArray)
            names.Add(Text(ref json, "a fault"));
        return names.Count <= MostFaults
            ? [.. names]
            : throw new RefusedException($"faults may hold {MostFaults} names at most");
    }
}
