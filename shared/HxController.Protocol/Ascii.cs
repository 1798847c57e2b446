namespace HxController.Protocol;

/// <summary>ASCII text as bytes, and back: the board's mscorlib has no Encoding.</summary>
internal static class Ascii
{
    public static byte[] Bytes(string text)
    {
        char[] chars = text.ToCharArray();
        byte[] bytes = new byte[chars.Length];
        for (int i = 0; i < chars.Length; i++)
            bytes[i] = chars[i] < 128 ? (byte)chars[i] : (byte)'?';
        return bytes;
    }

    public static string Text(byte[] bytes, int start, int count)
    {
        char[] chars = new char[count];
        for (int i = 0; i < count; i++)
            chars[i] = (char)bytes[start + i];
        return count == 0 ? "" : new string(chars);
    }
}
