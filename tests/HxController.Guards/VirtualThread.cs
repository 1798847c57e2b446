namespace HxController.Guards;

/// <summary>A thread of the board. It rides on a real one, which runs only while it has the CPU's turn.</summary>
public sealed class VirtualThread(VirtualCpu cpu, ThreadStart work)
{
    [ThreadStatic]
    private static VirtualThread? current;

    private long instructionsAtWaking;
    private bool isAborted;
    private CallTree? running;

    public static VirtualThread? Current => current;

    public VirtualCpu Cpu { get; } = cpu;

    public ThreadPriority Priority { get; set; } = ThreadPriority.Normal;

    public long Instructions { get; private set; }

    /// <summary>The instructions between each sleep and the next.</summary>
    public List<long> Steps { get; } = [];

    public bool HasEnded { get; private set; }

    internal double WakesAt { get; private set; }

    internal int Credit { get; set; }

    internal ThreadSignal Turn { get; } = new();

    public void Charge(int instructions)
    {
        Instructions += instructions;
        (running ?? Cpu.Profile)?.OwnInstructions += instructions;
        Cpu.Halt(instructions * Cpu.MicrosecondsEach / 1000);
        if (Cpu.QuantumIsSpent)
            Wait(0);
    }

    /// <summary>For work that is no part of the board's, though it may call the same code.</summary>
    public static void Uncounted(Action work)
    {
        VirtualThread? counted = current;
        current = null;
        work();
        current = counted;
    }

    /// <exception cref="ThreadInterruptedException">It was aborted meanwhile.</exception>
    public void Sleep(double milliseconds)
    {
        Steps.Add(Instructions - instructionsAtWaking);
        instructionsAtWaking = Instructions;
        Wait(milliseconds);
        if (!isAborted)
            return;

        isAborted = false;
        throw new ThreadInterruptedException();
    }

    internal void Enter(string method)
    {
        Cpu.OnCall?.Invoke(this);
        running = (running ?? Cpu.Profile)?.Enter(method);
    }

    internal void Leave(string method) => running = running?.Leave(method);

    internal void Wait(double milliseconds)
    {
        WakesAt = Cpu.Milliseconds + milliseconds;
        if (Cpu.PassTurn(from: this))
            Turn.Take();
    }

    internal void Abort() => (isAborted, WakesAt) = (true, Cpu.Milliseconds);

    internal void Launch() => new Thread(Run) { IsBackground = true }.Start();

    private void Run()
    {
        current = this;
        Turn.Take();
        try
        {
            work();
        }
        catch (Exception problem)
        {
            Cpu.Uncaught.Add(problem);
        }

        HasEnded = true;
        Cpu.PassTurn(from: this);
    }
}

/// <summary>Wakes one waiting thread.</summary>
internal sealed class ThreadSignal
{
    private readonly object gate = new();
    private bool isGiven;

    public void Give()
    {
        lock (gate)
        {
            isGiven = true;
            Monitor.Pulse(gate);
        }
    }

    public void Take()
    {
        lock (gate)
        {
            while (!isGiven)
                Monitor.Wait(gate);
            isGiven = false;
        }
    }
}
