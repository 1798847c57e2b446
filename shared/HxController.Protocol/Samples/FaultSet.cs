using System;

namespace HxController.Protocol;

/// <summary>
/// A set of faults that never changes, so threads can share it. It is a class because the board allocates for each copy
/// of a struct, and an operation that changes nothing gives back the same instance.
/// </summary>
internal sealed class FaultSet
{
    /// <summary>A fault's number must be below this.</summary>
    public const int Capacity = 2 * HalfSize;

    /// <summary>How many numbers <see cref="CopyTo"/> writes.</summary>
    public const int Numbers = 4;

    public static readonly FaultSet None = new(0, 0);

    private const int HalfSize = 64;

    private readonly long low;
    private readonly long high;

    private FaultSet(long low, long high)
    {
        this.low = low;
        this.high = high;
    }

    public bool IsEmpty => (low | high) == 0;

    /// <summary>The union.</summary>
    public static FaultSet operator |(FaultSet a, FaultSet b) =>
        (b.low | b.high) == 0 ? a : b.SameOrNew(a.low | b.low, a.high | b.high);

    /// <summary>The intersection.</summary>
    public static FaultSet operator &(FaultSet a, FaultSet b) => a.SameOrNew(a.low & b.low, a.high & b.high);

    public static bool operator ==(FaultSet a, FaultSet b) => a.low == b.low && a.high == b.high;

    public static bool operator !=(FaultSet a, FaultSet b) => a.low != b.low || a.high != b.high;

    public static FaultSet Of(Fault fault) =>
        (uint)fault < HalfSize ? new FaultSet(1L << (int)fault, 0)
        : (uint)fault < Capacity ? new FaultSet(0, 1L << ((int)fault - HalfSize))
        : throw new ArgumentOutOfRangeException(nameof(fault));

    /// <summary>The inverse of <see cref="CopyTo"/>.</summary>
    public static FaultSet From(int[] numbers, int start) => new(Join(numbers, start), Join(numbers, start + 2));

    public bool Has(Fault fault) =>
        (((int)fault < HalfSize ? low >> (int)fault : high >> ((int)fault - HalfSize)) & 1) != 0;

    /// <summary>Whether the intersection has a fault. It allocates nothing.</summary>
    public bool Overlaps(FaultSet other) => ((low & other.low) | (high & other.high)) != 0;

    public FaultSet With(Fault fault) => Has(fault) ? this : this | Of(fault);

    public FaultSet WithIf(bool isPresent, Fault fault) => isPresent ? With(fault) : this;

    public FaultSet Except(FaultSet other) => SameOrNew(low & ~other.low, high & ~other.high);

    /// <summary>The faults, from the lowest number up.</summary>
    public Fault[] ToArray()
    {
        var faults = new Fault[CountBits(low) + CountBits(high)];
        for (int number = 0, found = 0; found < faults.Length; number++)
            if (Has((Fault)number))
                faults[found++] = (Fault)number;
        return faults;
    }

    /// <summary>Writes a bit for each fault, 32 to a number, with the lowest first.</summary>
    public void CopyTo(int[] numbers, int start)
    {
        numbers[start] = (int)low;
        numbers[start + 1] = (int)(low >> 32);
        numbers[start + 2] = (int)high;
        numbers[start + 3] = (int)(high >> 32);
    }

    public override bool Equals(object? obj) => obj is FaultSet other && this == other;

    public override int GetHashCode() => (int)(low ^ (low >> 32) ^ high ^ (high >> 32));

    private static long Join(int[] numbers, int at) => ((long)numbers[at + 1] << 32) | (numbers[at] & 0xFFFFFFFFL);

    private static int CountBits(long bits)
    {
        int count = 0;
        for (; bits != 0; bits &= bits - 1)
            count++;
        return count;
    }

    private FaultSet SameOrNew(long newLow, long newHigh) =>
        newLow == low && newHigh == high ? this : new FaultSet(newLow, newHigh);
}
