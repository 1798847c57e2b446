using HxController.Recording.Samples;

namespace HxController.Monitor.Live;

/// <summary>
/// Describes the outlet temperatures that a rig can reach. An end is measured only where the target lies beyond it; otherwise it is the model's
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
            (null, _) => $"The outlet can reach up to {high}. The lower limit is not known yet.",
            (_, null) => $"The outlet can reach down to {low}. The upper limit is not known yet.",
            _ => $"The outlet can reach {low} to {high}.",
        };
    }

    private static string? End(double? celsius, bool isMeasured) =>
        celsius == null ? null
        : isMeasured ? $"{celsius:0.0} °C (measured)"
        : $"about {celsius:0} °C";
}
