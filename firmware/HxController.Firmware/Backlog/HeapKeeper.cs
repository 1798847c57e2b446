using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>
/// Measures the free heap now and then, lets the backlog have what the rest can do without, and takes some back when
/// memory runs out.
/// </summary>
internal sealed class HeapKeeper(IHeap? heap, Backlog backlog, RigStatus status)
{
    public const string Exhausted = "the rig ran out of memory; try again";

    // Milliseconds.
    private const int Interval = 10000;
    private const int SameShortage = 1500;

    private const int PatientShortages = 4;

    // Bytes, measured on a 32-bit interpreter: what the threads need at once while they work, and a connected client.
    private const int WorkingRoom = 5800;
    private const int ClientRoom = 7500;

    // With less than this free, the gaps between objects matter. With more, closing them would only take time.
    private const int Tight = 12000;
    private const int Small = 100_000;

    private long dueAt;
    private long shortUntil;
    private int lastSpare;
    private int shortages;

    /// <summary>As on a board without PSRAM.</summary>
    public bool IsSmall => heap != null && heap.Total < Small;

    public bool IsTight { get; private set; }

    /// <summary>Call before a tick or catching up. In a tight heap, neither must start among the other threads' litter.</summary>
    public void Tidy()
    {
        if (IsTight || IsSmall)
            heap!.Collect(compact: true);
    }

    /// <summary>Call before work that needs several kilobytes at once.</summary>
    public void MakeRoom()
    {
        if (IsSmall)
            heap!.Collect(compact: true);
    }

    /// <summary>Call after a tick, while the other threads are still at rest.</summary>
    public void Measure(long now)
    {
        if (heap == null || (now < dueAt && !IsTight))
            return;
        int free = heap.Collect(compact: IsTight);
        int freeIfConnected = free - (status.NetworkDown ? ClientRoom : 0);
        IsTight = freeIfConnected < Tight;
        if (now < dueAt)
            return;
        dueAt = now + Interval;
        status.FreeHeap = Reading.Of(free);

        // The better of two looks, since one may have caught another thread at its busiest.
        int spare = backlog.HeapBytes + freeIfConnected - WorkingRoom;
        int allowed = spare > lastSpare ? spare : lastSpare;
        lastSpare = spare;
        backlog.LimitTo(allowed < heap.Total / 2 ? allowed : heap.Total / 2);
    }

    /// <summary>
    /// Call when memory has run out. Most often there was enough but in pieces, and the runtime is about to join them.
    /// So samples are given up only when it keeps happening.
    /// </summary>
    public void Relieve(long now)
    {
        shortages = now < shortUntil ? shortages + 1 : 1;
        if (heap == null || shortages >= PatientShortages)
            backlog.Shed();
        shortUntil = now + SameShortage;
        IsTight = heap != null;
    }
}
