using System.Collections;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>Finds the one probe that has risen well above its own recent past while the others have not.</summary>
internal sealed class WarmedProbeFinder
{
    private const double LeastRise = 1.5;
    private const double MemorySeconds = 90;

    private readonly ArrayList watched = new();
    private double[] baselines = new double[0];

    public Ds18b20? Warmed { get; private set; }

    public void Watch(ArrayList probes, double seconds)
    {
        if (!IsWatching(probes))
            StartWatching(probes);
        double largest = 0;
        double second = 0;
        Ds18b20? warmest = null;
        for (int i = 0; i < probes.Count; i++)
        {
            var probe = (Ds18b20)probes[i]!;
            if (!probe.Celsius.IsKnown)
                continue;
            double rise = probe.Celsius.Value - baselines[i];
            baselines[i] = rise < 0 ? probe.Celsius.Value : baselines[i] + rise * seconds / (MemorySeconds + seconds);
            second = PreciseMath.Max(second, PreciseMath.Min(rise, largest));
            if (rise <= largest)
                continue;
            largest = rise;
            warmest = probe;
        }

        Warmed = largest >= LeastRise && second < largest / 2 ? warmest : null;
    }

    private bool IsWatching(ArrayList probes)
    {
        if (probes.Count != watched.Count)
            return false;
        for (int i = 0; i < probes.Count; i++)
            if (probes[i] != watched[i])
                return false;
        return true;
    }

    private void StartWatching(ArrayList probes)
    {
        watched.Clear();
        baselines = new double[probes.Count];
        for (int i = 0; i < probes.Count; i++)
        {
            watched.Add(probes[i]);

            // Above any reading, so that the first one becomes the baseline.
            baselines[i] = 1000;
        }
    }
}
