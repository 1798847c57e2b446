using System;
using HxController.Thermal;

namespace HxController.Protocol;

/// <summary>Writes one JSON object as ASCII, with no help from the runtime's number formatting.</summary>
internal sealed class JsonWriter
{
    private byte[] bytes;
    private int length;
    private bool needsComma;

    public JsonWriter(int capacity = 128)
    {
        bytes = new byte[capacity];
        Open('{');
    }

    public JsonWriter Name(string name)
    {
        Text(name);
        bytes[length++] = (byte)':';
        needsComma = false;
        return this;
    }

    public JsonWriter Flag(bool value) => Word(value ? "true" : "false");

    public JsonWriter Text(string? text)
    {
        if (text == null)
            return Word("null");
        char[] chars = text.ToCharArray();
        Begin(chars.Length * 6 + 3);
        byte[] buffer = bytes;
        int at = length;
        buffer[at++] = (byte)'"';
        foreach (char c in chars)
        {
            if (c >= ' ' && c < 127 && c != '"' && c != '\\')
            {
                buffer[at++] = (byte)c;
                continue;
            }

            buffer[at++] = (byte)'\\';
            if (c == '"' || c == '\\')
            {
                buffer[at++] = (byte)c;
                continue;
            }

            buffer[at++] = (byte)'u';
            for (int shift = 12; shift >= 0; shift -= 4)
                buffer[at++] = (byte)Hex.Letter((c >> shift) & 15);
        }

        buffer[at++] = (byte)'"';
        length = at;
        return this;
    }

    public JsonWriter Whole(long value) => Scaled(value, 0);

    public JsonWriter Number(double value, int decimals) =>
        Scaled(PreciseMath.Round(value * NumberText.PowerOfTen(decimals)), decimals);

    /// <summary>Writes value / 10^decimals, with no trailing zeros.</summary>
    public JsonWriter Scaled(long value, int decimals)
    {
        Begin(24 + decimals);
        if (value < 0)
        {
            bytes[length++] = (byte)'-';
            value = -value;
        }

        for (; decimals > 0 && value % 10 == 0; decimals--)
            value /= 10;
        int digits = 1;
        for (long rest = value / 10; rest > 0; rest /= 10)
            digits++;
        if (digits <= decimals)
            digits = decimals + 1;

        length += decimals > 0 ? digits + 1 : digits;
        int at = length;
        for (int i = 0; i < digits; i++, value /= 10)
        {
            if (i == decimals && i > 0)
                bytes[--at] = (byte)'.';
            bytes[--at] = (byte)('0' + (int)(value % 10));
        }

        return this;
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
    public byte[] Finish()
    {
        Close('}');
        byte[] whole = new byte[length];
        Array.Copy(bytes, whole, length);
        return whole;
    }

    private JsonWriter Word(string word)
    {
        Begin(word.Length);
        foreach (char c in word.ToCharArray())
            bytes[length++] = (byte)c;
        return this;
    }

    private void Begin(int room)
    {
        if (length + room + 1 > bytes.Length)
        {
            byte[] larger = new byte[length + room + 256];
            Array.Copy(bytes, larger, length);
            bytes = larger;
        }

        if (needsComma)
            bytes[length++] = (byte)',';
        needsComma = true;
    }
}
