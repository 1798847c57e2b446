using HxController.Protocol;

namespace HxController.Firmware;

/// <summary>
/// Decides how the rig starts. The pumps stay off, unless <c>resume</c> is set, no stopping fault is latched, the run had
/// no lease, and it has not already been resumed three times in quick succession.
/// </summary>
internal sealed class ResumeDecision
{
    private const int MostResumes = 3;
    private const long ProvenMilliseconds = 120_000;

    public ResumeDecision(RunStateStore store, SettingsStore settings, IFileStore files)
    {
        string? failure = RestartReasonFile.Read(files);
        Setpoints stored = store.Stored.Setpoints;
        LastFailure = settings.LoadError ?? failure;
        Latched = store
            .Stored.Latched.WithIf(failure != null, Fault.ControlFailed)
            .WithIf(settings.LoadError != null, Fault.SettingsLost)
            .WithIf(stored.Mode != Mode.Off && failure == null, Fault.StoppedWhileRunning);

        bool resumes = settings.Current.Resume && !Latched.Overlaps(Faults.Stopping) && TryResume(store);
        Setpoints setpoints = resumes ? stored : stored.Stopped();
        setpoints = settings.Current.HasPump(setpoints.Pump) ? setpoints : setpoints.Stopped().ByOtherPump();

        // Provisioning may have lowered the limit, and cannot be refused.
        Setpoints = setpoints.WithTargetAtMost(settings.Current.MaxTemperature);
    }

    public Setpoints Setpoints { get; }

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
        if (stored.Setpoints.Mode == Mode.Off || stored.IsLeased)
            return false;
        if (stored.Resumes >= MostResumes)
        {
            Latched = Latched.With(Fault.ResumeGivenUp);
            return false;
        }

        Resumes = stored.Resumes + 1;
        var counted = new RunState(stored.Setpoints, stored.ValvesAreKnown, Latched) { Resumes = Resumes };
        return TryCatch.Run(() => store.Save(counted)) == null;
    }
}
