using System;
using HxController.Firmware;

namespace HxController.Esp32;

/// <summary>The runtime's clock, console and reboot.</summary>
internal sealed class BoardSystem : IClock, IPower, ISerialLine
{
    public long Milliseconds => Environment.TickCount64;

    public void Restart() => nanoFramework.Runtime.Native.Power.RebootDevice();

    // Debug.WriteLine would vanish from a release build.
    public void WriteLine(string line) => Console.WriteLine(line);
}
