using HxController.Recording.Samples;

namespace HxController.Recording.Rigs;

/// <summary>How near a board is to its limits of time, memory and signal, by its last minute's samples.</summary>
internal sealed class BoardHealth
{
    private const double WindowSeconds = 60;

    // Seconds of a tick. One that saves settings is longer than the rest, so only several slow ones give a warning.
    private const double SlowTick = 0.8;
    private const int MaxSlowTicks = 3;

    // Bytes. The backlog leaves more than this free, and with less the firmware's threads start to run out.
    private const double MinFreeHeap = 6000;
    private const double WeakSignal = -80;

    private readonly Queue<(double Uptime, double? Tick, double? Heap)> recent = new();
    private int boot;

    public BoardInfo? Info { get; set; }

    public double? LongestTick => Recent().Max(sample => sample.Tick);

    public double? LeastFreeHeap => Recent().Min(sample => sample.Heap);

    public void Add(SampleRecord sample)
    {
        if (sample[Field.TickTime] == null && sample[Field.FreeHeap] == null)
            return;
        lock (recent)
        {
            if (sample.Boot != boot)
                recent.Clear();
            boot = sample.Boot;
            recent.Enqueue((sample.Uptime, sample[Field.TickTime], sample[Field.FreeHeap]));
            while (Math.Abs(sample.Uptime - recent.Peek().Uptime) > WindowSeconds || recent.Count > 2 * WindowSeconds)
                recent.Dequeue();
        }
    }

    /// <summary>Each says what is wrong, and what to do about it.</summary>
    public List<string> Warnings()
    {
        List<string> warnings = [];
        if (Recent().Count(sample => sample.Tick > SlowTick) > MaxSlowTicks)
            warnings.Add(
                $"The board is short of time: a control cycle takes up to {LongestTick:0.00} s, and must fit in 1 s. "
                    + "Check the probes' wiring, because waiting for a probe that does not answer takes time."
            );
        if (LeastFreeHeap < MinFreeHeap)
            warnings.Add(
                $"The board is short of memory: {LeastFreeHeap / 1024:0.0} KB is free. "
                    + "It may drop waiting samples, and refuse large commands. Use a board with PSRAM."
            );
        if (Info?.WifiSignal is < WeakSignal and var signal)
            warnings.Add($"The Wi-Fi signal is weak, at {signal:0} dBm. Move the rig or the access point closer.");
        return warnings;
    }

    private List<(double Uptime, double? Tick, double? Heap)> Recent()
    {
        lock (recent)
            return [.. recent];
    }
}
