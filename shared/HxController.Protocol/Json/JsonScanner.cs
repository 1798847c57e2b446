using System;
using HxController.Thermal;

namespace HxController.Protocol;

/// <summary>Reads JSON's tokens from UTF-8 bytes, strictly by RFC 8259.</summary>
internal sealed class JsonScanner(byte[] bytes)
{
    /// <summary>
    /// Text is checked whole, but cut after this many characters, which is past every limit of the protocol.
    /// </summary>
    public const int LongestText = 128;

    /// <summary>What <see cref="Next"/> is after the last byte.</summary>
    public const int End = -1;

    // A long has room for one more digit below this.
    private const long FullMantissa = 100000000000000000;

    private int at;

    public int Position
    {
        get => at;
        set => at = value;
    }

    public int Next => at < bytes.Length ? bytes[at] : End;

    /// <summary>Gives the byte that follows the space.</summary>
    public int SkipSpace()
    {
        for (; at < bytes.Length; at++)
        {
            int next = bytes[at];
            if (next > ' ' || next is not (' ' or '\t' or '\n' or '\r'))
                return next;
        }

        return End;
    }

    public bool Take(char wanted)
    {
        if (at >= bytes.Length || bytes[at] != wanted)
            return false;
        at++;
        return true;
    }

    public void ReadWord(string word)
    {
        foreach (char letter in word.ToCharArray())
            if (!Take(letter))
                throw Expected(word);
    }

    public double ReadNumber()
    {
        bool negative = Take('-');
        long mantissa = 0;
        int exponent = Take('0') ? 0 : ReadDigits(ref mantissa, "a value");
        if (Take('.'))
        {
            int start = at;
            int unheld = ReadDigits(ref mantissa, "a digit");
            exponent -= at - start - unheld;
        }

        if (Next is 'e' or 'E')
            exponent += ReadExponent();
        double value = exponent == 0 ? mantissa : Scale(mantissa, exponent);
        if (double.IsInfinity(value))
            throw new RefusedException("a number is too large");
        return negative ? -value : value;
    }

    /// <summary>Call at the opening quote.</summary>
    public string ReadText()
    {
        at++;
        char[] chars = new char[RoomForText()];

        int count = 0;
        while (true)
        {
            int code = at < bytes.Length ? bytes[at] : End;
            if (code > '"' && code < 0x80 && code != '\\')
                at++;
            else if (Take('"'))
                return count == 0 ? "" : new string(chars, 0, count);
            else
                code = ReadOtherCharacter();

            if (count >= LongestText)
                continue;
            if (code > 0xFFFF)
            {
                chars[count++] = (char)(0xD7C0 + (code >> 10));
                code = 0xDC00 + (code & 0x3FF);
            }

            chars[count++] = (char)code;
        }
    }

    public RefusedException Expected(string what) =>
        new("not JSON: expected " + what + " at byte " + (at + 1).ToString());

    // Appends one or more digits, and gives the number of those that the mantissa had no room for.
    private int ReadDigits(ref long mantissa, string expected)
    {
        int start = at;
        int unheld = 0;
        for (; at < bytes.Length; at++)
        {
            int digit = bytes[at] - '0';
            if (digit < 0 || digit > 9)
                break;
            if (mantissa < FullMantissa)
                mantissa = mantissa * 10 + digit;
            else
                unheld++;
        }

        return at > start ? unheld : throw Expected(expected);
    }

    private int ReadExponent()
    {
        const int BeyondAnyDouble = 10000;
        at++;
        bool negative = !Take('+') && Take('-');
        long digits = 0;
        ReadDigits(ref digits, "a digit");
        int exponent = digits < BeyondAnyDouble ? (int)digits : BeyondAnyDouble;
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

    // No more than it needs, since litter breaks a small heap into pieces. One more for the end of a surrogate pair.
    private int RoomForText()
    {
        int quote = at < bytes.Length ? Array.IndexOf(bytes, (object)(byte)'"', at, bytes.Length - at) : -1;
        bool isEnd = quote >= 0 && bytes[quote - 1] != '\\';
        return (isEnd && quote - at < LongestText ? quote - at : LongestText) + 1;
    }

    private int ReadOtherCharacter()
    {
        if (Next < ' ')
            throw Expected("a closing quote");
        return Take('\\') ? ReadEscape() : ReadUtf8();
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
}
