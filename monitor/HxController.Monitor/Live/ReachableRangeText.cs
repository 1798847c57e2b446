using HxController.Recording.Samples;

namespace HxController.Monitor.Live;

/// <summary>
/// A rig's reach in words. An end is measured only where the target lies beyond it; otherwise it is the model's
/// estimate.
/// </summary>
internal static class ReachableRangeText
{
    /// <summary>Null where neither end is known.</summary>
    public static string? Of(SampleRecord sample)
    {
        double? target = sample.IsInAuto ? sample[Field.Target] : null;
        string? low = End(sample[Field.ReachLow], isMeasured: target < sample[Field.ReachLow]);
        string? high = End(sample[Field.ReachHigh], isMeasured: target > sample[Field.ReachHigh]);
        return (low, high) switch
        {
            (null, null) => null,
            (null, _) => $"In reach: up to {high}. How low is not yet known.",
            (_, null) => $"In reach: down to {low}. How high is not yet known.",
            _ => $"In reach: {low} to {high}.",
        };
    }

    private static string? End(double? celsius, bool isMeasured) =>
        celsius == null ? null
        : isMeasured ? $"{celsius:0.0} °C (measured)"
        : $"about {celsius:0} °C";
}
