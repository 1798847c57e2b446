namespace HxController.VirtualRig;

/// <summary>
/// The exchanger in cells of hot water, wall and cold water. Each step is fully implicit, so it conserves energy and is
/// stable at any flow. A fluid cell's state is the temperature at which the water leaves it.
/// </summary>
internal sealed class FiniteVolumeExchanger
{
    public const int Cells = 24;

    private readonly CellEquations cell = new();
    private readonly double[] hot = new double[Cells];
    private readonly double[] wall = new double[Cells];
    private readonly double[] cold = new double[Cells];
    private readonly double[] hotBase = new double[Cells];
    private readonly double[] hotPerCold = new double[Cells];
    private readonly double[] coldBase = new double[Cells];
    private readonly double[] coldPerCold = new double[Cells];
    private readonly double hotCapacity;
    private readonly double wallCapacity;
    private readonly double coldCapacity;

    private readonly double[] shell = new double[Cells];
    private readonly double shellCapacity;
    private readonly double shellAreaRatio;

    public FiniteVolumeExchanger(HeatTransferSurfaces surfaces, double shellHeatCapacity, double celsius)
    {
        hotCapacity = surfaces.HotHeatCapacity / Cells;
        wallCapacity = surfaces.WallHeatCapacity / Cells;
        coldCapacity = surfaces.ColdHeatCapacity / Cells;
        shellCapacity = shellHeatCapacity / Cells;
        shellAreaRatio = surfaces.ShellAreaRatio;
        for (int i = 0; i < Cells; i++)
            hot[i] = wall[i] = cold[i] = shell[i] = celsius;
    }

    public double HotOut => hot[Cells - 1];

    public double HotMean => Mean(hot);

    public double ColdMean => Mean(cold);

    /// <summary>J above 0 °C.</summary>
    public double StoredEnergy =>
        Cells
        * (
            hotCapacity * Mean(hot)
            + wallCapacity * Mean(wall)
            + coldCapacity * Mean(cold)
            + shellCapacity * Mean(shell)
        );

    /// <summary>J that the streams have brought in, less what they and the room have taken away.</summary>
    public double NetEnergyIn { get; private set; }

    public double ColdOut(bool counter) => cold[counter ? 0 : Cells - 1];

    public void Advance(
        WaterCircuit hotSide,
        WaterCircuit coldSide,
        bool counter,
        double lossConductance,
        double room,
        double seconds
    )
    {
        cell.SetStep(hotCapacity, wallCapacity, coldCapacity, seconds);
        cell.Solve(hotSide, coldSide, lossConductance, Cells);
        if (counter)
            SweepCounterflow(hotSide.Inlet, coldSide.Inlet, room);
        else
            SweepParallelFlow(hotSide.Inlet, coldSide.Inlet, room);
        double lost = SettleWall(hotSide.Inlet, coldSide.Inlet, counter, room);

        double fromHot = hotSide.CapacityRate * (hotSide.Inlet - HotOut);
        double fromCold = coldSide.CapacityRate * (coldSide.Inlet - ColdOut(counter));
        NetEnergyIn += seconds * (fromHot + fromCold - lost);
        if (shellCapacity > 0)
            WarmShell(cell.ColdFilm * shellAreaRatio, seconds);
    }

    private void SweepParallelFlow(double hotInflow, double coldInflow, double room)
    {
        for (int i = 0; i < Cells; i++)
        {
            cell.FromStorage(hot[i], wall[i], cold[i], room, out double ofHot, out double ofCold);
            cold[i] = ofCold + cell.ColdByHot * hotInflow + cell.ColdByCold * coldInflow;
            hot[i] = ofHot + cell.HotByHot * hotInflow + cell.HotByCold * coldInflow;
            hotInflow = hot[i];
            coldInflow = cold[i];
        }
    }

    // The cold water comes from the next cell, so on the way out each outflow is known only as a line in that unknown.
    private void SweepCounterflow(double hotInflow, double coldInflow, double room)
    {
        double inflowPerCold = 0;
        for (int i = 0; i < Cells; i++)
        {
            cell.FromStorage(hot[i], wall[i], cold[i], room, out double ofHot, out double ofCold);
            double scale = 1 / (1 - cell.ColdByHot * inflowPerCold);
            coldBase[i] = (ofCold + cell.ColdByHot * hotInflow) * scale;
            coldPerCold[i] = cell.ColdByCold * scale;
            hotInflow = hotBase[i] = ofHot + cell.HotByHot * (hotInflow + inflowPerCold * coldBase[i]);
            inflowPerCold = hotPerCold[i] = cell.HotByCold + cell.HotByHot * inflowPerCold * coldPerCold[i];
        }

        for (int i = Cells - 1; i >= 0; i--)
        {
            hot[i] = hotBase[i] + hotPerCold[i] * coldInflow;
            coldInflow = cold[i] = coldBase[i] + coldPerCold[i] * coldInflow;
        }
    }

    // Gives the W that the room takes.
    private double SettleWall(double hotInlet, double coldInlet, bool counter, double room)
    {
        double lost = 0;
        for (int i = 0; i < Cells; i++)
        {
            int from = counter ? i + 1 : i - 1;
            double hotMean = cell.HotMean(i == 0 ? hotInlet : hot[i - 1], hot[i]);
            double coldMean = cell.ColdMean(from < 0 || from == Cells ? coldInlet : cold[from], cold[i]);
            wall[i] = cell.Wall(wall[i], hotMean, coldMean);
            lost += cell.Loss * (coldMean - room);
        }

        return lost;
    }

    // Each cold cell and its piece of the shell move towards their common temperature.
    private void WarmShell(double conductance, double seconds)
    {
        double joulesPerKelvin = 1 / (1 / (conductance * seconds) + 1 / shellCapacity + 1 / coldCapacity);
        for (int i = 0; i < Cells; i++)
        {
            double joules = joulesPerKelvin * (cold[i] - shell[i]);
            cold[i] -= joules / coldCapacity;
            shell[i] += joules / shellCapacity;
        }
    }

    private static double Mean(double[] cells)
    {
        double sum = 0;
        foreach (double cell in cells)
            sum += cell;
        return sum / Cells;
    }
}
