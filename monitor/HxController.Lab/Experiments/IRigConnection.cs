using HxController.Recording.Rigs;
using HxController.Recording.Samples;

namespace HxController.Lab.Experiments;

/// <summary>How an experiment reaches a rig: through a running monitor, or in step with a simulation.</summary>
internal interface IRigConnection
{
    string Name { get; }

    /// <summary>As the rig has them now.</summary>
    RigSettings Settings { get; }

    SampleRecord Latest { get; }

    /// <summary>Seconds for which each start is to be leased, or null where nothing renews a lease.</summary>
    int? Lease { get; }

    Task<CommandOutcome> SendAsync(object command);

    /// <summary>Passes over the samples so far.</summary>
    void SkipToNow();

    /// <summary>Each sample in turn, waiting where it must.</summary>
    /// <exception cref="FailureException">No more will come.</exception>
    Task<SampleRecord> NextAsync(CancellationToken stop);
}
