using HxController.Thermal;

namespace HxController.Control;

/// <summary>Says whether a signal has stayed within a band for the last 30 s. It keeps extremes in 5 s slices, not every value.</summary>
internal sealed class Steadiness(double band, double relativeBand)
{
    private const double WindowSeconds = 30;
    private const double SliceSeconds = 5;
    private const int Slices = 7;
    private const double LongestGap = 3;

    private readonly double[] lows = new double[Slices];
    private readonly double[] highs = new double[Slices];
    private int slice;
    private double sliceAge;
    private double watched;
    private double gap;

    public bool IsSteady { get; private set; }

    public void Reset()
    {
        watched = 0;
        IsSteady = false;
    }

    /// <summary>An unknown reading or two change nothing; a longer gap starts the window again.</summary>
    public void Add(Reading reading, double seconds)
    {
        gap = reading.IsKnown ? 0 : gap + seconds;
        if (gap >= LongestGap)
            Reset();
        if (!reading.IsKnown)
            return;

        double value = reading.Value;
        if (watched == 0)
            for (int i = 0; i < Slices; i++)
                lows[i] = highs[i] = value;

        watched += seconds;
        sliceAge += seconds;
        if (sliceAge >= SliceSeconds)
        {
            sliceAge = 0;
            slice = (slice + 1) % Slices;
            lows[slice] = highs[slice] = value;
        }

        if (value < lows[slice])
            lows[slice] = value;
        if (value > highs[slice])
            highs[slice] = value;
        double low = value,
            high = value;
        for (int i = 0; i < Slices; i++)
        {
            if (lows[i] < low)
                low = lows[i];
            if (highs[i] > high)
                high = highs[i];
        }

        IsSteady = watched >= WindowSeconds && high - low <= band + relativeBand * PreciseMath.Abs(value);
    }
}
