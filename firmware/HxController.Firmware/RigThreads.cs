using System;
using System.Threading;

namespace HxController.Firmware;

/// <summary>
/// Runs control, the supervisor, the network and the panel each on its own thread, so that none can delay another.
/// </summary>
internal sealed class RigThreads(Rig rig, IClock wallClock, Action? beforeTick)
{
    private const int TickMilliseconds = 1000;

    // However late or long a tick was, the probes get this long to convert before the next.
    private const int ShortestWait = 760;

    private bool stopped;

    public void Start()
    {
        Launch(Control, ThreadPriority.AboveNormal);
        Launch(() => Repeat(rig.Supervisor.Step, Supervisor.StepMilliseconds, vital: true), ThreadPriority.Highest);
        Launch(() => Repeat(rig.Panel.Step, 30, vital: false), ThreadPriority.BelowNormal);
        if (rig.Network is { } network)
            Launch(() => Repeat(network.Step, 50, vital: false), ThreadPriority.BelowNormal);
    }

    /// <summary>Each thread ends after its present step.</summary>
    public void Stop() => stopped = true;

    private static void Launch(ThreadStart work, ThreadPriority priority) =>
        new Thread(work) { Priority = priority }.Start();

    private void Control()
    {
        long due = wallClock.Milliseconds + TickMilliseconds;
        Repeat(() => due = TickAt(due), 0, vital: true);
    }

    private long TickAt(long due)
    {
        long wait = due - wallClock.Milliseconds;
        Thread.Sleep(wait > 0 ? (int)wait : 0);
        if (stopped)
            return due;
        beforeTick?.Invoke();
        rig.Control.Tick();
        long earliest = wallClock.Milliseconds + ShortestWait;
        return due + TickMilliseconds > earliest ? due + TickMilliseconds : earliest;
    }

    private void Repeat(Action step, int pause, bool vital)
    {
        while (!stopped)
        {
            if (Attempt.Of(step) is { } problem && vital)
            {
                rig.Supervisor.Fail(FailureNote.Describe(problem));
                return;
            }

            Thread.Sleep(pause);
        }
    }
}
