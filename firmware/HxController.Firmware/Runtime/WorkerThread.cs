using System;
using System.Threading;

namespace HxController.Firmware;

/// <summary>One step of a thread's work. It gives the milliseconds to sleep before the next.</summary>
internal delegate int WorkerStep();

internal delegate void ExceptionHandler(Exception problem);

/// <summary>
/// A thread that repeats a step, and outlives whatever it throws. All of it lies in one frame and one try, because even
/// going to sleep can run out of memory, and an uncaught exception would end the thread in silence.
/// </summary>
internal sealed class WorkerThread(WorkerStep step, ExceptionHandler recover)
{
    private const int PauseAfterProblem = 30;

    private Thread? thread;
    private bool isStopped;

    public WorkerThread Start(ThreadPriority priority)
    {
        thread = new Thread(Run) { Priority = priority };
        thread.Start();
        return this;
    }

    /// <summary>It ends after its present step.</summary>
    public void Stop() => isStopped = true;

    /// <summary>Ends a step that hangs, where the runtime can. Where it cannot, the thread is left to itself.</summary>
    public void Abort()
    {
        Stop();
#pragma warning disable SYSLIB0006 // .NET has given Abort up, but the board has not.
        TryCatch.Run(() => thread?.Abort());
#pragma warning restore SYSLIB0006
    }

    private void Run()
    {
        Exception? problem = null;
        int pause = 0;
        while (!isStopped)
        {
            try
            {
                // The rest comes first, since the runtime compacts its heap when every thread rests.
                Thread.Sleep(pause);
                pause = PauseAfterProblem;
                if (problem != null)
                    recover(problem);
                problem = null;

                if (!isStopped)
                    pause = step();
            }
            catch (Exception caught)
            {
                problem ??= caught;
            }
        }
    }
}
