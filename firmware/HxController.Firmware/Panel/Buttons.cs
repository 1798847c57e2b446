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
internal sealed class Buttons(IPins pins)
{
    private const long RepeatAfter = 600;
    private const long RepeatEvery = 150;

    private Button seen;
    private Button held;
    private long repeatAt;

    public Button Poll(long now)
    {
        Button down =
            !pins.IsHigh(Pin.ButtonOk) ? Button.Ok
            : !pins.IsHigh(Pin.ButtonUp) ? Button.Up
            : !pins.IsHigh(Pin.ButtonDown) ? Button.Down
            : Button.None;
        bool settled = down == seen;
        seen = down;
        if (!settled || (down == held && (down == Button.Ok || now < repeatAt)))
            return Button.None;
        repeatAt = now + (down == held ? RepeatEvery : RepeatAfter);
        return held = down;
    }
}
