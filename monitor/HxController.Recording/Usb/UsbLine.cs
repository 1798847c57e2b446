using HxController.Recording.Rigs;

namespace HxController.Recording.Usb;

/// <summary>Finds the firmware's JSON in a line, where the runtime's own output may come before it.</summary>
internal static class UsbLine
{
    public static byte[]? SampleIn(byte[] line) =>
        JsonIn(line) is var json && json.Span.IndexOf("\"seq\""u8) > 0 ? json.ToArray() : null;

    public static (string Rig, BoardInfo Info)? InfoIn(byte[] line) =>
        JsonIn(line) is var json && json.Span.IndexOf("\"info\""u8) > 0 ? BoardInfo.InUsbLine(json) : null;

    private static ReadOnlyMemory<byte> JsonIn(byte[] line) =>
        Array.IndexOf(line, (byte)'{') is >= 0 and var start ? line.AsMemory(start) : default;
}
