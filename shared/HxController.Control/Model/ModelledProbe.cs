namespace HxController.Control;

/// <summary>What an outlet's probe should read by the model, and how that depends on what is being learned.</summary>
internal sealed class ModelledProbe
{
    // J/K of the water between the exchanger and the probe.
    private const double LegHeatCapacity = 60;

    private double leg;
    private double legPerUa;
    private double legPerFlow;

    public double Reading { get; private set; }

    public double PerUa { get; private set; }

    public double PerFlow { get; private set; }

    public double PerLag { get; private set; }

    /// <summary>K/s.</summary>
    public double Slope { get; private set; }

    /// <summary>What the real probe reads above the model, K: the controller's integral action.</summary>
    public double Offset { get; set; }

    public void Start(double celsius) => leg = Reading = celsius;

    public void Advance(double outlet, double perUa, double perFlow, double capacityRate, double lag, double seconds)
    {
        double flushed = capacityRate * seconds / (LegHeatCapacity + capacityRate * seconds);
        leg += flushed * (outlet - leg);
        legPerUa += flushed * (perUa - legPerUa);
        legPerFlow += flushed * (perFlow - legPerFlow);

        double followed = seconds / (lag + seconds),
            change = followed * (leg - Reading);
        Reading += change;
        Slope = change / seconds;
        PerUa += followed * (legPerUa - PerUa);
        PerFlow += followed * (legPerFlow - PerFlow);
        PerLag += followed * (-Slope - PerLag);
    }

    /// <summary>Moves to where the probe would be had the model always had the corrected values.</summary>
    public void Correct(double ua, double flow, double lag)
    {
        leg += legPerUa * ua + legPerFlow * flow;
        Reading += PerUa * ua + PerFlow * flow + PerLag * lag;
    }
}
