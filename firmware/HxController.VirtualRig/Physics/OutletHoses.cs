namespace HxController.VirtualRig;

/// <summary>The hose between the exchanger and an outlet probe.</summary>
internal interface IOutletHose
{
    /// <summary>°C of the water at the probe.</summary>
    double Outlet { get; }

    void Flush(double celsius, double litres);
}

/// <summary>The ideal rig's: 15 mL in six stirred cells.</summary>
internal sealed class StirredHose : IOutletHose
{
    private const double Litres = 0.015;
    private const int Cells = 6;

    private readonly double[] cells = new double[Cells];

    public StirredHose(double celsius)
    {
        for (int i = 0; i < Cells; i++)
            cells[i] = celsius;
    }

    public double Outlet => cells[Cells - 1];

    public void Flush(double celsius, double litres)
    {
        double flushes = litres / (Litres / Cells);
        double share = flushes / (1 + flushes);
        double upstream = celsius;
        for (int i = 0; i < Cells; i++)
        {
            cells[i] += share * (upstream - cells[i]);
            upstream = cells[i];
        }
    }
}

/// <summary>Water leaves in the order in which it came, unmixed: a ring of equal parcels.</summary>
internal sealed class PlugFlowHose : IOutletHose
{
    private const int Parcels = 64;

    private readonly double[] parcels = new double[Parcels];
    private readonly double parcelLitres;
    private double owedLitres;
    private int oldest;

    public PlugFlowHose(double litres, double celsius)
    {
        parcelLitres = litres / Parcels;
        for (int i = 0; i < Parcels; i++)
            parcels[i] = celsius;
    }

    public double Outlet => parcels[oldest];

    public void Flush(double celsius, double litres)
    {
        owedLitres += litres;
        int whole = (int)(owedLitres / parcelLitres);
        owedLitres -= whole * parcelLitres;
        for (int i = 0; i < whole && i < Parcels; i++)
        {
            parcels[oldest] = celsius;
            oldest = (oldest + 1) % Parcels;
        }
    }
}
