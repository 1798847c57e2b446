using System.Collections;

namespace HxController.Protocol;

/// <summary>The kinds of value that JSON has.</summary>
internal enum JsonKind
{
    Null,
    Flag,
    Number,
    Text,
    List,
    Object,
}

/// <summary>A parsed JSON value.</summary>
internal sealed class JsonValue(JsonKind kind)
{
    private ArrayList? children;

    public JsonKind Kind { get; } = kind;

    /// <summary>Its name in the object that holds it.</summary>
    public string Name { get; set; } = "";

    public bool Flag { get; init; }

    /// <summary>Always finite.</summary>
    public double Number { get; init; }

    public string Text { get; init; } = "";

    public int Count => children == null ? 0 : children.Count;

    public JsonValue this[int index] => (JsonValue)children![index]!;

    public void Add(JsonValue child) => (children ??= new ArrayList()).Add(child);

    public JsonValue? Find(string name)
    {
        for (int i = 0; i < Count; i++)
            if (this[i].Name == name)
                return this[i];
        return null;
    }
}
