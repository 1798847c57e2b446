using System.Collections.Frozen;
using System.Text;
using System.Text.Json;

namespace HxController.Recording.Samples;

/// <summary>
/// A member of a sample's JSON that the monitor knows. Senders keep to one order and to few words, so each remembers
/// what followed it and what it held, and most are then known by one comparison. A wrong guess only costs time.
/// </summary>
internal sealed class SampleJsonProperty(string name, Field? number = null, SampleTextField? text = null)
{
    private const string Others =
        "v boot seq uptime simulated steady doubtful flowsEstimated oldest dropped clock warmedProbe rig faults";

    private static readonly FrozenDictionary<string, SampleJsonProperty> Known = Fields
        .AllNames()
        .Select((name, place) => new SampleJsonProperty(name, number: (Field)place))
        .Concat(
            SampleRecord.TextNames.Select((name, place) => new SampleJsonProperty(name, text: (SampleTextField)place))
        )
        .Concat(Others.Split(' ').Select(name => new SampleJsonProperty(name)))
        .ToFrozenDictionary(member => member.Name);

    private readonly byte[] spelling = Encoding.UTF8.GetBytes(name);
    private SampleJsonProperty? next;
    private string? lastWord;

    public string Name { get; } = name;

    public Field? Number { get; } = number;

    public SampleTextField? Text { get; } = text;

    /// <summary>The one whose name the reader is at, or null for one that is not known.</summary>
    public static SampleJsonProperty? At(ref Utf8JsonReader json, SampleJsonProperty? before)
    {
        if (before?.next is { } expected && json.ValueSpan.SequenceEqual(expected.spelling))
            return expected;
        SampleJsonProperty? found = Known.GetValueOrDefault(json.GetString()!);
        before?.next = found;
        return found;
    }

    /// <summary>Its last word, if the reader is at the same again.</summary>
    public string? Recall(ref Utf8JsonReader json) =>
        lastWord is { } word
        && json.TokenType == JsonTokenType.String
        && !json.ValueIsEscaped
        && System.Text.Ascii.Equals(json.ValueSpan, word)
            ? word
            : null;

    public string Remember(string word) => lastWord = word;
}
