using System;
using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>
/// One JSON document kept in two files, written one after the other, so that power may fail at any byte.
/// A file is "HX1 ", eight hex digits of CRC-32 over the rest, a space, eight of a counter, a newline, and the JSON.
/// </summary>
internal sealed class RedundantFile(IFileStore files, string name)
{
    private const string Magic = "HX1 ";
    private const int CheckedFrom = 12;
    private const int CounterAt = 13;
    private const int HeaderLength = 22;

    // Below any counter, so that a good copy always wins.
    private const long Unreadable = -1;

    // Of the last file written. Only the thread that writes changes it.
    private long counter;
    private bool startsWithB;

    /// <summary>Set by <see cref="Load"/>: something was once saved whole, and neither copy can be read.</summary>
    public bool IsLost { get; private set; }

    public byte[]? Load()
    {
        byte[]? a = files.Read(name + ".a");
        byte[]? b = files.Read(name + ".b");
        long counterA = CounterOf(a);
        long counterB = CounterOf(b);

        bool neitherIsGood = counterA == Unreadable && counterB == Unreadable;

        // With no second copy yet, a bad first one is the very first write, cut short.
        IsLost = neitherIsGood && b != null;
        if (neitherIsGood)
            return null;

        // The next save must not begin with the only good copy.
        startsWithB = counterA > counterB;
        counter = counterA > counterB ? counterA : counterB;
        byte[] best = counterA > counterB ? a! : b!;
        byte[] json = new byte[best.Length - HeaderLength];
        Array.Copy(best, HeaderLength, json, 0, json.Length);
        return json;
    }

    public static JsonWriter NewWriter(int capacity) => new(HeaderLength + capacity, lead: HeaderLength);

    /// <summary>
    /// Makes a file of a closed object from <see cref="NewWriter"/>. It changes nothing, so any thread may call it.
    /// Spaces fill what is left of the writer's memory, since the heap may have no room for a copy.
    /// </summary>
    public byte[] AddHeader(JsonWriter json)
    {
        byte[] bytes = json.Buffer;
        if (bytes.Length > HeaderLength + JsonReader.LargestBytes)
            throw new RefusedException("the " + name + " are too long to store");
        for (int i = json.Length; i < bytes.Length; i++)
            bytes[i] = (byte)' ';
        Stamp(bytes, counter + 1);
        return bytes;
    }

    /// <summary>The file wins over all that were written before, whenever it was sealed.</summary>
    public void Write(byte[] bytes)
    {
        // The checksum is slow, so it is made again only if another file has been written since the seal.
        if (StampOf(bytes) != ++counter)
            Stamp(bytes, counter);
        files.Write(NextCopy(), bytes);

        // If the second write fails, the next save must begin with that copy.
        startsWithB = !startsWithB;
        files.Write(NextCopy(), bytes);
    }

    private static void Stamp(byte[] bytes, long counter)
    {
        Array.Copy(Ascii.Bytes(Magic + "00000000 " + HexOf(counter) + "\n"), bytes, HeaderLength);
        Array.Copy(Ascii.Bytes(HexOf(Crc.Of32(bytes, CheckedFrom))), 0, bytes, Magic.Length, 8);
    }

    private static long CounterOf(byte[]? bytes)
    {
        if (bytes == null || bytes.Length < HeaderLength)
            return Unreadable;
        byte[] start = Ascii.Bytes(Magic + HexOf(Crc.Of32(bytes, CheckedFrom)));
        for (int i = 0; i < CheckedFrom; i++)
            if (bytes[i] != start[i])
                return Unreadable;
        return StampOf(bytes);
    }

    private static long StampOf(byte[] bytes)
    {
        long value = 0;
        for (int i = 0; i < 8; i++)
            value = value * 16 + Hex.Digit(bytes[CounterAt + i]);
        return value;
    }

    private static string HexOf(long value) =>
        Hex.Of([(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value]);

    private string NextCopy() => name + (startsWithB ? ".b" : ".a");
}
