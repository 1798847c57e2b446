using System.Buffers.Text;
using System.Text;

namespace HxController.Recording.Usb;

/// <summary>Tells whether a port's lines are whole. Those of firmware that sends no checksum pass as they are.</summary>
internal sealed class LineChecker
{
    // Damage can take the checksum away too. So many lines in a row without one mean other firmware.
    private const int ProofOfOtherFirmware = 3;

    private static readonly byte[] Mark = Encoding.ASCII.GetBytes(LineCheck.Mark);

    private int bareInARow = ProofOfOtherFirmware;

    public bool IsWhole(byte[] json)
    {
        int mark = json.AsSpan().LastIndexOf(Mark);
        if (mark < 0)
        {
            bareInARow = Math.Min(bareInARow + 1, ProofOfOtherFirmware);
            return bareInARow == ProofOfOtherFirmware;
        }

        // Someone else's firmware may have a field of this name, and does not begin with the rig's.
        if (!json.AsSpan().StartsWith(Opening))
            return json.AsSpan().StartsWith("{\"v\""u8) && bareInARow == ProofOfOtherFirmware;

        bareInARow = 0;
        int nameEnd = Array.IndexOf(json, (byte)'"', Opening.Length);
        int body = nameEnd + "\",".Length;
        return Utf8Parser.TryParse(json.AsSpan(mark + Mark.Length), out long told, out _)
            && body <= mark
            && json[body - 1] == ','
            && told == LineCheck.Of(json[Opening.Length..nameEnd], json, body, mark);
    }

    private static ReadOnlySpan<byte> Opening => "{\"rig\":\""u8;
}
