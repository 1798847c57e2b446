using System.Runtime.CompilerServices;

namespace HxController.Guards;

/// <summary>What counted code calls. Off a <see cref="VirtualThread"/>, its instructions are free.</summary>
public static class InstructionHooks
{
    private static readonly ConditionalWeakTable<Thread, VirtualThread> Threads = [];

    private static VirtualThread Running => VirtualThread.Current!;

    public static void Charge(int instructions) => VirtualThread.Current?.Charge(instructions);

    public static void Enter(string method) => VirtualThread.Current?.Enter(method);

    public static void Leave(string method) => VirtualThread.Current?.Leave(method);

    public static void Native(string member) => VirtualThread.Current?.Cpu.OnNative?.Invoke(member);

    public static long Milliseconds() => (long)Running.Cpu.Milliseconds;

    public static void Sleep(int milliseconds) => Running.Sleep(milliseconds);

    public static void Lock(object gate, ref bool taken)
    {
        while (!(taken = Monitor.TryEnter(gate)))
            Running.Wait(1);
    }

    /// <summary>The thread that it gives is only a handle, and never runs.</summary>
    public static Thread NewThread(ThreadStart start)
    {
        var handle = new Thread(start);
        Threads.Add(handle, new VirtualThread(Running.Cpu, start));
        return handle;
    }

    public static void SetPriority(Thread handle, ThreadPriority priority) => Of(handle).Priority = priority;

    public static void Start(Thread handle) => Running.Cpu.Start(Of(handle));

    public static void Abort(Thread handle) => Of(handle).Abort();

    private static VirtualThread Of(Thread handle) =>
        Threads.TryGetValue(handle, out VirtualThread? thread) ? thread : Running;
}
