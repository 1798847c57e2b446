using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>
/// Measures the free heap now and then, lets the backlog have what the rest can do without, and takes some back when
/// memory runs out.
/// </summary>
internal sealed class HeapManager(IHeap? heap, Backlog backlog, RigStatus status)
{
    public const string OutOfMemoryMessage = "the rig ran out of memory; try again";

    // Milliseconds.
    private const int Interval = 10000;
    private const int ShortageWindow = 1500;

    private const int ShortagesBeforeDropping = 4;

    // Bytes, measured on a 32-bit interpreter: what the threads need at once while they work, and a connected client.
    private const int WorkingBytes = 5800;
    private const int MqttClientBytes = 7500;

    // With less than this free, the gaps between objects matter. With more, closing them would only take time.
    private const int LowFreeBytes = 12000;
    private const int SmallHeapBytes = 100_000;

    private long dueAt;
    private long shortUntil;
    private int lastSpare;
    private int shortages;

    /// <summary>As on a board without PSRAM.</summary>
    public bool IsSmall => heap != null && heap.Total < SmallHeapBytes;

    public bool IsLow { get; private set; }

    /// <summary>Call before a tick or catching up. In a tight heap, neither must start among the other threads' litter.</summary>
    public void CompactIfLow()
    {
        if (IsLow || IsSmall)
            heap!.Collect(compact: true);
    }

    /// <summary>Call before work that needs several kilobytes at once.</summary>
    public void CompactIfSmall()
    {
        if (IsSmall)
            heap!.Collect(compact: true);
    }

    /// <summary>Call after a tick, while the other threads are still at rest.</summary>
    public void Measure(long now)
    {
        if (heap == null || (now < dueAt && !IsLow))
            return;
        int free = heap.Collect(compact: IsLow);
        int freeIfConnected = free - (status.NetworkDown ? MqttClientBytes : 0);
        IsLow = freeIfConnected < LowFreeBytes;
        if (now < dueAt)
            return;
        dueAt = now + Interval;
        status.FreeHeap = Reading.Of(free);

        // The better of two looks, since one may have caught another thread at its busiest.
        int spare = backlog.HeapBytes + freeIfConnected - WorkingBytes;
        int allowed = spare > lastSpare ? spare : lastSpare;
        lastSpare = spare;
        backlog.LimitTo(allowed < heap.Total / 2 ? allowed : heap.Total / 2);
    }

    /// <summary>
    /// Call when memory has run out. Most often there was enough but in pieces, and the runtime is about to join them.
    /// So samples are given up only when it keeps happening.
    /// </summary>
    public void HandleOutOfMemory(long now)
    {
        shortages = now < shortUntil ? shortages + 1 : 1;
        if (heap == null || shortages >= ShortagesBeforeDropping)
            backlog.DropOldestQuarter();
        shortUntil = now + ShortageWindow;
        IsLow = heap != null;
    }
}
