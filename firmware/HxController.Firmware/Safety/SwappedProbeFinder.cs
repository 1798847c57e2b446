using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>
/// Finds two probes that are swapped. The hot inlet must be the warmest and the cold inlet the coldest, so the order of
/// the readings gives the one swap that could explain them. It counts only if the heat then balances.
/// </summary>
internal static class SwappedProbeFinder
{
    // K. Less may be only the probes' errors.
    private const double LeastChange = 2;

    // How many times the one heat rate may be the other: by meters, and by the duties in their place.
    private const double MeteredFactor = 1.5;
    private const double UnmeteredFactor = 2;

    /// <summary>The two probes' faults, or none.</summary>
    public static FaultSet Find(RecentReadings recent)
    {
        if (recent.HasBeenInOrder || !recent.IsComplete)
            return FaultSet.None;
        ProcessValues readings = recent.Latest;
        double[] celsius = [readings.HotIn, readings.HotOut, readings.ColdIn, readings.ColdOut];
        ProbeRole warmest = Extreme(celsius, 1);
        ProbeRole inlet = warmest == ProbeRole.HotIn ? ProbeRole.ColdIn : ProbeRole.HotIn;
        ProbeRole other = warmest == ProbeRole.HotIn ? Extreme(celsius, -1) : warmest;
        double atInlet = celsius[(int)inlet];
        if (PreciseMath.Abs(atInlet - celsius[(int)other]) < LeastChange)
            return FaultSet.None;

        celsius[(int)inlet] = celsius[(int)other];
        celsius[(int)other] = atInlet;
        return Balances(celsius, readings)
            ? FaultSet.Of(Faults.Of(inlet, ProbeProblem.Swapped)).With(Faults.Of(other, ProbeProblem.Swapped))
            : FaultSet.None;
    }

    private static ProbeRole Extreme(double[] celsius, int sign)
    {
        int extreme = 0;
        for (int role = 1; role < celsius.Length; role++)
            if (sign * celsius[role] > sign * celsius[extreme])
                extreme = role;
        return (ProbeRole)extreme;
    }

    private static bool Balances(double[] celsius, ProcessValues flows)
    {
        double fall = celsius[(int)ProbeRole.HotIn] - celsius[(int)ProbeRole.HotOut];
        double rise = celsius[(int)ProbeRole.ColdOut] - celsius[(int)ProbeRole.ColdIn];
        double span = celsius[(int)ProbeRole.HotIn] - celsius[(int)ProbeRole.ColdIn];

        // An outlet at the other inlet's temperature is more likely a probe that reads the room.
        if (PreciseMath.Min(fall, rise) < LeastChange || PreciseMath.Max(fall, rise) > span - 2 * LeastChange)
            return false;

        bool isMetered = flows.HotFlow > 0 && flows.ColdFlow > 0;
        double given = fall * (isMetered ? flows.HotFlow : flows.HotDuty);
        double taken = rise * (isMetered ? flows.ColdFlow : flows.ColdDuty);
        double factor = isMetered ? MeteredFactor : UnmeteredFactor;
        return given < factor * taken && taken < factor * given;
    }
}
