using HxController.Thermal;

namespace HxController.Protocol;

/// <summary>A strict RFC 8259 parser over UTF-8 bytes, small enough for the board.</summary>
internal sealed class JsonReader
{
    public const int LargestBytes = 2048;
    public const int DeepestNesting = 8;

    // Each value costs about a hundred bytes of the board's heap, so the size alone is not bound enough.
    public const int MostValues = 128;

    private const int End = -1;

    private readonly byte[] bytes;
    private int at;
    private int values;

    private JsonReader(byte[] bytes) => this.bytes = bytes;

    private int Next => at < bytes.Length ? bytes[at] : End;

    private bool AtDigit => Next >= '0' && Next <= '9';

    /// <exception cref="RefusedException">It is not JSON, or is past a limit.</exception>
    public static JsonValue Parse(byte[] bytes)
    {
        if (bytes.Length > LargestBytes)
            throw new RefusedException("the message is over " + LargestBytes.ToString() + " bytes");
        var reader = new JsonReader(bytes);

        // Windows editors and shells put a byte-order mark first.
        if (bytes.Length >= 3 && bytes[0] == 0xEF && bytes[1] == 0xBB && bytes[2] == 0xBF)
            reader.at = 3;
        JsonValue value = reader.ReadValue(0);
        if (reader.Next != End)
            throw reader.Expected("the end");
        return value;
    }

    private JsonValue ReadValue(int depth)
    {
        if (++values > MostValues)
            throw new RefusedException("the message holds over " + MostValues.ToString() + " values");
        SkipSpace();
        JsonValue value = Next switch
        {
            '{' => ReadChildren(JsonKind.Object, '}', depth),
            '[' => ReadChildren(JsonKind.List, ']', depth),
            '"' => new JsonValue(JsonKind.Text) { Text = ReadText() },
            't' => ReadWord("true", new JsonValue(JsonKind.Flag) { Flag = true }),
            'f' => ReadWord("false", new JsonValue(JsonKind.Flag)),
            'n' => ReadWord("null", new JsonValue(JsonKind.Null)),
            _ => new JsonValue(JsonKind.Number) { Number = ReadNumber() },
        };
        SkipSpace();
        return value;
    }

    private JsonValue ReadChildren(JsonKind kind, char closer, int depth)
    {
        if (depth >= DeepestNesting)
            throw new RefusedException("the message is nested over " + DeepestNesting.ToString() + " deep");
        var parent = new JsonValue(kind);
        at++;
        SkipSpace();
        if (Take(closer))
            return parent;
        do
        {
            string name = kind == JsonKind.Object ? ReadName() : "";
            JsonValue child = ReadValue(depth + 1);
            child.Name = name;
            parent.Add(child);
        } while (Take(','));
        return Take(closer) ? parent : throw Expected("a comma or a closing bracket");
    }

    private string ReadName()
    {
        SkipSpace();
        if (Next != '"')
            throw Expected("a name in quotes");
        string name = ReadText();
        SkipSpace();
        return Take(':') ? name : throw Expected("a colon");
    }

    private JsonValue ReadWord(string word, JsonValue value)
    {
        foreach (char letter in word.ToCharArray())
            if (!Take(letter))
                throw Expected(word);
        return value;
    }

    private double ReadNumber()
    {
        bool negative = Take('-');
        long mantissa = 0;
        int exponent = 0;
        if (!AtDigit)
            throw Expected("a value");
        if (!Take('0'))
        {
            for (; AtDigit; at++)
            {
                if (mantissa < 100000000000000000)
                    mantissa = mantissa * 10 + (Next - '0');
                else
                    exponent++;
            }
        }

        if (Take('.'))
        {
            if (!AtDigit)
                throw Expected("a digit");
            for (; AtDigit; at++)
            {
                if (mantissa >= 100000000000000000)
                    continue;
                mantissa = mantissa * 10 + (Next - '0');
                exponent--;
            }
        }

        if (Take('e') || Take('E'))
            exponent += ReadExponent();
        double value = Scale(mantissa, exponent);
        if (double.IsInfinity(value))
            throw new RefusedException("a number is too large");
        return negative ? -value : value;
    }

    private int ReadExponent()
    {
        bool negative = !Take('+') && Take('-');
        if (!AtDigit)
            throw Expected("a digit");
        int exponent = 0;
        for (; AtDigit; at++)
            if (exponent < 1000)
                exponent = exponent * 10 + (Next - '0');
        return negative ? -exponent : exponent;
    }

    // Up to 15 digits and 18 decimals this is one correctly rounded operation.
    private static double Scale(double value, int exponent)
    {
        for (; exponent > 18; exponent -= 18)
            value *= 1e18;
        for (; exponent < -18; exponent += 18)
            value /= 1e18;
        return exponent >= 0 ? value * NumberText.PowerOfTen(exponent) : value / NumberText.PowerOfTen(-exponent);
    }

    private string ReadText()
    {
        int start = ++at;
        int end = start;
        while (end < bytes.Length && bytes[end] != '"')
            end += bytes[end] == '\\' ? 2 : 1;
        char[] chars = new char[end - start];
        int count = 0;
        while (!Take('"'))
        {
            if (Next < ' ')
                throw Expected("a closing quote");
            int code = Take('\\') ? ReadEscape() : ReadUtf8();
            if (code > 0xFFFF)
            {
                chars[count++] = (char)(0xD7C0 + (code >> 10));
                code = 0xDC00 + (code & 0x3FF);
            }

            chars[count++] = (char)code;
        }

        return count == 0 ? "" : new string(chars, 0, count);
    }

    private int ReadEscape()
    {
        if (!Take('u'))
        {
            int index = Next < 0 ? -1 : "\"\\/bfnrt".IndexOf((char)Next);
            if (index < 0)
                throw Expected("an escape");
            at++;
            return "\"\\/\b\f\n\r\t"[index];
        }

        int code = ReadHex();

        // The board's strings end at a NUL, and cannot hold half of a surrogate pair.
        if (code == 0 || (code >= 0xDC00 && code <= 0xDFFF))
            throw Expected("a character that text can hold");
        if (code < 0xD800 || code > 0xDBFF)
            return code;
        int low = Take('\\') && Take('u') ? ReadHex() : 0;
        if (low < 0xDC00 || low > 0xDFFF)
            throw Expected("the rest of a surrogate pair");
        return 0x10000 + ((code - 0xD800) << 10) + (low - 0xDC00);
    }

    private int ReadHex()
    {
        int code = 0;
        for (int i = 0; i < 4; i++, at++)
        {
            int digit = Hex.Digit(Next);
            if (digit < 0)
                throw Expected("a hex digit");
            code = code * 16 + digit;
        }

        return code;
    }

    private int ReadUtf8()
    {
        int first = bytes[at++];
        if (first < 0x80)
            return first;
        int more =
            first >= 0xF0 ? 3
            : first >= 0xE0 ? 2
            : 1;
        int code = first & (0x3F >> more);
        for (int i = 0; i < more; i++, at++)
        {
            if (Next < 0x80 || Next > 0xBF)
                throw Expected("UTF-8");
            code = (code << 6) | (Next & 0x3F);
        }

        int least =
            more == 3 ? 0x10000
            : more == 2 ? 0x800
            : 0x80;
        if (first < 0xC2 || first > 0xF4 || code < least || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF))
            throw Expected("UTF-8");
        return code;
    }

    private void SkipSpace()
    {
        while (Next is ' ' or '\t' or '\n' or '\r')
            at++;
    }

    private bool Take(char wanted)
    {
        if (Next != wanted)
            return false;
        at++;
        return true;
    }

    private RefusedException Expected(string what) =>
        new("not JSON: expected " + what + " at byte " + (at + 1).ToString());
}
