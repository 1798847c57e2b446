using System;
using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// A steady state, reduced to what fouling is judged by. The flows are those of the same Re at a usual temperature.
/// </summary>
internal sealed class FoulingReferencePoint
{
    // The power of one flow that UA goes as, with both films turbulent and alike.
    private const double UsualExponent = 0.5;

    // In single precision, since a dozen of these live in the board's small heap.
    private readonly float[] numbers = new float[(int)Slot.Count];

    public FoulingReferencePoint(double[] stored) => Take(stored);

    /// <summary>The inverse of <see cref="CopyTo"/>.</summary>
    public FoulingReferencePoint(float[] from, int start) => Array.Copy(from, start, numbers, 0, numbers.Length);

    /// <param name="mean">Over a steady stretch.</param>
    /// <param name="hotExponent">The power of the hot flow that UA goes as there.</param>
    /// <param name="coldExponent">That of the cold flow.</param>
    public FoulingReferencePoint(ref OperatingPoint mean, double hotExponent, double coldExponent)
    {
        double hotMean = (mean.HotIn + mean.HotOut) / 2;
        double coldMean = (mean.ColdIn + mean.ColdOut) / 2;
        double properties = (FilmModel.Properties(Side.Hot, hotMean) + FilmModel.Properties(Side.Cold, coldMean)) / 2;
        Take([
            FilmModel.EquivalentFlow(Side.Hot, mean.HotFlow, hotMean),
            FilmModel.EquivalentFlow(Side.Cold, mean.ColdFlow, coldMean),
            hotExponent,
            coldExponent,
            (mean.HotOut - mean.ColdIn) / mean.Span,
            (mean.ColdOut - mean.ColdIn) / mean.Span,
            mean.Ua / properties,
            mean.Counter ? 1 : 0,
        ]);
    }

    /// <summary>The numbers that it is stored as, in their order in flash.</summary>
    public enum Slot
    {
        HotFlow,
        ColdFlow,
        HotExponent,
        ColdExponent,
        HotPlace,
        ColdPlace,
        Conductance,
        Arrangement,
        Count,
    }

    public double this[Slot slot] => numbers[(int)slot];

    /// <summary>Whether it can be divided by, as one read from flash may not.</summary>
    public bool IsUsable => FlowOf(Side.Hot) > 0 && FlowOf(Side.Cold) > 0 && this[Slot.Conductance] > 0;

    public void CopyTo(float[] to, int start) => Array.Copy(numbers, 0, to, start, numbers.Length);

    /// <summary>How far apart one stream's flows are, as the logarithm of their ratio.</summary>
    public double Distance(FoulingReferencePoint other, Side side) => Abs(Log(other.FlowOf(side) / FlowOf(side)));

    /// <summary>
    /// How far apart one outlet lies in the two, as a share of the inlets' difference; 1 across arrangements.
    /// </summary>
    public double OutletDistance(FoulingReferencePoint other, Side side) =>
        other[Slot.Arrangement] == this[Slot.Arrangement] ? Abs(other.PlaceOf(side) - PlaceOf(side)) : 1;

    /// <summary>
    /// The share by which allowing for one stream's flow may go wrong. It is large where a film is turning turbulent.
    /// </summary>
    public double Doubt(FoulingReferencePoint other, Side side)
    {
        double here = ExponentOf(side);
        double there = other.ExponentOf(side);
        double steepness = Max(Max(here, there) - UsualExponent, 0);
        return Distance(other, side) * (Abs(here - there) + steepness);
    }

    /// <summary>The share of this UA that the other has lost, allowing for its flows by UA ∝ flow^exponent.</summary>
    public double LossIn(FoulingReferencePoint other)
    {
        double expected = this[Slot.Conductance];
        for (Side side = Side.Hot; side <= Side.Cold; side++)
        {
            double meanExponent = (ExponentOf(side) + other.ExponentOf(side)) / 2;
            expected *= Pow(other.FlowOf(side) / FlowOf(side), meanExponent);
        }
        return 1 - other[Slot.Conductance] / expected;
    }

    private double FlowOf(Side side) => this[side == Side.Hot ? Slot.HotFlow : Slot.ColdFlow];

    private double ExponentOf(Side side) => this[side == Side.Hot ? Slot.HotExponent : Slot.ColdExponent];

    private double PlaceOf(Side side) => this[side == Side.Hot ? Slot.HotPlace : Slot.ColdPlace];

    private void Take(double[] values)
    {
        for (int i = 0; i < numbers.Length; i++)
            numbers[i] = (float)values[i];
    }
}
