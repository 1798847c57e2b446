using System;
using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>Reads the acks that are meant for one boot.</summary>
internal sealed class SampleAckReader(int boot)
{
    private const int MostDigits = 9;

    // How hxctl writes them. One comes each second, and this way it costs a tenth of what parsing does.
    private readonly byte[] usualStart = Ascii.Bytes("{\"boot\":" + boot.ToString() + ",\"seq\":");

    /// <summary>A bad ack confirms nothing, and the next good one makes up for it.</summary>
    public bool TryRead(byte[] payload, out int seq) => TryUsual(payload, out seq) || TryAny(payload, out seq);

    // Eight bytes at a time. The first eight may overlap the next.
    private static bool StartsWith(byte[] payload, byte[] start)
    {
        for (int at = start.Length - sizeof(long); at > 0; at -= sizeof(long))
            if (BitConverter.ToInt64(payload, at) != BitConverter.ToInt64(start, at))
                return false;
        return BitConverter.ToInt64(payload, 0) == BitConverter.ToInt64(start, 0);
    }

    private bool TryUsual(byte[] payload, out int seq)
    {
        seq = 0;
        byte[] start = usualStart;
        int end = payload.Length - 1;
        if (end <= start.Length || end > start.Length + MostDigits || payload[end] != '}')
            return false;
        if (!StartsWith(payload, start))
            return false;
        for (int i = start.Length; i < end; i++)
        {
            int digit = payload[i] - '0';
            if (digit < 0 || digit > 9)
                return false;
            seq = 10 * seq + digit;
        }

        return true;
    }

    private bool TryAny(byte[] payload, out int seq)
    {
        seq = 0;
        try
        {
            JsonValue json = JsonReader.Parse(payload);
            if (json.Find("boot") is not { } itsBoot || json.Find("seq") is not { } itsSeq)
                return false;
            seq = (int)JsonExpect.Whole(itsSeq, Sample.BeforeFirst, int.MaxValue);
            return JsonExpect.Whole(itsBoot, 0, int.MaxValue) == boot;
        }
        catch (RefusedException)
        {
            return false;
        }
    }
}
