using HxController.Protocol;
using HxController.Thermal;

namespace HxController.Firmware;

/// <summary>What the threads show each other. Each value has one writer, and is replaced whole.</summary>
internal sealed class RigStatus(RigSettings settings)
{
    public RigSettings Settings { get; set; } = settings;

    public Sample? Latest { get; set; }

    public string? LastFailure { get; set; }

    /// <summary>How the last autotune ended, or null.</summary>
    public string? AutotuneResult { get; set; }

    /// <summary>Rises whenever something on the info topic changes.</summary>
    public int InfoVersion { get; set; }

    public bool EmergencyStop { get; set; }

    public FaultSet ThreadFaults { get; set; } = FaultSet.None;

    /// <summary>Why there is no connection, or null.</summary>
    public string? NetworkProblem { get; set; }

    public bool NetworkDown => NetworkProblem != null;

    /// <summary>Seconds that the last tick took. Unknown where no thread times it.</summary>
    public Reading TickTime { get; set; }

    /// <summary>Bytes, as last measured.</summary>
    public Reading FreeHeap { get; set; }

    public bool DisplayFailed { get; set; }

    public BusyTimer Network { get; } = new();

    public BusyTimer Panel { get; } = new();

    public FaultSet Faults =>
        ThreadFaults
            .WithIf(EmergencyStop, Fault.EmergencyStop)
            .WithIf(NetworkDown, Fault.NetworkDown)
            .WithIf(DisplayFailed, Fault.DisplayFailed);
}
