namespace HxController.VirtualRig;

/// <summary>One side's supply, pump and outlet leg.</summary>
internal sealed class Circuit
{
    private const double SupplyLag = 10,
        PumpLag = 1.2;
    private const double LegLitres = 0.015;
    private const int LegCells = 6;

    private readonly double[] leg = new double[LegCells];

    public Circuit(double supply, double room)
    {
        Supply = Inlet = supply;
        for (int i = 0; i < LegCells; i++)
            leg[i] = room;
    }

    /// <summary>°C that the supply is set to.</summary>
    public double Supply { get; set; }

    /// <summary>°C, following <see cref="Supply"/> with a lag.</summary>
    public double Inlet { get; set; }

    /// <summary>°C of the water at the outlet probe.</summary>
    public double Outlet => leg[LegCells - 1];

    /// <summary>L/min.</summary>
    public double Flow { get; private set; }

    public double Litres { get; private set; }

    /// <summary>A dry pump or a kinked hose.</summary>
    public bool IsBlocked { get; set; }

    /// <summary>L/min from a tap, for a side with no pump.</summary>
    public double TapFlow { get; set; }

    /// <summary>ṁ cp, W/K.</summary>
    public double CapacityRate { get; set; }

    /// <summary>From the water to the middle of the wall, W/K.</summary>
    public double Conductance { get; set; }

    public void Drive(double duty, double pumpFactor, bool open, double seconds)
    {
        double goal = TapFlow + (duty > 0.2 ? (duty - 0.2) * 3.75 * pumpFactor : 0);
        Flow = IsBlocked || !open ? 0 : Flow + (goal - Flow) * seconds / (PumpLag + seconds / 2);
        if (Flow < 1e-6)
            Flow = 0;
        Litres += Flow / 60 * seconds;
        Inlet += (Supply - Inlet) * seconds / (SupplyLag + seconds / 2);
    }

    public void FlushLeg(double entering, double seconds)
    {
        double flushes = Flow / 60 * seconds / (LegLitres / LegCells),
            share = flushes / (1 + flushes);
        for (int i = 0; i < LegCells; i++)
            entering = leg[i] += share * (entering - leg[i]);
    }
}
