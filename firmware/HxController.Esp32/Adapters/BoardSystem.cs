using System;
using System.Text;
using HxController.Firmware;
using nanoFramework.Runtime.Native;
using Collector = nanoFramework.Runtime.Native.GC;

namespace HxController.Esp32;

/// <summary>The runtime's clock, console, heap and reboot.</summary>
internal sealed class BoardSystem : IClock, IPower, ISerialLine, IHeap
{
    private const int Piece = 96;

    public static string Runtime => SystemInfo.TargetName + " " + SystemInfo.Version.ToString();

    public long Milliseconds => Environment.TickCount64;

    public int Total { get; } = (int)Collector.Run(false);

    public int Collect(bool compact) => (int)Collector.Run(compact);

    public void Restart() => Power.RebootDevice();

    // Not by Debug, which would vanish from a release build.
    public void Write(string text) => Console.Write(text);

    // In pieces, since the heap may have no gap for the whole.
    public void Write(byte[] ascii, int start, int count)
    {
        for (int end = start + count; start < end; start += Piece)
            Write(Encoding.UTF8.GetString(ascii, start, start + Piece < end ? Piece : end - start));
    }

    public void WriteLine(string text) => Console.WriteLine(text);
}
