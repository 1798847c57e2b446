namespace HxController.Guards;

/// <summary>
/// Runs counted code one thread at a time, on a clock that moves by the instruction. It shares out turns as the
/// interpreter does: the ready thread with most credit runs for up to a quantum, and pays less the higher its priority.
/// </summary>
public sealed class VirtualCpu(double microsecondsEach)
{
    private const double QuantumMilliseconds = 20;
    private const int LowestPriorityDebit = 32;

    // What a thread that has slept may have in hand.
    private const int MostCredit = LowestPriorityDebit + 1;

    private readonly List<VirtualThread> threads = [];
    private readonly ThreadSignal caller = new();
    private double turnEndsAt;
    private double runEndsAt;
    private int leastCredit;

    public double MicrosecondsEach { get; } = microsecondsEach;

    public double Milliseconds { get; private set; }

    /// <summary>In the order in which they started.</summary>
    public IReadOnlyList<VirtualThread> Threads => threads;

    /// <summary>On the board these would have ended their threads in silence.</summary>
    public List<Exception> Uncaught { get; } = [];

    /// <summary>Told of each call of a stand-in, as <c>Type.Member</c>.</summary>
    public Action<string>? OnNative { get; set; }

    /// <summary>Runs as each counted method is entered.</summary>
    public Action<VirtualThread>? OnCall { get; set; }

    /// <summary>Once it is set, it is told of every thread's calls and instructions.</summary>
    public CallTree? Profile { get; set; }

    internal bool QuantumIsSpent => Milliseconds >= turnEndsAt;

    public VirtualThread Start(ThreadStart work) => Start(new VirtualThread(this, work));

    /// <summary>Time passes with no other thread running, as in a native call.</summary>
    public void Halt(double milliseconds) => Milliseconds += milliseconds;

    /// <summary>Afterwards every thread stands where it was, until the next run.</summary>
    public void Run(double seconds)
    {
        runEndsAt = Milliseconds + 1000 * seconds;
        PassTurn(from: null);
        caller.Take();
    }

    internal VirtualThread Start(VirtualThread thread)
    {
        thread.Credit = leastCredit;
        threads.Add(thread);
        thread.Launch();
        return thread;
    }

    /// <summary>False where the turn stays with the same thread.</summary>
    internal bool PassTurn(VirtualThread? from)
    {
        if (from != null)
            Debit(from);

        VirtualThread? next = Next();
        turnEndsAt = Milliseconds + QuantumMilliseconds;
        if (next != null && next == from)
            return false;

        (next?.Turn ?? caller).Give();
        return true;
    }

    private void Debit(VirtualThread thread)
    {
        int debit = LowestPriorityDebit >> (int)thread.Priority;
        thread.Credit = Math.Min(thread.Credit, leastCredit + MostCredit) - debit;
        leastCredit = Math.Min(leastCredit, thread.Credit);
    }

    private VirtualThread? Next()
    {
        List<VirtualThread> living = threads.FindAll(thread => !thread.HasEnded);
        double firstWaking = living.Select(thread => thread.WakesAt).Append(runEndsAt).Min();
        Milliseconds = Math.Max(Milliseconds, firstWaking);
        return Milliseconds >= runEndsAt
            ? null
            : living.Where(thread => thread.WakesAt <= Milliseconds).MaxBy(thread => thread.Credit);
    }
}
