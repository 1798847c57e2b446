namespace HxController.Control;

/// <summary>The covariance of some slowly changing parameters, and how far each measurement should move them.</summary>
internal sealed class KalmanFilter(int count)
{
    // A residual of more than this many variances is more likely the model's fault than the parameters'.
    private const double Surprise = 10.5;

    // The lower triangle, row after row, in single precision: the board has no room for more.
    private readonly float[] covariance = new float[count * (count + 1) / 2];

    /// <summary>How the next measurement depends on each parameter. Set them before <see cref="Observe"/>.</summary>
    public double[] Sensitivities { get; } = new double[count];

    /// <summary>What the last measurement calls for.</summary>
    public double[] Changes { get; } = new double[count];

    public void AddCovariance(int one, int other, double amount) => covariance[At(one, other)] += (float)amount;

    /// <summary>Lets a parameter wander by a variance, until its own has reached a ceiling.</summary>
    public void Wander(int parameter, double variance, double ceiling)
    {
        int own = At(parameter, parameter);
        if (covariance[own] < ceiling)
            covariance[own] += (float)variance;
    }

    /// <summary>Follows a parameter that has been multiplied by this share.</summary>
    public void Shrink(int parameter, double kept)
    {
        for (int other = 0; other < count; other++)
            covariance[At(parameter, other)] *= (float)(other == parameter ? kept * kept : kept);
    }

    /// <summary>How uncertain a measurement with these <see cref="Sensitivities"/> is, before its own noise.</summary>
    public double PredictionVariance()
    {
        double[] spread = Changes;
        double[] sensitivities = Sensitivities;
        Spread(spread);
        double variance = 0;
        for (int i = 0; i < spread.Length; i++)
            variance += spread[i] * sensitivities[i];
        return variance;
    }

    public void Observe(double residual, double noiseVariance)
    {
        double variance = noiseVariance + PredictionVariance();
        if (residual * residual > Surprise * variance)
            variance = residual * residual / Surprise;

        // From the last row up, so that each entry of the spread is done with before its change replaces it.
        double[] spread = Changes;
        float[] entries = covariance;
        int entry = entries.Length;
        for (int i = spread.Length - 1; i >= 0; i--)
        {
            double gain = spread[i] / variance;
            for (int j = i; j >= 0; j--)
                entries[--entry] -= (float)(gain * spread[j]);
            spread[i] = gain * residual;
        }
    }

    private static int At(int one, int other) =>
        one > other ? one * (one + 1) / 2 + other : other * (other + 1) / 2 + one;

    // The covariance times the sensitivities, most of which are zero.
    private void Spread(double[] spread)
    {
        double[] sensitivities = Sensitivities;
        float[] entries = covariance;
        int size = spread.Length;
        System.Array.Clear(spread, 0, size);
        for (int j = 0; j < size; j++)
        {
            double sensitivity = sensitivities[j];
            if (sensitivity == 0)
                continue;

            // Along row j as far as the diagonal, and then down column j.
            int entry = j * (j + 1) / 2;
            for (int i = 0; i < j; i++)
                spread[i] += entries[entry++] * sensitivity;
            for (int i = j; i < size; entry += ++i)
                spread[i] += entries[entry] * sensitivity;
        }
    }
}
