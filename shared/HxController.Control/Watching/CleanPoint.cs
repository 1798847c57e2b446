using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>A steady state, reduced to what fouling is judged by. The flows are those of the same Re at a usual temperature.</summary>
internal sealed class CleanPoint
{
    /// <summary>How many numbers it is stored as.</summary>
    public const int Size = 8;

    // In the order of the format in flash. Each pair is the hot stream's and then the cold's.
    private const int Flows = 0,
        Exponents = 2,
        Places = 4,
        Conductance = 6,
        Arrangement = 7;

    // The power of one flow that UA goes as, with both films turbulent and alike.
    private const double UsualExponent = 0.5;

    public CleanPoint(double[] numbers) => Numbers = numbers;

    /// <param name="mean">Over a steady stretch.</param>
    /// <param name="hotExponent">The power of the hot flow that UA goes as there.</param>
    /// <param name="coldExponent">That of the cold flow.</param>
    public CleanPoint(ref OperatingPoint mean, double hotExponent, double coldExponent)
    {
        double hotMean = (mean.HotIn + mean.HotOut) / 2;
        double coldMean = (mean.ColdIn + mean.ColdOut) / 2;
        double properties =
            (LearnedFilm.Properties(StreamModel.Hot, hotMean) + LearnedFilm.Properties(StreamModel.Cold, coldMean)) / 2;
        Numbers =
        [
            mean.HotFlow * LearnedFilm.Fluidity(StreamModel.Hot, hotMean),
            mean.ColdFlow * LearnedFilm.Fluidity(StreamModel.Cold, coldMean),
            hotExponent,
            coldExponent,
            (mean.HotOut - mean.ColdIn) / mean.Span,
            (mean.ColdOut - mean.ColdIn) / mean.Span,
            mean.Ua / properties,
            mean.Counter ? 1 : 0,
        ];
    }

    public double[] Numbers { get; }

    /// <summary>Whether it can be divided by, as one read from flash may not.</summary>
    public bool IsUsable => Numbers[Flows] > 0 && Numbers[Flows + 1] > 0 && Numbers[Conductance] > 0;

    /// <summary>How far apart one stream's flows are, as the logarithm of their ratio.</summary>
    public double Distance(CleanPoint other, int side) => Abs(Log(other.Numbers[Flows + side] / Numbers[Flows + side]));

    /// <summary>How far apart one outlet lies in the two, as a share of the inlets' difference; 1 across arrangements.</summary>
    public double OutletDistance(CleanPoint other, int side) =>
        other.Numbers[Arrangement] == Numbers[Arrangement]
            ? Abs(other.Numbers[Places + side] - Numbers[Places + side])
            : 1;

    /// <summary>The share by which allowing for one stream's flow may go wrong. It is large where a film is turning turbulent.</summary>
    public double Doubt(CleanPoint other, int side)
    {
        double here = Numbers[Exponents + side];
        double there = other.Numbers[Exponents + side];
        double steepness = Max(Max(here, there) - UsualExponent, 0);
        return Distance(other, side) * (Abs(here - there) + steepness);
    }

    /// <summary>The share of this UA that the other has lost, allowing for its flows.</summary>
    public double LossIn(CleanPoint other)
    {
        double expected = Numbers[Conductance];
        for (int side = 0; side < 2; side++)
        {
            double meanExponent = (Numbers[Exponents + side] + other.Numbers[Exponents + side]) / 2;
            expected *= Pow(other.Numbers[Flows + side] / Numbers[Flows + side], meanExponent);
        }
        return 1 - other.Numbers[Conductance] / expected;
    }
}
