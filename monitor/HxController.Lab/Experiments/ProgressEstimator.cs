namespace HxController.Lab.Experiments;

/// <summary>
/// Works out how far an experiment has come from the rig's own seconds, so that a sped-up rig is a sped-up experiment.
/// </summary>
internal sealed class ProgressEstimator(Experiment experiment)
{
    private long started = Environment.TickCount64;
    private int stepsDone;
    private double pastSeconds;

    public int Steps { get; set; } = 1;

    /// <summary>The seconds that the first step is expected to take.</summary>
    public double StepLength { get; set; } = 200;

    /// <summary>Of the rig's time, in the present step.</summary>
    public double StepSeconds { get; private set; }

    /// <summary>Leaves out wall-clock time that was spent waiting for a person.</summary>
    public void ExcludeWait(long milliseconds) => started += milliseconds;

    public void FinishStep()
    {
        stepsDone++;
        pastSeconds += StepSeconds;
        StepSeconds = 0;
    }

    public void CountSecond()
    {
        StepSeconds++;
        double each = stepsDone == 0 ? StepLength : pastSeconds / stepsDone;
        double share = (stepsDone + Math.Min(StepSeconds / each, 0.95)) / Steps;
        double wallPerRigSecond = (Environment.TickCount64 - started) / 1000.0 / (pastSeconds + StepSeconds);
        experiment.Progress = experiment.Progress with
        {
            Share = Math.Max(share, experiment.Progress.Share),
            SecondsLeft = (1 - share) * Steps * each * wallPerRigSecond,
        };
    }
}
