using HxController.Lab.Dynamics;
using HxController.Recording.Samples;

namespace HxController.Lab.Experiments;

/// <summary>Moves a rig's target along a schedule, by the rig's own seconds.</summary>
internal sealed class TargetScheduleRunner(ExperimentRigDriver driver, Experiment experiment, TimeProvider time)
{
    // A rig takes 120 commands a minute, however fast it is simulated.
    private static readonly TimeSpan CommandInterval = TimeSpan.FromSeconds(0.8);

    public async Task RunAsync(IReadOnlyList<ScheduleSegment> segments, SampleRecord now)
    {
        double start = (now.IsInAuto ? now[Field.Target] : now.HeldOutlet) ?? segments[0].Target;
        var schedule = new TargetSchedule(Math.Clamp(start, 0, driver.Settings.MaxTemperature - 1), segments);
        double TargetAt(double seconds) => Math.Round(schedule.TargetAt(seconds), 1);

        double sent = TargetAt(0);
        await driver.HoldAsync(sent);
        SampleRecord first = driver.Current;
        experiment.PlannedTargets =
        [
            .. schedule.Corners.Select(corner => (first.Time + (long)(1000 * corner.Seconds), corner.Target)),
        ];

        long sentAt = time.GetTimestamp();
        driver.Progress.StepLength = schedule.Seconds;
        driver.SetActivity("Following the schedule");
        while ((await driver.NextAsync()).Uptime - first.Uptime is var seconds && seconds < schedule.Seconds)
        {
            if (TargetAt(seconds) == sent || time.GetElapsedTime(sentAt) < CommandInterval)
                continue;
            await driver.HoldAsync(sent = TargetAt(seconds));
            sentAt = time.GetTimestamp();
        }
    }
}
