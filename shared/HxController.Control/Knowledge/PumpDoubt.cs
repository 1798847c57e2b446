namespace HxController.Control;

/// <summary>How uncertain a pump's shapes are, in whichever filter learns them.</summary>
internal static class PumpDoubt
{
    private const double DeadBandVariance = 0.712;
    private const double ShapeVariance = 0.429;

    // The share of those that is left where a curve has been measured.
    private const double MeasuredShare = 0.1;

    /// <summary>Tells a filter, in which the shapes start at this index, how uncertain they are at first.</summary>
    public static void State(KalmanFilter filter, int first, LearnedPump pump)
    {
        double share = pump.IsMeasured ? MeasuredShare : 1;
        for (int shape = 0; shape < Learned.PumpShapes; shape++)
            filter.AddCovariance(first + shape, first + shape, share * (shape == 0 ? DeadBandVariance : ShapeVariance));
    }
}
