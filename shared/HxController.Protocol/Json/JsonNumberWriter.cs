namespace HxController.Protocol;

/// <summary>Spells a scaled integer as a JSON number.</summary>
internal static class JsonNumberWriter
{
    /// <summary>The bytes that any number fits in.</summary>
    public const int Longest = 22;

    /// <summary>Writes value / 10^decimals with no trailing zeros, so that it ends at <paramref name="at"/>.</summary>
    /// <returns>Where it starts.</returns>
    public static int WriteBefore(byte[] buffer, int at, long value, int decimals)
    {
        // As variables they take one instruction to load, and as constants two.
        long ten = 10;
        long zero = '0';

        long rest = value < 0 ? -value : value;
        for (; decimals != 0 && rest % ten == 0; decimals--)
            rest /= ten;

        if (decimals != 0)
        {
            int point = at - decimals;
            do
            {
                buffer[--at] = (byte)(zero + rest % ten);
                rest /= ten;
            } while (at != point);
            buffer[--at] = (byte)'.';
        }

        do
        {
            buffer[--at] = (byte)(zero + rest % ten);
        } while ((rest /= ten) != 0);

        if (value < 0)
            buffer[--at] = (byte)'-';
        return at;
    }

    /// <summary>
    /// Turns the number that ends at <paramref name="at"/> into another, by writing only the last digits, which differ.
    /// Neither may be negative. False where their shapes may differ: the number must then be written afresh.
    /// </summary>
    public static bool TryChange(byte[] buffer, int at, int from, int to)
    {
        if (from % 10 == 0 || to % 10 == 0)
            return false;
        do
        {
            if (buffer[--at] == '.')
                at--;
            buffer[at] = (byte)('0' + to % 10);
            if ((from /= 10) == (to /= 10))
                return true;
        } while (from != 0 && to != 0);
        return false;
    }
}
