using System;
using HxController.Thermal;

namespace HxController.Control;

/// <summary>
/// A coarse transient model of an exchanger: each stream, with the metal that it wets, in a few mixed cells. A cell
/// obeys the energy balance C dT/dt = ṁ cp (T upstream − T) + G (T beside − T), with C in J/K and ṁ cp and G in W/K.
/// </summary>
internal sealed class CellModel
{
    private const int Cells = 6;

    // The hot cells in the order of their flow, and then the cold cells that lie beside them.
    private readonly float[] cells = new float[2 * Cells];

    /// <summary>W passed for each kelvin between the inlets, once the cells have settled.</summary>
    public static double SteadyTransfer(ref CellModelInputs at)
    {
        double perHot = 1 / at.HotRate;
        double perCold = 1 / at.ColdRate;
        double ofOneCell = 1 / (1 / CellConductance(ref at) + perHot + perCold);

        // From cell to cell the streams' difference changes by one ratio.
        double ratio = at.Counter
            ? (1 - ofOneCell * perHot) / (1 - ofOneCell * perCold)
            : 1 - ofOneCell * (perHot + perCold);
        double sum = 0;
        for (int i = 0; i < Cells; i++)
            sum = 1 + ratio * sum;
        if (!at.Counter)
            return ofOneCell * sum;
        double perEndDifference = sum * ofOneCell / (1 - ofOneCell * perCold);
        return perEndDifference / (1 + perEndDifference * perCold);
    }

    public double Outlet(Side side, bool counter) =>
        cells[
            side == Side.Hot ? Cells - 1
            : counter ? Cells
            : 2 * Cells - 1
        ];

    public void Fill(double hotCelsius, double coldCelsius)
    {
        for (int i = 0; i < Cells; i++)
        {
            cells[i] = (float)hotCelsius;
            cells[Cells + i] = (float)coldCelsius;
        }
    }

    public void CopyFrom(CellModel other) => Array.Copy(other.cells, cells, cells.Length);

    /// <summary>Adds a multiple of the difference between two models.</summary>
    public void AddDifference(CellModel from, CellModel to, float multiple)
    {
        float[] mine = cells;
        float[] start = from.cells;
        float[] end = to.cells;
        for (int i = 0; i < 2 * Cells; i++)
            mine[i] += multiple * (end[i] - start[i]);
    }

    /// <summary>Backward Euler steps, swept along each flow; stable at any length.</summary>
    public void Advance(ref CellModelInputs at, double seconds, int steps)
    {
        double conductance = CellConductance(ref at);
        double hotHold = at.HotHeatCapacity / Cells / seconds;
        double coldHold = at.ColdHeatCapacity / Cells / seconds;
        double hotSum = hotHold + at.HotRate + conductance;
        double coldSum = coldHold + at.ColdRate + conductance;
        float hotKeeps = (float)(hotHold / hotSum);
        float hotTakes = (float)(at.HotRate / hotSum);
        float hotLoses = (float)(conductance / hotSum);
        float coldKeeps = (float)(coldHold / coldSum);
        float coldTakes = (float)(at.ColdRate / coldSum);
        float coldGains = (float)(conductance / coldSum);

        float[] t = cells;
        int direction = at.Counter ? -1 : 1;
        int firstCold = at.Counter ? 2 * Cells - 1 : Cells;
        int pastCold = firstCold + direction * Cells;
        for (int step = 0; step < steps; step++)
        {
            float upstream = (float)at.HotIn;
            for (int i = 0; i < Cells; i++)
                t[i] = upstream = hotKeeps * t[i] + hotTakes * upstream + hotLoses * t[i + Cells];
            upstream = (float)at.ColdIn;
            for (int i = firstCold; i != pastCold; i += direction)
                t[i] = upstream = coldKeeps * t[i] + coldTakes * upstream + coldGains * t[i - Cells];
        }
    }

    // A mixed cell passes less heat than plug flow. UA / (1 − x) makes up for that, so the steady state is ε-NTU's;
    // the quartic fades the correction out as a stream stops.
    private static double CellConductance(ref CellModelInputs at)
    {
        double ua = at.Ua / Cells;
        double x = ua / 2 * (1 / at.HotRate + 1 / at.ColdRate);
        return ua * (1 + x / (1 - x + x * x * x * x));
    }
}
