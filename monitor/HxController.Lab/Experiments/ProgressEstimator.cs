namespace HxController.Lab.Experiments;

/// <summary>
/// Estimates an experiment's progress and remaining time. It counts the rig's seconds, so it works at any simulation
/// speed.
/// </summary>
internal sealed class ProgressEstimator(Experiment experiment)
{
    private long started = Environment.TickCount64;
    private int stepsDone;
    private double pastSeconds;

    public int Steps { get; set; } = 1;

    /// <summary>The seconds that the first step is expected to take.</summary>
    public double StepLength { get; set; } = 200;

    /// <summary>The rig's seconds in the present step.</summary>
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
