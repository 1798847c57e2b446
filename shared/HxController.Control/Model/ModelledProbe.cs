using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>What an outlet's probe should read by the model, behind its leg and its well.</summary>
internal sealed class ModelledProbe
{
    // A bare probe is one lag of about this many seconds. A well adds a second, which takes this share of the rest.
    private const double BareLag = 2.81;
    private const double WellShare = 0.491;

    private readonly ModelledLeg leg = new();
    private double well;

    /// <summary>°C.</summary>
    public double Reading { get; private set; }

    /// <summary>K/s.</summary>
    public double Slope { get; private set; }

    /// <summary>
    /// In the last step: how far the leg, the well and the probe each moved towards what feeds them, from 0 to 1.
    /// </summary>
    public double LegTakes { get; private set; }

    public double WellTakes { get; private set; }

    public double ProbeTakes { get; private set; }

    /// <summary>In the last step: K at the leg's end for a unit share more of its volume.</summary>
    public double PerLeg { get; private set; }

    /// <summary>In the last step: K by which a unit share more of the lag holds back the well, and the probe.</summary>
    public double WellPerLag { get; private set; }

    public double ProbePerLag { get; private set; }

    public void Start(double celsius)
    {
        leg.Fill(celsius);
        well = Reading = celsius;
    }

    /// <param name="outlet">°C leaving the exchanger.</param>
    /// <param name="litres">That have flowed in this step.</param>
    /// <param name="legLitres">The leg's volume.</param>
    /// <param name="lag">Seconds, of probe and well together.</param>
    /// <param name="seconds">The step's length.</param>
    public void Advance(double outlet, double litres, double legLitres, double lag, double seconds)
    {
        leg.Flush(outlet, litres);
        double wellLag = WellShare * Max(lag - BareLag, 0);
        LegTakes = litres / (legLitres + litres);
        WellTakes = seconds / (wellLag + seconds);
        ProbeTakes = seconds / (lag - wellLag + seconds);
        double wellChange = WellTakes * (leg.At(legLitres) - well);
        well += wellChange;
        double change = ProbeTakes * (well - Reading);
        Reading += change;
        Slope = change / seconds;

        // Across a wide stretch of the leg, so that a front is felt from some way off.
        PerLeg = leg.At(1.5 * legLitres) - leg.At(0.5 * legLitres);
        double lagInWell = wellLag > 0 ? WellShare * lag : 0;
        WellPerLag = -lagInWell * wellChange / seconds;
        ProbePerLag = -(lag - lagInWell) * Slope;
    }

    /// <summary>Moves each stage by so many K.</summary>
    public void Shift(double ofLeg, double ofWell, double ofReading)
    {
        leg.Shift(ofLeg);
        well += ofWell;
        Reading += ofReading;
    }
}
