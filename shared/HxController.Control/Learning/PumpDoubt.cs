namespace HxController.Control;

/// <summary>How uncertain a pump's shapes are, in whichever filter learns them.</summary>
internal static class PumpDoubt
{
    private const double DeadBandVariance = 0.667;
    private const double ShapeVariance = 0.421;

    // The share of those that is left where a curve has been measured.
    private const double MeasuredShare = 0.1;

    /// <summary>Tells a filter, in which the shapes start at this index, how uncertain they are at first.</summary>
    public static void State(KalmanFilter filter, int first, LearnedPump pump)
    {
        double share = pump.IsMeasured ? MeasuredShare : 1;
        for (int shape = 0; shape < Learned.PumpShapes; shape++)
            filter.AddCovariance(first + shape, first + shape, share * (shape == 0 ? DeadBandVariance : ShapeVariance));
    }

    /// <summary>The variance of the square of the flow, at the low duty that the pump was last asked about.</summary>
    public static double Of(KalmanFilter filter, int first, LearnedPump pump)
    {
        double deadBand = pump.PerShape[0];
        double straight = pump.PerShape[1];
        return deadBand * deadBand * filter.Covariance(first, first)
            + 2 * deadBand * straight * filter.Covariance(first, first + 1)
            + straight * straight * filter.Covariance(first + 1, first + 1);
    }
}
