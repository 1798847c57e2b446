namespace HxController.Monitor.ControlBench;

/// <summary>The draws for one numbered case of a seed.</summary>
internal sealed class Dice(int seed, int index)
{
    // Past the thousandth case, a seed's cases would be the next seed's.
    private readonly Random random = new(index < 1000 ? seed * 1000 + index : ~(seed * 7919 + index) >>> 1);

    /// <summary>To two decimals, so that a drawn scenario reads well as a file.</summary>
    public double Between(double low, double high) => Math.Round(low + (high - low) * random.NextDouble(), 2);

    /// <summary>A factor that is as likely to halve as to double.</summary>
    public double Ratio(double low, double high) => Math.Round(low * Math.Pow(high / low, random.NextDouble()), 2);

    public int Below(int count) => random.Next(count);

    public bool OneIn(int count) => random.Next(count) == 0;

    public int Seed() => random.Next();
}
