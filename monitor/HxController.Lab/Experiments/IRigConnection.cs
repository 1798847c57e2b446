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

    /// <summary>The lease in seconds for each start command, or null if nothing renews a lease.</summary>
    int? Lease { get; }

    Task<CommandOutcome> SendAsync(object command);

    /// <summary>Skips the samples received so far.</summary>
    void SkipToNow();

    /// <summary>Returns the next sample, and waits for it if necessary.</summary>
    /// <exception cref="FailureException">No more will come.</exception>
    Task<SampleRecord> NextAsync(CancellationToken stop);
}
