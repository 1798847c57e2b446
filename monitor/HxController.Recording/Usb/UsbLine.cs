using HxController.Recording.Rigs;

namespace HxController.Recording.Usb;

/// <summary>What a line from a board holds. With nothing set, it is the runtime's own output.</summary>
internal readonly record struct UsbLine(
    byte[]? Sample = null,
    (string Rig, BoardInfo Info)? Info = null,
    bool IsDamaged = false
)
{
    /// <summary>The runtime's output may come before the firmware's JSON.</summary>
    public static UsbLine Read(byte[] line, LineChecksumValidator checker)
    {
        byte[] json = Array.IndexOf(line, (byte)'{') is >= 0 and var start ? line[start..] : [];
        bool isSample = json.AsSpan().IndexOf("\"seq\""u8) > 0;
        if (!isSample && json.AsSpan().IndexOf("\"info\""u8) <= 0)
            return default;
        if (!checker.IsValid(json))
            return new UsbLine(IsDamaged: true);
        return isSample ? new UsbLine(Sample: json) : new UsbLine(Info: BoardInfo.ParseUsbLine(json));
    }
}
