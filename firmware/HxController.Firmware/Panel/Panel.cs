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
    private bool stale = true;

    public void Step()
    {
        bool isFitted = status.Settings.Display;
        if (!isFitted)
            status.DisplayFailed = false;
        if (!isFitted || status.Latest == null)
            return;
        long now = wallClock.Milliseconds;
        Button button = buttons.Poll(now);
        bool hasNews = button != Button.None || context?.Sample != status.Latest || context.Pending != null;
        if (hasNews || (stale && now >= retryAt))
            Respond(button, now);
    }

    private void Respond(Button button, long now)
    {
        status.Panel.Begin(now);
        Exception? problem = Attempt.Of(() => Work(button, now));

        status.Panel.End();
        if (problem != null && Attempt.RanOutOfMemory(problem))
            throw problem;
        if (problem != null)
            NoteFailure(now);
    }

    private void Work(Button button, long now)
    {
        Operate(status.Latest!, button);
        if (now >= retryAt && !Draw(now))
            NoteFailure(now);
    }

    private void NoteFailure(long now)
    {
        status.DisplayFailed = true;
        retryAt = now + RetryMilliseconds;
        lcd.Reset();
    }

    private void Operate(Sample sample, Button button)
    {
        context ??= new PanelContext(sample, status, commands, bench.Clock);
        if (context.Sample != sample)
        {
            context.Sample = sample;
            stale = true;
        }
        if (context.Pending is { IsDone: true } ticket)
        {
            context.Pending = null;
            if (ticket.Error != null)
                screen = new MessageScreen("Refused: " + ticket.Error);
            stale = true;
        }

        // Buttons that float, on a board with no panel wired, must not start a pump.
        if (button == Button.None || status.DisplayFailed)
            return;
        screen = screen.Press(button, context);
        stale = true;
    }

    private bool Draw(long now)
    {
        if (!stale)
            return true;
        int address = status.Settings.DisplayAddress;
        if (now - wokenAt > RewakeMilliseconds)
            lcd.Reset();
        if (!lcd.IsReady)
        {
            wokenAt = now;
            return lcd.Wake(address);
        }

        status.DisplayFailed = !lcd.Show(address, screen.Lines(context!));
        stale = status.DisplayFailed;

        return !status.DisplayFailed;
    }
}
