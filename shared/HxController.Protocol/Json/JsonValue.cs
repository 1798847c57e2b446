using System;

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

/// <summary>A value in a checked message. It is read from the message's bytes each time that it is asked for.</summary>
internal sealed class JsonValue(JsonIndex index, int row)
{
    private string? name;
    private short[]? children;

    public JsonKind Kind =>
        index.FirstByteOf(row) switch
        {
            '{' => JsonKind.Object,
            '[' => JsonKind.List,
            '"' => JsonKind.Text,
            't' or 'f' => JsonKind.Flag,
            'n' => JsonKind.Null,
            _ => JsonKind.Number,
        };

    /// <summary>Its name in the object that holds it, or what a refusal is to call it.</summary>
    public string Name
    {
        get => name ??= index.NameOf(row);
        set => name = value;
    }

    /// <summary>Whether an earlier member of the same object has its name.</summary>
    public bool IsRepeated => index.IsRepeated(row);

    public bool Flag => index.FirstByteOf(row) == 't';

    /// <summary>Always finite, and 0 for another kind.</summary>
    public double Number => Kind == JsonKind.Number ? index.ValueOf(row).ReadNumber() : 0;

    /// <summary>Empty for another kind.</summary>
    public string Text => Kind == JsonKind.Text ? index.ValueOf(row).ReadText() : "";

    public int Count => Children.Length;

    private int Row => row;

    private short[] Children => children ??= index.ChildrenOf(row);

    public JsonValue this[int place] => new(index, Children[place]);

    public int PlaceOf(JsonValue child) => Array.IndexOf(Children, (object)(short)child.Row);

    public JsonValue? Find(string member)
    {
        int found = index.Find(row, member);
        return found == JsonIndex.None ? null : new JsonValue(index, found) { Name = member };
    }
}
