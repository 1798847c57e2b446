using System;

namespace HxController.Protocol;

/// <summary>
/// Names as they are sent, with their comma, quotes and colon. The runtime copies one in a tenth of the time that the
/// interpreter takes to spell it.
/// </summary>
internal sealed class ReadyNames
{
    public const int Longest = 24;

    private readonly byte[] bytes;
    private readonly short[] starts;

    public ReadyNames(string[] names)
    {
        string all = "";
        starts = new short[names.Length + 1];
        for (int i = 0; i < names.Length; i++)
        {
            all += ",\"" + names[i] + "\":";
            starts[i + 1] = (short)all.Length;
        }

        bytes = Ascii.Bytes(all);
    }

    /// <summary>Gives the number of bytes.</summary>
    public int CopyTo(int place, byte[] buffer, int at)
    {
        int start = starts[place];
        int count = starts[place + 1] - start;
        Array.Copy(bytes, start, buffer, at, count);
        return count;
    }
}
