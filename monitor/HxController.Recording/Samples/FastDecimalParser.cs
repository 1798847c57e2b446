namespace HxController.Recording.Samples;

/// <summary>
/// Reads numbers such as 55.125, several times faster than a general parser and to the same bits: the digits and the
/// power of ten are both exact in a double, so their quotient is rightly rounded (Clinger, 1990).
/// </summary>
internal static class FastDecimalParser
{
    private const int MostCharacters = 15;

    /// <param name="json">A valid JSON number.</param>
    /// <param name="value">Its value, unless it is long or has an exponent.</param>
    public static bool TryParse(ReadOnlySpan<byte> json, out double value)
    {
        value = 0;
        if (json.Length > MostCharacters)
            return false;

        bool isNegative = json[0] == '-';
        long digits = 0;
        long scale = 0;
        foreach (byte character in json[(isNegative ? 1 : 0)..])
        {
            if (character == '.')
            {
                scale = 1;
                continue;
            }

            if (!char.IsAsciiDigit((char)character))
                return false;
            digits = 10 * digits + (character - '0');
            scale *= 10;
        }

        double size = (double)digits / Math.Max(scale, 1);
        value = isNegative ? -size : size;
        return true;
    }
}
