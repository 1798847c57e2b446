using System;
using System.Threading;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>
/// Runs each part of the rig on its own thread, so that none can delay another. The interpreter shares its time out by
/// priority: each level has twice the turns of the one below.
/// </summary>
/// <param name="rig">The firmware.</param>
/// <param name="wallClock">Paces the ticks.</param>
/// <param name="beforeTick">Moves a simulated bench on by a second; null for a real one.</param>
internal sealed class RigThreads(RigFirmware rig, IClock wallClock, Action? beforeTick)
{
    // Milliseconds.
    private const int Period = 1000;
    private const int MinSleep = 20;
    private const int PanelPause = 60;
    private const int ButtonPause = 10;
    private const int NetworkPause = 100;
    private const int CatchUpClearance = 180;
    private const int LongestNetworkWait = 2500;
    private const int LongestCatchUpWait = 10000;

    private const int StepsBetweenNetworkChecks = 10;

    private WorkerThread? control;
    private WorkerThread? supervisor;
    private WorkerThread? panel;

    private WorkerThread? network;
    private long tickDue;
    private bool isTicking;
    private long networkRanAt;
    private long mayCatchUpAt;
    private int stepsUntilNetworkCheck;

    public void Start()
    {
        tickDue = wallClock.Milliseconds + Period;
        control = new WorkerThread(StepControl, RecoverOrFail).Start(ThreadPriority.Highest);
        supervisor = new WorkerThread(StepSupervisor, RecoverOrFail).Start(ThreadPriority.Highest);

        // High, so that it sees a button that is pressed during a tick. Its steps are short.
        panel = new WorkerThread(StepPanel, Recover).Start(ThreadPriority.AboveNormal);
    }

    /// <summary>Each thread ends after its present step.</summary>
    public void Stop()
    {
        control?.Stop();
        supervisor?.Stop();
        panel?.Stop();

        network?.Stop();
    }

    // Ticks keep to whole seconds from the start. One that is late is made up for as soon as the probes allow.
    private int StepControl()
    {
        long began = wallClock.Milliseconds;
        int converting = beforeTick == null ? rig.Control.MillisecondsUntilConverted : 0;
        if (began < tickDue || converting > 0)
            return tickDue - began > converting ? (int)(tickDue - began) : converting;

        tickDue = (began - tickDue > Period ? began : tickDue) + Period;
        isTicking = true;
        try
        {
            rig.Heap.CompactIfLow();
            beforeTick?.Invoke();
            rig.Control.Tick();
            long ended = wallClock.Milliseconds;
            rig.Heap.Measure(ended);
            rig.Status.TickTime = Reading.Of((ended - began) / 1000.0);
        }
        finally
        {
            isTicking = false;
        }

        return MinSleep;
    }

    private int StepSupervisor()
    {
        rig.Supervisor.Step();
        if (--stepsUntilNetworkCheck <= 0)
            CheckNetwork();
        return Supervisor.StepMilliseconds;
    }

    // Starts the network's thread, and another in the place of one that hangs. Its long steps run into ticks, and only
    // at the lowest priority does the period have room for what they take from the reading of the probes.
    private void CheckNetwork()
    {
        stepsUntilNetworkCheck = StepsBetweenNetworkChecks;
        if (rig.Network is { IsHung: true } hung)
            AbandonNetwork(hung);
        if (rig.Network != null && network == null)
            network = new WorkerThread(StepNetwork, Recover).Start(ThreadPriority.Lowest);
    }

    // The USB port shares this thread, because each one takes a kilobyte of the heap.
    private int StepPanel()
    {
        bool isButtonSettling = rig.Panel.Step();
        if (!isTicking)
            rig.Usb?.Step();
        return isButtonSettling ? ButtonPause : PanelPause;
    }

    // It keeps out of the tick's way, so that the heap need not hold the work of both at once.
    private int StepNetwork()
    {
        if (!rig.Network!.HasWork)
            return NetworkPause;
        long now = wallClock.Milliseconds;
        if (isTicking && now - networkRanAt < LongestNetworkWait)
            return NetworkPause;
        networkRanAt = now;
        bool mayCatchUp = MayCatchUp(now);
        if (mayCatchUp)
            mayCatchUpAt = now;
        if (mayCatchUp && rig.Heap.IsLow && rig.Network.HasMore)
        {
            rig.Heap.CompactIfLow();
            rig.Sender!.Prefetch();
        }
        rig.Network.Step(mayCatchUp);
        return mayCatchUp && rig.Network.HasMore ? 0 : NetworkPause;
    }

    // Old samples wait while the ticks are late, since work that runs into a tick makes it later still. But a board that
    // is always late must send them too.
    private bool MayCatchUp(long now)
    {
        long spare = isTicking ? 0 : tickDue - now;
        return rig.Heap.IsLow ? spare > CatchUpClearance : spare > 0 || now - mayCatchUpAt > LongestCatchUpWait;
    }

    private void AbandonNetwork(NetworkLink hung)
    {
        WorkerThread? stuck = network;
        stuck?.Stop();
        network = null;
        hung.Abandon();
        stuck?.Abort();
    }

    private void Recover(Exception problem)
    {
        if (TryCatch.RanOutOfMemory(problem))
            rig.Heap.HandleOutOfMemory(wallClock.Milliseconds);
    }

    // A tick that ran out of memory is only missed. If the next ones are too, the supervisor ends it safely. In a tight
    // heap any exception may mean that: the runtime then tries to carry on, and can trip over itself.
    private void RecoverOrFail(Exception problem)
    {
        if (TryCatch.RanOutOfMemory(problem) || rig.Heap.IsLow)
        {
            rig.Heap.HandleOutOfMemory(wallClock.Milliseconds);
            return;
        }

        rig.Supervisor.Fail(RestartReasonFile.Describe(problem));
        Stop();
    }
}
