namespace HxController.Recording.Alarms;

/// <summary>
/// Limits the notifications of one alarm. The first two raisings and clearings are sent at once. After that, the delay
/// before it clears grows, so a flapping alarm stays raised. A return after a clearing is always sent.
/// </summary>
internal sealed class AlarmDebouncer(Alarm alarm, TimeProvider time)
{
    private const int UndelayedNotifications = 2;
    private static readonly TimeSpan FirstClearDelay = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan ResetTime = TimeSpan.FromHours(1);

    private int timesNotified = 1;
    private long inactiveSince = time.GetTimestamp();

    public Alarm Alarm { get; set; } = alarm;

    /// <summary>Whether it has been cleared for so long that a return counts as a new alarm.</summary>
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

    /// <summary>Its cause is back. Gives the notification, or null if the alarm had not yet been cleared.</summary>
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
            _ => $"{text}, again. "
                + $"It comes and goes, so it will be cleared only after {ClearDelay.TotalMinutes:0.#} min without the cause",
        };
    }

    public void Deactivate()
    {
        Alarm = Alarm with { Active = false };
        inactiveSince = time.GetTimestamp();
    }
}
