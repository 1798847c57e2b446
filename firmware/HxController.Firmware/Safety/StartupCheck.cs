using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>
/// Decides how the rig starts. The pumps stay off, unless <c>resume</c> is set, no stopping fault is latched, the run had
/// no lease, and it has not already been resumed three times in quick succession.
/// </summary>
internal sealed class StartupCheck
{
    private const int MostResumes = 3;
    private const long ProvenMilliseconds = 120_000;

    public StartupCheck(RunStateStore store, SettingsStore settings, IFileStore files)
    {
        string? failure = FailureNote.Read(files);
        Orders stored = store.Stored.Orders;
        LastFailure = settings.Loss ?? failure;
        Latched = store
            .Stored.Latched.WithIf(failure != null, Fault.ControlFailed)
            .WithIf(settings.Loss != null, Fault.SettingsLost)
            .WithIf(stored.Mode != Mode.Off && failure == null, Fault.StoppedWhileRunning);

        bool resumes = settings.Current.Resume && !Latched.Overlaps(Faults.Stopping) && TryResume(store);
        Orders orders = resumes ? stored : stored.Stopped();
        orders = settings.Current.HasPump(orders.Pump) ? orders : orders.Stopped().ByOtherPump();

        // Provisioning may have lowered the limit, and cannot be refused.
        Orders = orders.WithTargetAtMost(settings.Current.MaxTemperature);
    }

    public Orders Orders { get; }

    public FaultSet Latched { get; private set; }

    /// <summary>Why the settings were lost or the firmware restarted itself, or null.</summary>
    public string? LastFailure { get; }

    /// <summary>How many starts in a row have resumed, this one included, and not run for long.</summary>
    public int Resumes { get; private set; }

    /// <summary>The count of resumes ends with a stop, or once a run has lasted.</summary>
    public static bool EndsResumes(Mode mode, long uptimeMilliseconds) =>
        mode == Mode.Off || uptimeMilliseconds > ProvenMilliseconds;

    // The count is saved first, since the pumps' start may be what cuts the power.
    private bool TryResume(RunStateStore store)
    {
        RunState stored = store.Stored;
        if (stored.Orders.Mode == Mode.Off || stored.IsLeased)
            return false;
        if (stored.Resumes >= MostResumes)
        {
            Latched = Latched.With(Fault.ResumeGivenUp);
            return false;
        }

        Resumes = stored.Resumes + 1;
        var counted = new RunState(stored.Orders, stored.ValvesAreKnown, Latched) { Resumes = Resumes };
        return Attempt.Of(() => store.Save(counted)) == null;
    }
}
