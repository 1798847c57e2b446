using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace HxController.Simulation.Drawing;

/// <summary>The draws for one numbered case of a seed.</summary>
internal sealed class Dice(int seed, int index)
{
    private readonly Random random = new(Scrambled(seed, index));

    /// <summary>To two decimals, so that a drawn scenario reads well as a file.</summary>
    public double Between(double low, double high) => Math.Round(low + (high - low) * random.NextDouble(), 2);

    /// <summary>A factor that is as likely to halve as to double.</summary>
    public double Ratio(double low, double high) => Math.Round(low * Math.Pow(high / low, random.NextDouble()), 2);

    public int Below(int count) => random.Next(count);

    public bool OneIn(int count) => random.Next(count) == 0;

    public int Seed() => random.Next();

    // Neighbouring seeds of System.Random give draws that march in step.
    private static int Scrambled(int seed, int index) =>
        BinaryPrimitives.ReadInt32LittleEndian(SHA256.HashData(Encoding.ASCII.GetBytes($"{seed} {index}")))
        & int.MaxValue;
}
