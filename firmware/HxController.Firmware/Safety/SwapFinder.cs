using HxController.Control;
using HxController.Protocol;
using HxController.Thermal;
using static HxController.Thermal.PreciseMath;

namespace HxController.Firmware;

/// <summary>Finds the two roles whose exchange would make the best sense of four readings, if any would.</summary>
internal static class SwapFinder
{
    // K. Less may be only the probes' errors, which balance by chance.
    private const double LeastChange = 2;
    private const double NoFit = 1;

    /// <summary>The factor is how many times the one heat rate may be the other.</summary>
    public static bool Find(
        Reading[] readings,
        RigModel model,
        double factor,
        out ProbeRole first,
        out ProbeRole second
    )
    {
        first = second = ProbeRole.HotIn;
        double least = NoFit;
        for (int one = 0; one < Sides.RoleCount; one++)
        for (int other = one + 1; other < Sides.RoleCount; other++)
        {
            double misfit = Misfit(Swapped(readings, one, other), model, factor);
            if (misfit >= least)
                continue;
            least = misfit;
            first = (ProbeRole)one;
            second = (ProbeRole)other;
        }

        return least < NoFit;
    }

    private static double[] Swapped(Reading[] readings, int one, int other)
    {
        double[] celsius = [readings[0].Or(0), readings[1].Or(0), readings[2].Or(0), readings[3].Or(0)];
        double was = celsius[one];
        celsius[one] = celsius[other];
        celsius[other] = was;
        return celsius;
    }

    // Below 1 where heat would flow downhill, and balance. The flows are as measured, since what the model has learned
    // of their ratio came from the swapped probes.
    private static double Misfit(double[] celsius, RigModel model, double factor)
    {
        double span = celsius[(int)ProbeRole.HotIn] - celsius[(int)ProbeRole.ColdIn];
        double fall = celsius[(int)ProbeRole.HotIn] - celsius[(int)ProbeRole.HotOut];
        double rise = celsius[(int)ProbeRole.ColdOut] - celsius[(int)ProbeRole.ColdIn];
        if (fall < LeastChange || rise < LeastChange || fall > span || rise > span)
            return NoFit;
        return Abs(Log(model.Hot.Flow * fall / (model.Cold.Flow * rise))) / Log(factor);
    }
}
