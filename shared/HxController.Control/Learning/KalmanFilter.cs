namespace HxController.Control;

/// <summary>The covariance of some slowly changing parameters, and how far each measurement should move them.</summary>
internal sealed class KalmanFilter
{
    // A residual of more than this many variances is more likely the model's fault than the parameters'.
    private const double Surprise = 12.5;

    // The lower triangle: row i has i + 1 entries.
    private readonly double[][] covariance;

    public KalmanFilter(int count)
    {
        Sensitivities = new double[count];
        Changes = new double[count];
        covariance = new double[count][];
        for (int i = 0; i < count; i++)
            covariance[i] = new double[i + 1];
    }

    /// <summary>How the next measurement depends on each parameter. Set them before <see cref="Observe"/>.</summary>
    public double[] Sensitivities { get; }

    /// <summary>What the last measurement calls for.</summary>
    public double[] Changes { get; }

    public double Covariance(int one, int other) => one > other ? covariance[one][other] : covariance[other][one];

    public void AddCovariance(int one, int other, double amount)
    {
        if (one > other)
            covariance[one][other] += amount;
        else
            covariance[other][one] += amount;
    }

    /// <summary>Lets a parameter wander by a variance, until its own has reached a ceiling.</summary>
    public void Wander(int parameter, double variance, double ceiling)
    {
        if (covariance[parameter][parameter] < ceiling)
            covariance[parameter][parameter] += variance;
    }

    /// <summary>Follows a parameter that has been multiplied by this share.</summary>
    public void Shrink(int parameter, double kept)
    {
        double[] row = covariance[parameter];
        for (int i = 0; i <= parameter; i++)
            row[i] *= kept;
        for (int i = parameter; i < covariance.Length; i++)
            covariance[i][parameter] *= kept;
    }

    public void Observe(double residual, double noiseVariance)
    {
        double[] spread = Changes;
        double variance = noiseVariance + Spread(spread);
        if (residual * residual > Surprise * variance)
            variance = residual * residual / Surprise;

        for (int i = spread.Length - 1; i >= 0; i--)
        {
            double[] row = covariance[i];
            double gain = spread[i] / variance;
            for (int j = 0; j <= i; j++)
                row[j] -= gain * spread[j];
            Changes[i] = gain * residual;
        }
    }

    // Fills in the covariance times the sensitivities, most of which are zero, and gives the prediction's variance.
    private double Spread(double[] spread)
    {
        double[] sensitivities = Sensitivities;
        double[][] rows = covariance;
        int count = spread.Length;
        System.Array.Clear(spread, 0, count);
        for (int j = 0; j < count; j++)
        {
            double sensitivity = sensitivities[j];
            if (sensitivity == 0)
                continue;
            double[] row = rows[j];
            for (int i = 0; i < j; i++)
                spread[i] += row[i] * sensitivity;
            for (int i = j; i < count; i++)
                spread[i] += rows[i][j] * sensitivity;
        }

        double variance = 0;
        for (int i = 0; i < count; i++)
            variance += spread[i] * sensitivities[i];
        return variance;
    }
}
