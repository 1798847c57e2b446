using HxController.Recording.Samples;

namespace HxController.Recording.Storage;

/// <summary>A sample on its way to the disk. A live one was sent as it was measured.</summary>
internal sealed record IncomingSample(string Rig, SampleRecord Sample, bool IsLive, ArrivalTime Arrival)
{
    /// <summary>The seq of the boot's first sample, where this one shows that its seq or uptime was wrong.</summary>
    public long? InvalidFirstSeq { get; init; }
}
