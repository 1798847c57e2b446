using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>
/// Watches the other threads and the emergency stop. The runtime has no watchdog, and a thread dies in silence.
/// </summary>
internal sealed class Supervisor(BenchHardware bench, HostServices host, RigStatus status, Pumps pumps)
{
    public const int StepMilliseconds = 100;

    // Counted in its own steps, not by the clock: a native call that halts every thread is no hang of the control
    // thread.
    private const int HungSteps = 30;
    private const long StuckMilliseconds = 25000;

    private Sample? lastSeen;
    private int stepsWithoutTick;
    private bool stopWasPressed;

    public void Step()
    {
        // Twice in a row, because the ESP32's pin 36 dips for a moment when the radio wakes.
        bool pressed = !bench.Pins.IsHigh(Pin.StopReleased);
        status.EmergencyStop = pressed && stopWasPressed;
        stopWasPressed = pressed;
        if (status.EmergencyStop)
            pumps.Inhibit();

        stepsWithoutTick = status.Latest == lastSeen ? stepsWithoutTick + 1 : 0;
        lastSeen = status.Latest;
        if (stepsWithoutTick == 0)
            CheckOtherThreads();
        if (stepsWithoutTick == HungSteps)
            Fail("the control thread hung");
    }

    /// <summary>
    /// Ends safe, saves the reason and restarts. Each step is tried whatever became of the one before.
    /// </summary>
    public void Fail(string reason)
    {
        TryCatch.Run(pumps.Halt);
        TryCatch.Run(() => bench.Pins.Write(Pin.ValvesToCounter, false));
        TryCatch.Run(() => bench.Pins.Write(Pin.ValvesToParallel, false));
        TryCatch.Run(() => RestartReasonFile.Save(bench.RunState, reason));
        host.Power.Restart();
    }

    private void CheckOtherThreads()
    {
        long now = host.WallClock.Milliseconds;
        status.ThreadFaults = FaultSet
            .None.WithIf(status.Network.BusyFor(now) > StuckMilliseconds, Fault.NetworkStuck)
            .WithIf(status.Panel.BusyFor(now) > StuckMilliseconds, Fault.DisplayStuck);
    }
}
