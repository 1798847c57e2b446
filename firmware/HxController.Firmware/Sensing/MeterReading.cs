namespace HxController.Firmware;

/// <summary>What a flow meter counted, in L/min, whether or not that is within its range.</summary>
internal sealed class MeterReading(double counted, double resolution, double filtered, double uncertainty, bool isSpike)
{
    /// <summary>By the pulses since the last snapshot alone.</summary>
    public readonly double Counted = counted;

    /// <summary>What one of those pulses stands for.</summary>
    public readonly double Resolution = resolution;

    public readonly double Filtered = filtered;

    /// <summary>The standard error of <see cref="Filtered"/>, from the meter's jitter.</summary>
    public readonly double Uncertainty = uncertainty;

    /// <summary>The mean step from one count to the next, beyond a single pulse.</summary>
    public double Jitter { get; init; }

    /// <summary>No pump could have caused this count, so the filter left it out.</summary>
    public readonly bool IsSpike = isSpike;
}
