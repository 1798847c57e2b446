namespace HxController.Control;

/// <summary>The covariance of some slowly changing parameters, and how far each measurement should move them.</summary>
internal sealed class KalmanFilter(int count)
{
    /// <summary>How many of the latest innovations a noise is estimated from.</summary>
    public const double NoiseMemory = 8;

    // An innovation of more standard deviations than this is an outlier, and is given less weight.
    private const double OutlierDeviations = 3;

    // The lower triangle, row after row, in single precision: the board has no room for more.
    private readonly float[] covariance = new float[count * (count + 1) / 2];

    /// <summary>What the last measurement calls for, by parameter.</summary>
    public readonly float[] Changes = new float[count];

    public double Covariance(int one, int other) => covariance[At(one, other)];

    public void AddCovariance(int one, int other, double amount) => covariance[At(one, other)] += (float)amount;

    /// <summary>Adds a share of a parameter's first variance, unless it is that uncertain already.</summary>
    public void AddProcessNoise(int parameter, double spread, double share)
    {
        int own = parameter * (parameter + 3) / 2;
        if (covariance[own] < spread * spread)
            covariance[own] += (float)(share * spread * spread);
    }

    /// <param name="sensitivities">How the measurement depends on each parameter.</param>
    /// <param name="innovation">The measurement less its prediction.</param>
    /// <param name="noiseVariance">Of the measurement; above zero.</param>
    public void Observe(float[] sensitivities, double innovation, double noiseVariance)
    {
        float[] cross = Changes;
        MultiplyByCovariance(sensitivities, cross);
        double variance = noiseVariance;
        for (int i = 0; i < cross.Length; i++)
            variance += cross[i] * sensitivities[i];
        double outlierVariance = innovation * innovation / (OutlierDeviations * OutlierDeviations);
        if (variance < outlierVariance)
            variance = outlierVariance;

        // From the last row up, so that each cross-covariance is done with before its change replaces it.
        float[] entries = covariance;
        int entry = entries.Length;
        for (int i = cross.Length - 1; i >= 0; i--)
        {
            float gain = (float)(cross[i] / variance);
            for (int j = i; j >= 0; j--)
                entries[--entry] -= gain * cross[j];
            cross[i] = (float)(gain * innovation);
        }
    }

    private static int At(int one, int other) =>
        one > other ? one * (one + 1) / 2 + other : other * (other + 1) / 2 + one;

    private void MultiplyByCovariance(float[] sensitivities, float[] product)
    {
        float[] entries = covariance;
        int size = product.Length;
        System.Array.Clear(product, 0, size);
        for (int j = 0; j < size; j++)
        {
            float sensitivity = sensitivities[j];
            if (sensitivity == 0)
                continue;

            // Along row j as far as the diagonal, and then down column j.
            int entry = j * (j + 1) / 2;
            for (int i = 0; i < j; i++)
                product[i] += entries[entry++] * sensitivity;
            for (int i = j; i < size; entry += ++i)
                product[i] += entries[entry] * sensitivity;
        }
    }
}
