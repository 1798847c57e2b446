using static HxController.Thermal.PreciseMath;

namespace HxController.VirtualRig;

/// <summary>
/// The exchanger in cells of hot water, wall and cold water. Each step is fully implicit, so it conserves energy and is
/// stable at any flow. A fluid cell's state is the temperature at which the water leaves it.
/// </summary>
internal sealed class FiniteVolumeExchanger
{
    public const int Cells = 24;

    private readonly double[] hot = new double[Cells],
        wall = new double[Cells],
        cold = new double[Cells];
    private readonly double[] hotBase = new double[Cells],
        hotPerCold = new double[Cells],
        coldBase = new double[Cells],
        coldPerCold = new double[Cells];
    private readonly double hotCapacity,
        wallCapacity,
        coldCapacity;

    private readonly double[] shell = new double[Cells];
    private readonly double shellCapacity;
    private readonly double shellAreaRatio;

    public FiniteVolumeExchanger(Surfaces surfaces, double shellHeatCapacity, double celsius)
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
        Circuit hotSide,
        Circuit coldSide,
        bool counter,
        double lossConductance,
        double room,
        double seconds
    )
    {
        double gh = hotSide.Conductance / Cells,
            gc = coldSide.Conductance / Cells,
            loss = lossConductance / Cells;
        double mh = hotCapacity / seconds,
            mw = wallCapacity / seconds,
            mc = coldCapacity / seconds;
        double th = OutflowWeight(gh, hotSide.CapacityRate),
            tc = OutflowWeight(gc, coldSide.CapacityRate);

        // With the wall eliminated, a cell is two equations in its two outflows; these are their solution's coefficients.
        double sum = mw + gh + gc,
            cross = gh * gc / sum,
            hotSelf = gh - gh * gh / sum,
            coldSelf = gc - gc * gc / sum + loss;
        double a11 = mh + hotSide.CapacityRate + hotSelf * th,
            a12 = cross * tc,
            a21 = cross * th,
            a22 = mc + coldSide.CapacityRate + coldSelf * tc;
        double determinant = a11 * a22 - a12 * a21;
        double hh = a22 / determinant,
            hc = a12 / determinant,
            ch = a21 / determinant,
            cc = a11 / determinant;
        double hotByHot = hotSide.CapacityRate - hotSelf * (1 - th),
            hotByCold = cross * (1 - tc);
        double coldByHot = cross * (1 - th),
            coldByCold = coldSide.CapacityRate - coldSelf * (1 - tc);
        double a1 = hh * hotByHot + hc * coldByHot,
            a2 = hh * hotByCold + hc * coldByCold;
        double b1 = ch * hotByHot + cc * coldByHot,
            b2 = ch * hotByCold + cc * coldByCold;
        double wallToHot = gh * mw / sum,
            wallToCold = gc * mw / sum;

        double upstream = hotSide.Inlet,
            upstreamPerCold = 0,
            coldUpstream = coldSide.Inlet;
        for (int i = 0; i < Cells; i++)
        {
            double hotSource = mh * hot[i] + wallToHot * wall[i],
                coldSource = mc * cold[i] + wallToCold * wall[i] + loss * room;
            double a0 = hh * hotSource + hc * coldSource,
                b0 = ch * hotSource + cc * coldSource;
            if (counter)
            {
                // The cold water comes from the next cell, so this one is known only as a line in that unknown.
                double scale = 1 / (1 - b1 * upstreamPerCold);
                coldBase[i] = (b0 + b1 * upstream) * scale;
                coldPerCold[i] = b2 * scale;
                upstream = hotBase[i] = a0 + a1 * (upstream + upstreamPerCold * coldBase[i]);
                upstreamPerCold = hotPerCold[i] = a2 + a1 * upstreamPerCold * coldPerCold[i];
            }
            else
            {
                cold[i] = b0 + b1 * upstream + b2 * coldUpstream;
                upstream = hot[i] = a0 + a1 * upstream + a2 * coldUpstream;
                coldUpstream = cold[i];
            }
        }

        for (int i = Cells - 1; i >= 0 && counter; i--)
        {
            hot[i] = hotBase[i] + hotPerCold[i] * coldUpstream;
            coldUpstream = cold[i] = coldBase[i] + coldPerCold[i] * coldUpstream;
        }

        double lost = 0;
        for (int i = 0; i < Cells; i++)
        {
            int from = counter ? i + 1 : i - 1;
            double hotMean = th * hot[i] + (1 - th) * (i == 0 ? hotSide.Inlet : hot[i - 1]);
            double coldMean = tc * cold[i] + (1 - tc) * (from < 0 || from == Cells ? coldSide.Inlet : cold[from]);
            wall[i] = (mw * wall[i] + gh * hotMean + gc * coldMean) / sum;
            lost += loss * (coldMean - room);
        }

        NetEnergyIn +=
            seconds
            * (
                hotSide.CapacityRate * (hotSide.Inlet - HotOut)
                + coldSide.CapacityRate * (coldSide.Inlet - ColdOut(counter))
                - lost
            );
        if (shellCapacity > 0)
            WarmShell(gc * shellAreaRatio, seconds);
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

    // The outflow's share in a cell's mean temperature, for an exponential profile: a half at high flow, all of it at none.
    private static double OutflowWeight(double conductance, double capacityRate)
    {
        if (capacityRate < 1e-6 * conductance)
            return 1;
        double units = conductance / capacityRate;
        return units < 0.01 ? 0.5 : -1 / ExpM1(-units) - 1 / units;
    }

    private static double Mean(double[] cells)
    {
        double sum = 0;
        foreach (double cell in cells)
            sum += cell;
        return sum / Cells;
    }
}
