namespace HxController.Recording.Alarms;

/// <summary>
/// What people have been told of one trouble. Its first two comings and goings are told at once. After that it must stay
/// away ever longer to be called over, so one that flaps soon counts as standing, and its return is never left untold.
/// </summary>
internal sealed class AlarmDebouncer(Alarm alarm, TimeProvider time)
{
    private const int UndelayedNotifications = 2;
    private static readonly TimeSpan FirstClearDelay = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan ResetTime = TimeSpan.FromHours(1);

    private int timesNotified = 1;
    private long inactiveSince = time.GetTimestamp();

    public Alarm Alarm { get; set; } = alarm;

    /// <summary>Whether it is over, and has been for so long that a return would be a new matter.</summary>
    public bool HasExpired => Alarm.Cleared != null && time.GetElapsedTime(inactiveSince) > ResetTime;

    public bool IsDueToClear =>
        Alarm is { Active: false, Cleared: null } && time.GetElapsedTime(inactiveSince) >= ClearDelay;

    private TimeSpan ClearDelay =>
        timesNotified <= UndelayedNotifications
            ? TimeSpan.Zero
            : TimeSpan.FromSeconds(
                Math.Min(
                    FirstClearDelay.TotalSeconds * Math.Pow(4, timesNotified - UndelayedNotifications - 1),
                    ResetTime.TotalSeconds
                )
            );

    /// <summary>Its cause is back. Gives what to tell, or null where people still take it to be there.</summary>
    public string? Reactivate(Alarm again)
    {
        bool wasCleared = Alarm.Cleared != null;
        if (HasExpired)
            timesNotified = 0;
        Alarm = again with { Active = true, Cleared = null };
        if (!wasCleared)
            return null;

        string text = again.Condition.Text;
        return ++timesNotified switch
        {
            1 => text,
            <= UndelayedNotifications => $"{text}, again",
            _ =>
                $"{text}, again. It comes and goes, so it counts as over only after {ClearDelay.TotalMinutes:0.#} min without it",
        };
    }

    public void Deactivate()
    {
        Alarm = Alarm with { Active = false };
        inactiveSince = time.GetTimestamp();
    }
}
