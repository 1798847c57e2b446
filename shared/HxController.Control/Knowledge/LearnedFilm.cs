using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// One stream's film conductance against its flow, as straight lines between knots. It starts midway between the
/// textbook's law and a plain power law, since a real tube may follow either, and each knot is then learned.
/// </summary>
internal sealed class LearnedFilm
{
    private const int Knots = Learned.FilmKnots;

    // Each knot has this many times the flow of the one below.
    private const double KnotRatio = 1.31;

    // Dittus and Boelter's Nu ∝ Re^0.8, which is sound from Re 10,000, is carried down to all flows as the power law.
    private const double TurbulentExponent = 0.8;
    private const double TurbulentReynolds = 10000;
    private const double TextbookWeight = 0.58;

    // Water's fluidity, and with it Re, rises by this share a kelvin. Pr^0.35 k falls by the second.
    private const double FluidityPerKelvin = 0.019;
    private const double PropertiesPerKelvin = 0.004;

    // Variances of a knot's logarithm: for the whole film, for the choice of law, and for what neither explains.
    private const double LevelVariance = 0.111;
    private const double LawVariance = 0.133;
    private const double LocalVariance = 0.0766;
    private const double NeighbourCorrelation = 0.846;

    private readonly float[] flows = new float[Knots];
    private readonly float[] firstGuess = new float[Knots];
    private readonly double[] factors;
    private readonly int first;
    private readonly Side side;

    /// <param name="pipe">As the settings give it.</param>
    /// <param name="side">Hot in the tube, or cold in the annulus.</param>
    /// <param name="topFlow">L/min at the last knot.</param>
    /// <param name="learned">Holds the knots' factors.</param>
    /// <param name="filter">Is told how uncertain they are.</param>
    public LearnedFilm(DoublePipe pipe, Side side, double topFlow, Learned learned, KalmanFilter filter)
    {
        factors = learned.Values;
        first = Learned.FirstKnotOf(side);
        this.side = side;

        double turbulentFlow = TurbulentReynolds / Reynolds(pipe, side, 1);
        double turbulent = Textbook(pipe, side, turbulentFlow);
        double[] lawGap = new double[Knots];
        for (int knot = Knots - 1; knot >= 0; knot--)
        {
            flows[knot] = (float)(knot == Knots - 1 ? topFlow : flows[knot + 1] / KnotRatio);
            double textbook = Textbook(pipe, side, flows[knot]);
            double power = turbulent * Pow(flows[knot] / turbulentFlow, TurbulentExponent);
            lawGap[knot] = Log(Max(power / textbook, 1));
            firstGuess[knot] = (float)(textbook * Exp((1 - TextbookWeight) * lawGap[knot]));
        }

        StateUncertainty(filter, lawGap);
    }

    /// <summary>Of the last <see cref="Conductance"/>: the knot below that flow.</summary>
    public int Knot { get; private set; }

    /// <summary>Of the last <see cref="Conductance"/>: the share of it that is owed to the knot above.</summary>
    public double UpperShare { get; private set; }

    /// <summary>Of the last <see cref="Conductance"/>: the power of the flow that it goes as there.</summary>
    public double Exponent { get; private set; }

    /// <summary>Re at a stream's mean temperature, over Re at its usual one.</summary>
    public static double Fluidity(Side side, double celsius) =>
        1 + FluidityPerKelvin * Max(celsius - UsualCelsius(side), -35);

    /// <summary>h at a stream's mean temperature, over h at its usual one and the same Re.</summary>
    public static double Properties(Side side, double celsius) =>
        1 - PropertiesPerKelvin * Min(celsius - UsualCelsius(side), 100);

    /// <summary>hA in W/K, at L/min and a mean temperature in °C.</summary>
    public double Conductance(double flow, double celsius)
    {
        double sameReynolds = flow * Fluidity(side, celsius);
        int knot = Knots - 2;
        while (knot > 0 && sameReynolds < flows[knot])
            knot--;

        double lower = firstGuess[knot] * factors[first + knot];
        double upper = firstGuess[knot + 1] * factors[first + knot + 1];
        double width = flows[knot + 1] - flows[knot];
        double way = Clamp((sameReynolds - flows[knot]) / width, 0, 1);
        double conductance = lower + way * (upper - lower);
        Knot = knot;
        UpperShare = way * upper / conductance;
        Exponent = (upper - lower) / width * sameReynolds / conductance;

        // Past the end knots the film goes on changing as films usually do.
        double beyond = sameReynolds / (flows[knot] + way * width) - 1;
        double usualExponent = beyond > 0 ? 0.6 : 0.3;
        return conductance * (1 + usualExponent * beyond) * Properties(side, celsius);
    }

    /// <summary>
    /// No film weakens as its flow grows. Evens out knots that say otherwise, and adds that to their changes.
    /// </summary>
    public void KeepRising(double[] changes)
    {
        for (int knot = 0; knot < Knots - 1; knot++)
        {
            int i = first + knot;
            double fall = firstGuess[knot] * factors[i] / (firstGuess[knot + 1] * factors[i + 1]) - 1;
            if (fall <= 0)
                continue;
            double share = Min(fall / 2, 0.2);
            factors[i] *= 1 - share;
            factors[i + 1] *= 1 + share;
            changes[i] -= share;
            changes[i + 1] += share;
        }
    }

    private static double UsualCelsius(Side side) => side == Side.Hot ? 47 : 30;

    private void StateUncertainty(KalmanFilter filter, double[] lawGap)
    {
        for (int knot = 0; knot < Knots; knot++)
        {
            double local = LocalVariance;
            for (int other = knot; other >= 0; other--)
            {
                double law = LawVariance * lawGap[knot] * lawGap[other];
                filter.AddCovariance(first + knot, first + other, LevelVariance + law + local);
                local *= NeighbourCorrelation;
            }
        }
    }

    private static double Reynolds(DoublePipe pipe, Side side, double flow)
    {
        double usualCelsius = UsualCelsius(side);
        double massFlow = Water.MassFlow(flow, usualCelsius);
        return side == Side.Hot
            ? pipe.TubeReynolds(massFlow, usualCelsius)
            : pipe.AnnulusReynolds(massFlow, usualCelsius);
    }

    private static double Textbook(DoublePipe pipe, Side side, double flow)
    {
        double usualCelsius = UsualCelsius(side);
        double massFlow = Water.MassFlow(flow, usualCelsius);
        return side == Side.Hot
            ? pipe.TubeFilmCoefficient(massFlow, usualCelsius) * pipe.InnerArea
            : pipe.AnnulusFilmCoefficient(massFlow, usualCelsius) * pipe.OuterArea;
    }
}
