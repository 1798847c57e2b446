using System;
using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>The display and its buttons, on a thread of their own.</summary>
internal sealed class Panel(BenchHardware bench, IClock wallClock, RigStatus status, CommandQueue commands)
{
    // A write to a stuck bus halts every thread for up to a second, so it is not tried often.
    private const long RetryMilliseconds = 10000;

    // Noise from a pump can corrupt the display's state, which cannot be read back.
    private const long ReinitializeMilliseconds = 60000;

    private readonly Lcd lcd = new(bench.Display);
    private readonly ButtonDebouncer buttons = new(bench.Pins, wallClock);
    private PanelContext? context;
    private IScreen screen = new HomeScreen();
    private long retryAt;
    private long initializedAt;
    private bool stale = true;

    // Until there is another sample or a press, a step has nothing to do.
    private bool isIdle;

    /// <summary>Gives whether a button has just moved, in which case the next step should come soon.</summary>
    public bool Step()
    {
        if (!status.Settings.Display)
        {
            status.DisplayFailed = false;
            return false;
        }

        Button button = buttons.Poll();
        if (button != Button.None || !isIdle || status.Latest != context!.Sample)
            Refresh(button);
        return buttons.IsSettling && !status.DisplayFailed;
    }

    private void Refresh(Button button)
    {
        if (status.Latest is not { } latest)
            return;
        long now = wallClock.Milliseconds;
        bool hasChanged = button != Button.None || latest != context?.Sample || context.Pending != null;
        isIdle = false;
        if (hasChanged || now >= retryAt)
            Respond(button, now);
        isIdle = !stale && context?.Pending == null;
    }

    private void Respond(Button button, long now)
    {
        status.Panel.Begin(now);
        Exception? problem = TryCatch.Run(() => Work(button, now));

        status.Panel.End();
        if (problem != null && TryCatch.RanOutOfMemory(problem))
            throw problem;
        if (problem != null)
            NoteFailure(now);
    }

    private void Work(Button button, long now)
    {
        HandleInput(status.Latest!, button);
        if (now >= retryAt && !Draw(now))
            NoteFailure(now);
    }

    private void NoteFailure(long now)
    {
        status.DisplayFailed = true;
        retryAt = now + RetryMilliseconds;
        lcd.Reset();
    }

    private void HandleInput(Sample sample, Button button)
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
        if (now - initializedAt > ReinitializeMilliseconds)
            lcd.Reset();
        if (!lcd.IsReady)
        {
            initializedAt = now;
            return lcd.InitializeStep(address);
        }

        status.DisplayFailed = !lcd.Show(address, screen.Lines(context!));
        stale = status.DisplayFailed;

        return !status.DisplayFailed;
    }
}
