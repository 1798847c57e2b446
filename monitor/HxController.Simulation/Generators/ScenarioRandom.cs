using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace HxController.Simulation.Generators;

/// <summary>The random number source for one numbered scenario of a seed.</summary>
internal sealed class ScenarioRandom(int seed, int index)
{
    private readonly Random source = new(HashedSeed(seed, index));

    /// <summary>To two decimals, so that a drawn scenario reads well as a file.</summary>
    public double Between(double low, double high) => Math.Round(low + (high - low) * source.NextDouble(), 2);

    /// <summary>A factor that is as likely to halve as to double.</summary>
    public double Ratio(double low, double high) => Math.Round(low * Math.Pow(high / low, source.NextDouble()), 2);

    public int Below(int count) => source.Next(count);

    public bool OneIn(int count) => source.Next(count) == 0;

    public int Seed() => source.Next();

    // Neighbouring seeds of System.Random give correlated sequences.
    private static int HashedSeed(int seed, int index) =>
        BinaryPrimitives.ReadInt32LittleEndian(SHA256.HashData(Encoding.ASCII.GetBytes($"{seed} {index}")))
        & int.MaxValue;
}
