using System;
using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>The display and its buttons, on a thread of their own.</summary>
internal sealed class Panel(Bench bench, IClock wallClock, RigStatus status, CommandQueue commands)
{
    // A write to a stuck bus halts every thread for up to a second, so it is not tried often.
    private const long RetryMilliseconds = 10000;

    // Noise from a pump can put the display out of step, and it cannot be read back.
    private const long RewakeMilliseconds = 60000;

    private readonly Lcd lcd = new(bench.Display);
    private readonly Buttons buttons = new(bench.Pins);
    private PanelContext? context;
    private IScreen screen = new HomeScreen();
    private long retryAt;
    private long wokenAt;
    private bool stale;

    public void Step()
    {
        status.DisplayFailed &= status.Settings.Display;
        if (!status.Settings.Display || status.Latest is not { } sample)
            return;
        long now = wallClock.Milliseconds;
        status.Panel.Begin(now);
        bool working = false;
        try
        {
            Operate(sample, now);
            working = now < retryAt || Draw(now);
        }
        catch (Exception)
        {
            // Reported below, as a display that failed.
        }

        if (!working)
        {
            status.DisplayFailed = true;
            retryAt = now + RetryMilliseconds;
            lcd.Reset();
        }

        status.Panel.End();
    }

    private void Operate(Sample sample, long now)
    {
        context ??= new PanelContext(sample, status, commands, bench.Clock);
        stale |= context.Sample != sample;
        context.Sample = sample;
        if (context.Pending is { IsDone: true } ticket)
        {
            context.Pending = null;
            if (ticket.Error != null)
                screen = new MessageScreen("Refused: " + ticket.Error);
            stale = true;
        }

        // Buttons that float, on a board with no panel wired, must not start a pump.
        Button button = buttons.Poll(now);
        if (button == Button.None || status.DisplayFailed)
            return;
        screen = screen.Press(button, context);
        stale = true;
    }

    private bool Draw(long now)
    {
        int address = status.Settings.DisplayAddress;
        if (now - wokenAt > RewakeMilliseconds)
            lcd.Reset();
        if (!lcd.IsReady)
        {
            wokenAt = now;
            stale = true;
            return lcd.Wake(address);
        }

        if (!stale)
            return true;
        stale = false;
        status.DisplayFailed = !lcd.Show(address, screen.Lines(context!));
        return !status.DisplayFailed;
    }
}
