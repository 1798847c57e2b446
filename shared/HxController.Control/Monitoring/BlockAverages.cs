using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>A signal's recent past, as its mean over each of some equal slices of time.</summary>
internal sealed class BlockAverages(int capacity)
{
    private readonly float[] means = new float[capacity];
    private double sum;
    private int added;
    private int newest;

    /// <summary>How many slices have been closed since the last <see cref="Clear"/>, up to the capacity.</summary>
    public int Count { get; private set; }

    public void Clear()
    {
        sum = 0;
        added = Count = 0;
    }

    public void Add(double value)
    {
        sum += value;
        added++;
    }

    /// <summary>Ends the slice, which must hold a value.</summary>
    public void Close()
    {
        newest = (newest + 1) % means.Length;
        means[newest] = (float)(sum / added);
        sum = added = 0;
        if (Count < means.Length)
            Count++;
    }

    /// <summary>The mean of some slices, the latest of which closed so many slices ago.</summary>
    public double Mean(int count, int ago)
    {
        double total = 0;
        for (int i = 0; i < count; i++)
            total += Ago(ago + i);
        return total / count;
    }

    /// <summary>From the lowest of the latest slices to the highest.</summary>
    public double Range(int count)
    {
        double low = Ago(0);
        double high = low;
        for (int i = 1; i < count; i++)
        {
            low = Min(low, Ago(i));
            high = Max(high, Ago(i));
        }

        return high - low;
    }

    private double Ago(int slices) => means[(newest - slices + means.Length) % means.Length];
}
