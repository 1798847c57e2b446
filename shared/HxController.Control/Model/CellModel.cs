using System;
using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>A coarse transient model of the double pipe: both streams in a few mixed cells, each with half of the wall.</summary>
internal sealed class CellModel(double hotHeatCapacity, double coldHeatCapacity)
{
    private const int Cells = 14;

    private readonly double[] hot = new double[Cells];
    private readonly double[] cold = new double[Cells];

    public double HotMean { get; private set; }

    public double ColdMean { get; private set; }

    public double HotOut => hot[Cells - 1];

    public double ColdOut(bool counter) => cold[counter ? 0 : Cells - 1];

    public void Fill(double hotCelsius, double coldCelsius)
    {
        for (int i = 0; i < Cells; i++)
        {
            hot[i] = HotMean = hotCelsius;
            cold[i] = ColdMean = coldCelsius;
        }
    }

    public void CopyFrom(CellModel other)
    {
        Array.Copy(other.hot, hot, Cells);
        Array.Copy(other.cold, cold, Cells);
    }

    public void Add(CellModel other)
    {
        double[] h = hot,
            c = cold,
            otherHot = other.hot,
            otherCold = other.cold;
        for (int i = 0; i < Cells; i++)
        {
            h[i] += otherHot[i];
            c[i] += otherCold[i];
        }
    }

    /// <summary>Adds a multiple of the difference between two models.</summary>
    public void Shift(CellModel from, CellModel to, double share)
    {
        double[] h = hot,
            c = cold,
            fromHot = from.hot,
            fromCold = from.cold,
            toHot = to.hot,
            toCold = to.cold;
        for (int i = 0; i < Cells; i++)
        {
            h[i] += share * (toHot[i] - fromHot[i]);
            c[i] += share * (toCold[i] - fromCold[i]);
        }
    }

    /// <summary>Implicit steps, stable at any length. Capacity rates and UA are in W/K.</summary>
    public void Advance(Conditions now, double hotRate, double coldRate, double ua, double seconds, int steps)
    {
        double g = CellConductance(ua / Cells, hotRate, coldRate);
        double hotHold = hotHeatCapacity / Cells / seconds,
            coldHold = coldHeatCapacity / Cells / seconds;
        double hotSum = hotHold + hotRate + g,
            coldSum = coldHold + coldRate + g;
        double hotKeeps = hotHold / hotSum,
            hotTakes = hotRate / hotSum,
            hotLoses = g / hotSum;
        double coldKeeps = coldHold / coldSum,
            coldTakes = coldRate / coldSum,
            coldGains = g / coldSum;
        double[] h = hot,
            c = cold;
        int first = now.Counter ? Cells - 1 : 0,
            direction = now.Counter ? -1 : 1,
            end = first + direction * Cells;
        double hotTotal = 0,
            coldTotal = 0;
        for (int step = 0; step < steps; step++)
        {
            hotTotal = coldTotal = 0;
            double upstream = now.HotIn;
            for (int i = 0; i < Cells; i++)
                hotTotal += h[i] = upstream = hotKeeps * h[i] + hotTakes * upstream + hotLoses * c[i];
            upstream = now.ColdIn;
            for (int i = first; i != end; i += direction)
                coldTotal += c[i] = upstream = coldKeeps * c[i] + coldTakes * upstream + coldGains * h[i];
        }

        HotMean = hotTotal / Cells;
        ColdMean = coldTotal / Cells;
    }

    // A mixed cell passes less heat than plug flow. UA / (1 − x) makes up for that, so the steady state is ε-NTU's;
    // the quartic fades the correction out as a stream stops.
    private static double CellConductance(double ua, double hotRate, double coldRate)
    {
        double x = ua / 2 * (1 / Max(hotRate, 0.01) + 1 / Max(coldRate, 0.01));
        return ua * (1 + x / (1 - x + 4 * x * x * x * x));
    }
}
