using static HxController.Thermal.PreciseMath;

namespace HxController.VirtualRig;

/// <summary>
/// One cell's energy balances over one implicit step. With the wall eliminated they are two equations in the two
/// outflows, and this is their solution: outflow = from storage + ByHot × hot inflow + ByCold × cold inflow.
/// Conductances are in W/K.
/// </summary>
internal sealed class CellEquations
{
    // A heat capacity over the step's length.
    private double hotHold;
    private double wallHold;
    private double coldHold;

    private double hotFilm;
    private double wallSum;
    private double wallToHot;
    private double wallToCold;
    private double hotWeight;
    private double coldWeight;

    // The inverse of the equations' matrix.
    private double hotPerHotSource;
    private double hotPerColdSource;
    private double coldPerHotSource;
    private double coldPerColdSource;

    public double ColdFilm { get; private set; }

    /// <summary>From the cold water to the room.</summary>
    public double Loss { get; private set; }

    public double HotByHot { get; private set; }

    public double HotByCold { get; private set; }

    public double ColdByHot { get; private set; }

    public double ColdByCold { get; private set; }

    /// <summary>The capacities are one cell's, in J/K.</summary>
    public void SetStep(double hotCapacity, double wallCapacity, double coldCapacity, double seconds)
    {
        hotHold = hotCapacity / seconds;
        wallHold = wallCapacity / seconds;
        coldHold = coldCapacity / seconds;
    }

    /// <summary>Takes the whole exchanger's conductances, which so many cells share.</summary>
    public void Solve(WaterCircuit hot, WaterCircuit cold, double lossConductance, int cells)
    {
        hotFilm = hot.Conductance / cells;
        ColdFilm = cold.Conductance / cells;
        Loss = lossConductance / cells;
        hotWeight = OutflowWeight(hotFilm, hot.CapacityRate);
        coldWeight = OutflowWeight(ColdFilm, cold.CapacityRate);
        wallSum = wallHold + hotFilm + ColdFilm;
        wallToHot = hotFilm * wallHold / wallSum;
        wallToCold = ColdFilm * wallHold / wallSum;

        double across = hotFilm * ColdFilm / wallSum;
        double hotLoses = hotFilm - hotFilm * hotFilm / wallSum;
        double coldLoses = ColdFilm - ColdFilm * ColdFilm / wallSum + Loss;
        Invert(
            hotHold + hot.CapacityRate + hotLoses * hotWeight,
            coldHold + cold.CapacityRate + coldLoses * coldWeight,
            across
        );

        double hotFromHot = hot.CapacityRate - hotLoses * (1 - hotWeight);
        double hotFromCold = across * (1 - coldWeight);
        double coldFromHot = across * (1 - hotWeight);
        double coldFromCold = cold.CapacityRate - coldLoses * (1 - coldWeight);
        HotByHot = HotOutflow(hotFromHot, coldFromHot);
        HotByCold = HotOutflow(hotFromCold, coldFromCold);
        ColdByHot = ColdOutflow(hotFromHot, coldFromHot);
        ColdByCold = ColdOutflow(hotFromCold, coldFromCold);
    }

    /// <summary>
    /// The part of each outflow, in °C, that comes from the heat stored in the cell and from the room.
    /// </summary>
    public void FromStorage(double hot, double wall, double cold, double room, out double ofHot, out double ofCold)
    {
        double hotSource = hotHold * hot + wallToHot * wall;
        double coldSource = coldHold * cold + wallToCold * wall + Loss * room;
        ofHot = HotOutflow(hotSource, coldSource);
        ofCold = ColdOutflow(hotSource, coldSource);
    }

    public double HotMean(double inflow, double outflow) => hotWeight * outflow + (1 - hotWeight) * inflow;

    public double ColdMean(double inflow, double outflow) => coldWeight * outflow + (1 - coldWeight) * inflow;

    /// <summary>°C of the wall at the end of the step.</summary>
    public double Wall(double before, double hotMean, double coldMean) =>
        (wallHold * before + hotFilm * hotMean + ColdFilm * coldMean) / wallSum;

    // The outflow's share in a cell's mean temperature, for an exponential profile: a half at high flow, all of it at
    // none.
    private static double OutflowWeight(double conductance, double capacityRate)
    {
        if (capacityRate < 1e-6 * conductance)
            return 1;
        double units = conductance / capacityRate;
        return units < 0.01 ? 0.5 : -1 / ExpM1(-units) - 1 / units;
    }

    private void Invert(double hotDiagonal, double coldDiagonal, double across)
    {
        double hotByColdOutflow = across * coldWeight;
        double coldByHotOutflow = across * hotWeight;
        double determinant = hotDiagonal * coldDiagonal - hotByColdOutflow * coldByHotOutflow;
        hotPerHotSource = coldDiagonal / determinant;
        hotPerColdSource = hotByColdOutflow / determinant;
        coldPerHotSource = coldByHotOutflow / determinant;
        coldPerColdSource = hotDiagonal / determinant;
    }

    private double HotOutflow(double hotSource, double coldSource) =>
        hotPerHotSource * hotSource + hotPerColdSource * coldSource;

    private double ColdOutflow(double hotSource, double coldSource) =>
        coldPerHotSource * hotSource + coldPerColdSource * coldSource;
}
