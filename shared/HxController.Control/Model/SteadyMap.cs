using static HxController.Thermal.PreciseMath;

namespace HxController.Control;

/// <summary>The held outlet's steady temperature across the pump's working range, by ε-NTU. It need not be monotonic.</summary>
internal sealed class SteadyMap(RigModel model, LearnedPump pump, Pairing pairing)
{
    private const int Points = 24;
    private const int PointsEachRefresh = 3;
    private const double LongRunSeconds = 300,
        AnchorRefreshes = 100;

    private readonly double[] hotShares = new double[Points],
        coldShares = new double[Points],
        outlets = new double[Points];
    private double hotShareNow,
        coldShareNow,
        shift;
    private int next = -1;
    private int chosen = -1;

    public double Lowest { get; private set; }

    public double Highest { get; private set; }

    /// <summary>Set by <see cref="Aim"/>: the duty that holds the target, or comes nearest.</summary>
    public double Duty { get; private set; }

    /// <summary>Set by <see cref="Aim"/>: the duties around <see cref="Duty"/> between which the response keeps its direction.</summary>
    public double BranchLow { get; private set; }

    public double BranchHigh { get; private set; }

    public void Refresh()
    {
        Conditions now = model.Now;
        for (int left = next < 0 ? Points : PointsEachRefresh; left > 0; left--)
        {
            next = (next + 1) % Points;
            double flow = pump.FlowAt(DutyAt(next)),
                hot = hotShares[next],
                cold = coldShares[next];
            model.Settle(
                pairing.HotPump ? flow : now.HotFlow,
                pairing.HotPump ? now.ColdFlow : flow,
                ref hot,
                ref cold
            );
            hotShares[next] = hot;
            coldShares[next] = cold;
        }

        double span = now.HotIn - now.ColdIn,
            lowest = 1e9,
            highest = -1e9;
        double inlet = (pairing.HotOutlet ? now.HotIn : now.ColdIn) + model.Offset(pairing.HotOutlet),
            scale = pairing.HotOutlet ? -span : span;
        inlet += Anchor(inlet, scale);
        double[] shares = pairing.HotOutlet ? hotShares : coldShares;
        for (int i = 0; i < Points; i++)
        {
            double outlet = outlets[i] = inlet + scale * shares[i];
            if (outlet < lowest)
                lowest = outlet;
            if (outlet > highest)
                highest = outlet;
        }

        Lowest = lowest;
        Highest = highest;
    }

    /// <summary>Picks the stretch that meets the target with the usual direction; of several, the one in use.</summary>
    public void Aim(double target)
    {
        double direction = pairing.Direction,
            least = 1e9;
        int best = 0;
        for (int i = 0; i < Points - 1; i++)
        {
            double below = direction * (outlets[i] - target),
                above = direction * (target - outlets[i + 1]);
            double cost = below > above ? below : above;
            if (cost < 0)
                cost = 0;

            // Leaving a stretch upsets the outlet, so it must be worth some hundredths of a kelvin.
            if (chosen >= 0 && (i > chosen + 1 || i < chosen - 1))
                cost += 0.05;
            if (cost >= least)
                continue;
            least = cost;
            best = i;
        }

        chosen = best;
        double rise = outlets[best + 1] - outlets[best];
        Duty = DutyAt(best + (rise == 0 ? 0 : Clamp((target - outlets[best]) / rise, 0, 1)));

        int low = best,
            high = best + 1;
        while (low > 0 && direction * (outlets[low] - outlets[low - 1]) > 0)
            low--;
        while (high < Points - 1 && direction * (outlets[high + 1] - outlets[high]) > 0)
            high++;
        BranchLow = DutyAt(low);
        BranchHigh = DutyAt(high);
    }

    // The map takes each stream at the mean of its ends, and the transient model at its true mean. Near a transition
    // that matters, so the map is shifted to agree with the model at the present flows.
    private double Anchor(double inlet, double scale)
    {
        double hot = hotShareNow,
            cold = coldShareNow;
        model.Settle(model.Now.HotFlow, model.Now.ColdFlow, ref hot, ref cold);
        hotShareNow = hot;
        coldShareNow = cold;
        double settled = model.Predict(
            pairing,
            pairing.HotPump ? model.Now.HotFlow : model.Now.ColdFlow,
            LongRunSeconds
        );
        return shift += (settled - inlet - scale * (pairing.HotOutlet ? hot : cold) - shift) / AnchorRefreshes;
    }

    // Closer together at low flow, where the response is steepest.
    private double DutyAt(double point)
    {
        double share = point / (Points - 1);
        return pairing.MinDuty + (pairing.MaxDuty - pairing.MinDuty) * share * (0.3 + 0.7 * share);
    }
}
