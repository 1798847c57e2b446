using static HxController.Thermal.PreciseMath;

namespace HxController.Thermal;

/// <summary>
/// The exact series ε = Σ P(X ≥ n) P(Y ≥ n) / (Cr NTU) over n ≥ 1, where X and Y are Poisson variables with means NTU
/// and Cr NTU. Summing both tails from the top down leaves nothing to cancel, and no e^−NTU to underflow.
/// </summary>
internal static class UnmixedCrossFlow
{
    private const double Negligible = 1e-22;

    public static double Effectiveness(double ntu, double cr)
    {
        double meanY = cr * ntu;
        if (meanY < 1e-17)
            return -ExpM1(-ntu);

        long topX = Top(ntu, out double weightX);
        long topY = Top(meanY, out double weightY);
        if (topY < ntu - 11 * Sqrt(ntu))
            return 1;

        double tailX = 0;
        double tailY = 0;
        double sum = 0;
        long n = topX > topY ? topX : topY;
        for (; n >= 1 && (n > meanY || weightY > Negligible); n--)
        {
            if (n <= topX)
            {
                tailX += weightX;
                weightX *= n / ntu;
            }

            if (n <= topY)
            {
                tailY += weightY;
                weightY *= n / meanY;
            }

            sum += tailX * tailY;
        }

        // Below n both tails are whole, so each remaining term is 1.
        return (n + sum / ((tailX + weightX) * (tailY + weightY))) / meanY;
    }

    // The highest count that matters, and its probability relative to the likeliest count above zero.
    private static long Top(double mean, out double weight)
    {
        long n = mean < 1 ? 1 : (long)mean;
        weight = 1;
        while (weight > Negligible)
        {
            n++;
            weight *= mean / n;
        }

        return n;
    }
}
