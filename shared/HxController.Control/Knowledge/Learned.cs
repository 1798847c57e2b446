using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// Everything that the model has learned of a rig, as one list. Its order is part of the format in flash.
/// Each pair of entries is the hot stream's and then the cold's.
/// </summary>
internal sealed class Learned
{
    public const int FilmKnots = 8;
    public const int PumpShapes = 3;

    // Factors on what the dimensions give, or on a usual value.
    public const int Films = 0;
    public const int UaLevel = Films + 2 * FilmKnots;
    public const int FlowRatio = UaLevel + 1;
    public const int ProbeLag = FlowRatio + 1;
    public const int HeatCapacities = ProbeLag + 1;
    public const int HotHeatCapacity = HeatCapacities;
    public const int ColdHeatCapacity = HeatCapacities + 1;
    public const int Legs = HeatCapacities + 2;

    // Amounts that are added.
    public const int Offsets = Legs + 2;
    public const int Pumps = Offsets + 2;

    // Factors again.
    public const int PumpGains = Pumps + 2 * PumpShapes;
    public const int Count = PumpGains + 2;

    private const double LargestShare = 0.33;
    private const double LargestAmount = 6;

    public Learned()
    {
        for (int i = 0; i < Count; i++)
            Values[i] = IsFactor(i) ? 1 : 0;
    }

    public double[] Values { get; } = new double[Count];

    public static int FirstKnotOf(Side side) => Films + (int)side * FilmKnots;

    public static int HeatCapacityOf(Side side) => HeatCapacities + (int)side;

    public static int LegOf(Side side) => Legs + (int)side;

    public static int OffsetOf(Side side) => Offsets + (int)side;

    public static int FirstShapeOf(Side side) => Pumps + (int)side * PumpShapes;

    public static int PumpGainOf(Side side) => PumpGains + (int)side;

    /// <summary>Moves an entry by a share or an amount, as far as is credible, and says how far that was.</summary>
    public double Change(int index, double by)
    {
        double before = Values[index];
        if (!IsFactor(index))
            return Set(index, before + by) - before;
        return Set(index, before * (1 + Clamp(by, -LargestShare, LargestShare))) / before - 1;
    }

    /// <summary>Sets an entry to the nearest credible value, and gives that.</summary>
    public double Set(int index, double value)
    {
        if (!IsFactor(index))
            return Values[index] = Clamp(value, -LargestAmount, LargestAmount);
        double most = LargestFactor(index);
        return Values[index] = Clamp(value, 1 / most, most);
    }

    private static double LargestFactor(int index) =>
        index switch
        {
            >= PumpGains => 100,
            >= Legs or ProbeLag => 3,
            FlowRatio => 5,
            _ => 12,
        };

    private static bool IsFactor(int index) => index < Offsets || index >= PumpGains;
}
