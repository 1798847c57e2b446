using System.Text.Json;

namespace HxController.Recording.Samples;

/// <summary>
/// Reads a sample from anyone's firmware. Unknown fields are passed over; a known one of the wrong kind spoils the
/// sample.
/// </summary>
internal static class SampleParser
{
    private const int LongestText = 200;
    private const int MostFaults = FaultSet.Capacity;
    private const double LongestUptime = 1e9;
    private const double LargestNumber = 1e30;

    // The largest whole number that a double holds exactly.
    private const long LargestCount = 1L << 53;

    /// <summary>The fields without which it is no sample.</summary>
    [Flags]
    private enum RequiredSampleFields
    {
        None = 0,
        V = 1,
        Boot = 2,
        Seq = 4,
        Uptime = 8,
        All = V | Boot | Seq | Uptime,
    }

    /// <exception cref="RefusedException">It is no sample; the message says why.</exception>
    public static SampleRecord Parse(ReadOnlySpan<byte> payload)
    {
        try
        {
            var json = new Utf8JsonReader(payload, new JsonReaderOptions { MaxDepth = InputLimits.Nesting });
            return Read(ref json);
        }
        catch (Exception problem) when (problem is JsonException or InvalidOperationException)
        {
            throw new RefusedException($"it is not JSON, or is nested over {InputLimits.Nesting} deep");
        }
    }

    private static SampleRecord Read(ref Utf8JsonReader json)
    {
        if (!json.Read() || json.TokenType != JsonTokenType.StartObject)
            throw new RefusedException("a sample must be a JSON object");
        var sample = new SampleRecord();
        RequiredSampleFields seen = RequiredSampleFields.None;
        SampleJsonProperty? member = null;
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            member = SampleJsonProperty.At(ref json, member);
            json.Read();
            if (json.TokenType == JsonTokenType.Null)
                continue;

            if (member == null)
                json.Skip();
            else if (member.Number is { } field)
                sample.Numbers[(int)field] = Number(ref json, member.Name, -LargestNumber, LargestNumber);
            else if (member.Text is { } word)
                sample.Texts[(int)word] = member.Recall(ref json) ?? member.Remember(Text(ref json, member.Name));
            else if (TakeRequired(ref json, member.Name, sample) is var taken and not RequiredSampleFields.None)
                seen |= taken;
            else
                TakeOptional(ref json, member.Name, sample);
        }

        // Throws at anything after the object.
        json.Read();
        return seen == RequiredSampleFields.All
            ? sample
            : throw new RefusedException($"{FirstMissing(seen)} is missing");
    }

    private static string FirstMissing(RequiredSampleFields seen) =>
        Enum.GetValues<RequiredSampleFields>().First(field => !seen.HasFlag(field)).ToString().ToLowerInvariant();

    private static RequiredSampleFields TakeRequired(ref Utf8JsonReader json, string name, SampleRecord sample)
    {
        switch (name)
        {
            case "v":
                if (Whole(ref json, name, int.MaxValue) != Sample.Version)
                    throw new RefusedException("v must be 1; this hxctl knows no other version");
                return RequiredSampleFields.V;
            case "boot":
                sample.Boot = (int)Whole(ref json, name, int.MaxValue);
                return RequiredSampleFields.Boot;
            case "seq":
                sample.Seq = Whole(ref json, name, LargestCount);
                return RequiredSampleFields.Seq;
            case "uptime":
                sample.Uptime = Number(ref json, name, 0, LongestUptime);
                return RequiredSampleFields.Uptime;
            default:
                return RequiredSampleFields.None;
        }
    }

    private static void TakeOptional(ref Utf8JsonReader json, string name, SampleRecord sample)
    {
        switch (name)
        {
            case "simulated":
                sample.Simulated = Flag(ref json, name);
                break;
            case "steady":
                sample.Steady = Flag(ref json, name);
                break;
            case "doubtful":
                sample.Doubtful = Flag(ref json, name);
                break;
            case "flowsEstimated":
                sample.FlowsEstimated = Flag(ref json, name);
                break;
            case "oldest":
                sample.Oldest = Whole(ref json, name, LargestCount);
                break;
            case "dropped":
                sample.Dropped = Whole(ref json, name, LargestCount);
                break;
            case "clock"
                when json.TokenType == JsonTokenType.Number
                    && json.TryGetInt64(out long clock)
                    && clock is >= 0 and < LargestCount:
                sample.Clock = clock;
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
    }

    private static double Number(ref Utf8JsonReader json, string name, double low, double high) =>
        json.TokenType == JsonTokenType.Number
        && (FastDecimalParser.TryParse(json.ValueSpan, out double value) || json.TryGetDouble(out value))
        && value >= low
        && value <= high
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
