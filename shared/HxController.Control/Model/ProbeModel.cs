namespace HxController.Control;

/// <summary>What an outlet's probe should read by the model: behind its leg of hose, its well and its own lag.</summary>
internal sealed class ProbeModel
{
    public readonly TransportDelay Leg = new();

    /// <summary>°C.</summary>
    public double Well { get; private set; }

    /// <summary>°C.</summary>
    public double Reading { get; private set; }

    /// <summary>K/s.</summary>
    public double WellSlope { get; private set; }

    /// <summary>K/s.</summary>
    public double Slope { get; private set; }

    /// <param name="atWell">°C of the water that has reached the well.</param>
    /// <param name="wellLag">s.</param>
    /// <param name="ownLag">s.</param>
    /// <param name="seconds">The step's length.</param>
    public void Advance(double atWell, double wellLag, double ownLag, double seconds)
    {
        WellSlope = (atWell - Well) / (wellLag + seconds);
        Well += WellSlope * seconds;
        Slope = (Well - Reading) / (ownLag + seconds);
        Reading += Slope * seconds;
    }

    /// <summary>Moves each stage by so many K. All start at 0 °C.</summary>
    public void Shift(double ofLeg, double ofWell, double ofReading)
    {
        Leg.Shift(ofLeg);
        Well += ofWell;
        Reading += ofReading;
    }
}
