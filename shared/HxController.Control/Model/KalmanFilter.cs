namespace HxController.Control;

/// <summary>The covariance of a few slowly changing parameters, and how far each measurement should move them.</summary>
internal sealed class KalmanFilter
{
    private readonly double[][] covariance;
    private readonly double[] ceilings;
    private readonly double[] spread;

    /// <summary>Takes each parameter's variance before anything is measured, which is also the most that it grows to.</summary>
    public KalmanFilter(double[] variances)
    {
        ceilings = variances;
        spread = new double[variances.Length];
        covariance = new double[variances.Length][];
        for (int i = 0; i < variances.Length; i++)
        {
            covariance[i] = new double[variances.Length];
            covariance[i][i] = variances[i];
        }
    }

    /// <summary>Lets a parameter shrink by a factor and wander by a variance.</summary>
    public void Drift(int parameter, double kept, double variance)
    {
        double[] row = covariance[parameter];
        for (int i = 0; i < row.Length; i++)
        {
            row[i] *= kept;
            covariance[i][parameter] *= kept;
        }

        if (row[parameter] < ceilings[parameter])
            row[parameter] += variance;
    }

    /// <summary>Adds to <paramref name="changes"/> what one residual calls for, allowing for the changes already there.</summary>
    public void Observe(double[] sensitivities, double residual, double noiseVariance, double[] changes)
    {
        int count = spread.Length;
        double variance = noiseVariance;
        for (int i = 0; i < count; i++)
        {
            double[] row = covariance[i];
            double sum = 0;
            for (int j = 0; j < count; j++)
                sum += row[j] * sensitivities[j];
            spread[i] = sum;
            variance += sum * sensitivities[i];
            residual -= sensitivities[i] * changes[i];
        }

        for (int i = 0; i < count; i++)
        {
            double[] row = covariance[i];
            changes[i] += spread[i] / variance * residual;
            for (int j = 0; j < count; j++)
                row[j] -= spread[i] * spread[j] / variance;
        }
    }
}
