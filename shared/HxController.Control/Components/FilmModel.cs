using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>
/// One stream's film conductance against its flow. It starts midway between the law that it is given and a plain power
/// law, since a real exchanger may follow either, and each knot is then learned.
/// </summary>
internal sealed class FilmModel
{
    /// <summary>W/K. No knot is below this, so a film can be divided by.</summary>
    public const float LeastConductance = 1;

    // Water's fluidity, and with it Re, rises by this share a kelvin. Pr^0.35 k falls by the second.
    private const double FluidityPerKelvin = 0.019;
    private const double PropertiesPerKelvin = 0.004;

    // °C at which the curves are stated. Stored clean points depend on them, and on the two above.
    private const double UsualHotCelsius = 47;
    private const double UsualColdCelsius = 30;

    private readonly Side side;

    /// <param name="side">Whose film it is.</param>
    /// <param name="law">What it is said to be.</param>
    /// <param name="topFlow">L/min at the last knot.</param>
    /// <param name="exponent">Of the power law.</param>
    public FilmModel(Side side, ConductanceLaw law, double topFlow, double exponent)
    {
        this.side = side;
        Curve = new KnotCurve(topFlow);
        double atTop = law(topFlow);
        Curve.Y[KnotCurve.Knots - 1] = (float)atTop;
        for (int knot = 1; knot < KnotCurve.Knots - 1; knot++)
        {
            double flow = Curve.X[knot];
            Curve.Y[knot] = (float)Sqrt(law(flow) * atTop * Pow(flow / topFlow, exponent));
        }

        Curve.Y[0] = Curve.Y[1] / 2;
    }

    /// <summary>hA in W/K against L/min, at the stream's usual temperature.</summary>
    public readonly KnotCurve Curve;

    /// <summary>The flow that has the same Re at the stream's usual temperature.</summary>
    public static double EquivalentFlow(Side side, double flow, double celsius) =>
        flow * (1 + FluidityPerKelvin * (Max(celsius, 0) - UsualCelsius(side)));

    /// <summary>h at a stream's mean temperature, over h at its usual one and the same Re.</summary>
    public static double Properties(Side side, double celsius) =>
        1 - PropertiesPerKelvin * (celsius - UsualCelsius(side));

    public static double UsualCelsius(Side side) => side == Side.Hot ? UsualHotCelsius : UsualColdCelsius;

    /// <summary>hA in W/K, at L/min and a mean temperature in °C.</summary>
    public double Conductance(double flow, double celsius) =>
        Curve.At(EquivalentFlow(side, flow, celsius)) * Properties(side, celsius);
}
