namespace HxController.Firmware;

/// <summary>What was pressed.</summary>
internal enum Button
{
    None,
    Up,
    Down,
    Ok,
}

/// <summary>
/// Three buttons to ground. A press must be seen twice in a row, and up and down repeat while they are held.
/// </summary>
internal sealed class ButtonDebouncer(IPins pins, IClock clock)
{
    private const long RepeatAfter = 600;
    private const long RepeatEvery = 150;

    private Button seen;
    private Button held;
    private long repeatAt;

    /// <summary>The last poll saw a change, which the next must confirm.</summary>
    public bool IsSettling => seen != held;

    public Button Poll()
    {
        Button down =
            !pins.IsHigh(Pin.ButtonOk) ? Button.Ok
            : !pins.IsHigh(Pin.ButtonUp) ? Button.Up
            : !pins.IsHigh(Pin.ButtonDown) ? Button.Down
            : Button.None;
        if (down != seen)
        {
            seen = down;
            return Button.None;
        }

        if (down == Button.None)
            return held = down;
        long now = clock.Milliseconds;
        if (down == held && (down == Button.Ok || now < repeatAt))
            return Button.None;
        repeatAt = now + (down == held ? RepeatEvery : RepeatAfter);
        return held = down;
    }
}
