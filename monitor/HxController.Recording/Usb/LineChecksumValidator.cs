using System.Buffers.Text;
using System.Text;

namespace HxController.Recording.Usb;

/// <summary>
/// Checks the checksum of each line from a port. Those of firmware that sends no checksum pass as they are.
/// </summary>
internal sealed class LineChecksumValidator
{
    // Damage can take the checksum away too. So many lines in a row without one mean other firmware.
    private const int LinesToAcceptNoChecksum = 3;

    private static readonly byte[] Mark = Encoding.ASCII.GetBytes(UsbLineChecksum.Mark);

    private int linesWithoutChecksum = LinesToAcceptNoChecksum;

    public bool IsValid(byte[] json)
    {
        int mark = json.AsSpan().LastIndexOf(Mark);
        if (mark < 0)
        {
            linesWithoutChecksum = Math.Min(linesWithoutChecksum + 1, LinesToAcceptNoChecksum);
            return linesWithoutChecksum == LinesToAcceptNoChecksum;
        }

        // Someone else's firmware may have a field of this name, and does not begin with the rig's.
        if (!json.AsSpan().StartsWith(Opening))
            return json.AsSpan().StartsWith("{\"v\""u8) && linesWithoutChecksum == LinesToAcceptNoChecksum;

        linesWithoutChecksum = 0;
        int nameEnd = Array.IndexOf(json, (byte)'"', Opening.Length);
        int body = nameEnd + "\",".Length;
        return Utf8Parser.TryParse(json.AsSpan(mark + Mark.Length), out long sent, out _)
            && body <= mark
            && json[body - 1] == ','
            && sent == UsbLineChecksum.Of(json[Opening.Length..nameEnd], json, body, mark);
    }

    private static ReadOnlySpan<byte> Opening => "{\"rig\":\""u8;
}
