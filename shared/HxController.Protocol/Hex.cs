namespace HxController.Protocol;

/// <summary>Bytes as upper-case hex, and back.</summary>
internal static class Hex
{
    /// <summary>A hex digit's value, or −1.</summary>
    public static int Digit(int c) =>
        c >= '0' && c <= '9' ? c - '0'
        : c >= 'A' && c <= 'F' ? c - 'A' + 10
        : c >= 'a' && c <= 'f' ? c - 'a' + 10
        : -1;

    public static char Letter(int nibble) => (char)(nibble < 10 ? '0' + nibble : 'A' + nibble - 10);

    public static string Of(byte[] bytes)
    {
        char[] chars = new char[bytes.Length * 2];
        for (int i = 0; i < bytes.Length; i++)
        {
            chars[2 * i] = Letter(bytes[i] >> 4);
            chars[2 * i + 1] = Letter(bytes[i] & 15);
        }

        return new string(chars);
    }

    /// <summary>Null where the text is not hex.</summary>
    public static byte[]? Parse(string text)
    {
        char[] chars = text.ToCharArray();
        if (chars.Length % 2 != 0)
            return null;
        byte[] bytes = new byte[chars.Length / 2];
        for (int i = 0; i < bytes.Length; i++)
        {
            int high = Digit(chars[2 * i]);
            int low = Digit(chars[2 * i + 1]);
            if (high < 0 || low < 0)
                return null;
            bytes[i] = (byte)(high * 16 + low);
        }

        return bytes;
    }
}
