using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>Lets whoever drives the rig say how long it may run without hearing from them again.</summary>
internal sealed class CommandLease(IClock wallClock)
{
    private const long None = long.MaxValue;

    private long endsAt = None;

    public bool IsHeld => endsAt != None;

    /// <summary>The last one ran out. It stays so until the rig is started again, or its faults are cleared.</summary>
    public bool WasLost { get; set; }

    public void Renew(int seconds) => endsAt = wallClock.Milliseconds + 1000L * seconds;

    /// <summary>Call each tick, before its commands. A stop ends a lease.</summary>
    public bool RunsOut(Mode mode)
    {
        if (mode == Mode.Off)
        {
            endsAt = None;
            return false;
        }

        return WasLost = IsHeld && wallClock.Milliseconds > endsAt;
    }
}
