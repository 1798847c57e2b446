using System;
using HxController.Thermal;

namespace HxController.Protocol;

/// <summary>Writes one JSON object as ASCII, with no help from the runtime's number formatting.</summary>
internal sealed class JsonWriter
{
    private const int LongestEscape = 6;

    private byte[] bytes;
    private int length;
    private bool needsComma;

    /// <param name="capacity">It grows if it must.</param>
    /// <param name="lead">Bytes to leave free before the object.</param>
    public JsonWriter(int capacity = 128, int lead = 0)
    {
        bytes = new byte[capacity];
        length = lead;
        Open('{');
    }

    /// <summary>What has been written lies in its first <see cref="Length"/> bytes.</summary>
    public byte[] Buffer => bytes;

    public int Length => length;

    /// <summary>Takes one of the protocol's own names, which need no escaping.</summary>
    public JsonWriter Name(string name)
    {
        char[] chars = name.ToCharArray();
        Begin(chars.Length + 3);
        byte[] buffer = bytes;
        int at = length;
        buffer[at++] = (byte)'"';
        int count = chars.Length;
        for (int i = 0; i < count; i++)
            buffer[at + i] = (byte)chars[i];
        at += count;
        buffer[at] = (byte)'"';
        buffer[at + 1] = (byte)':';
        length = at + 2;
        needsComma = false;
        return this;
    }

    public JsonWriter Flag(bool value) => Word(value ? "true" : "false");

    public JsonWriter Text(string? text)
    {
        if (text == null)
            return Word("null");
        char[] chars = text.ToCharArray();
        Begin(chars.Length + 2);
        bytes[length++] = (byte)'"';
        foreach (char c in chars)
        {
            if (c < ' ' || c >= 127 || c == '"' || c == '\\')
                Escape(c, chars.Length);
            else
                bytes[length++] = (byte)c;
        }

        bytes[length++] = (byte)'"';
        return this;
    }

    public JsonWriter Whole(long value) => Scaled(value, 0);

    public JsonWriter Number(double value, int decimals)
    {
        long scaled = PreciseMath.Round(value * NumberText.PowerOfTen(decimals));

        // A setting has eight decimals, and most are zeros. They are dropped quicker in fours.
        for (; decimals >= 4 && scaled % 10000 == 0; decimals -= 4)
            scaled /= 10000;
        return Scaled(scaled, decimals);
    }

    /// <summary>Writes value / 10^decimals, with no trailing zeros.</summary>
    public JsonWriter Scaled(long value, int decimals)
    {
        Begin(JsonNumberWriter.Longest);

        // At the end of its room, and then moved up.
        int end = length + JsonNumberWriter.Longest;
        int start = JsonNumberWriter.WriteBefore(bytes, end, value, decimals);
        Array.Copy(bytes, start, bytes, length, end - start);
        length += end - start;
        return this;
    }

    /// <summary>Moves all that is written from a place on, to widen or narrow the value that ends there.</summary>
    public void MoveTail(int from, int by)
    {
        if (length + by > bytes.Length)
            MakeRoom(by);
        Array.Copy(bytes, from, bytes, from + by, length - from);
        length += by;
    }

    public JsonWriter Open(char bracket)
    {
        Begin(1);
        bytes[length++] = (byte)bracket;
        needsComma = false;
        return this;
    }

    public JsonWriter Close(char bracket)
    {
        needsComma = false;
        Begin(1);
        bytes[length++] = (byte)bracket;
        return this;
    }

    /// <summary>Closes the object, and gives its bytes.</summary>
    public byte[] Finish() => Close('}').ToArray();

    public byte[] ToArray()
    {
        byte[] whole = new byte[length];
        Array.Copy(bytes, whole, length);
        return whole;
    }

    /// <summary>Starts another object in the same memory.</summary>
    public JsonWriter Restart()
    {
        length = 0;
        needsComma = false;
        return Open('{');
    }

    private JsonWriter Word(string word)
    {
        Begin(word.Length);
        foreach (char c in word.ToCharArray())
            bytes[length++] = (byte)c;
        return this;
    }

    private void Escape(char c, int textLength)
    {
        MakeRoom(LongestEscape + textLength + 1);
        bytes[length++] = (byte)'\\';
        if (c == '"' || c == '\\')
        {
            bytes[length++] = (byte)c;
            return;
        }

        bytes[length++] = (byte)'u';
        for (int shift = 12; shift >= 0; shift -= 4)
            bytes[length++] = (byte)Hex.Letter((c >> shift) & 15);
    }

    private void MakeRoom(int room)
    {
        if (length + room <= bytes.Length)
            return;
        byte[] larger = new byte[length + room + 128];
        Array.Copy(bytes, larger, length);
        bytes = larger;
    }

    private void Begin(int room)
    {
        if (length + room >= bytes.Length)
            MakeRoom(room + 1);

        if (needsComma)
            bytes[length++] = (byte)',';
        needsComma = true;
    }
}
