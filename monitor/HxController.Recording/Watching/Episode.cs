namespace HxController.Recording.Watching;

/// <summary>
/// What people have been told of one trouble. Its first two comings and goings are told at once. After that it must stay
/// away ever longer to be called over, so one that flaps soon counts as standing, and its return is never left untold.
/// </summary>
internal sealed class Episode(Alarm alarm, TimeProvider time)
{
    private const int ToldAtOnce = 2;
    private static readonly TimeSpan FirstHold = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan Memory = TimeSpan.FromHours(1);

    private int timesTold = 1;
    private long goneAt = time.GetTimestamp();

    public Alarm Alarm { get; set; } = alarm;

    /// <summary>Whether it is over, and has been for so long that a return would be a new matter.</summary>
    public bool IsForgotten => Alarm.Cleared != null && time.GetElapsedTime(goneAt) > Memory;

    public bool IsDueToClear => Alarm is { Active: false, Cleared: null } && time.GetElapsedTime(goneAt) >= Hold;

    private TimeSpan Hold =>
        timesTold <= ToldAtOnce
            ? TimeSpan.Zero
            : TimeSpan.FromSeconds(
                Math.Min(FirstHold.TotalSeconds * Math.Pow(4, timesTold - ToldAtOnce - 1), Memory.TotalSeconds)
            );

    /// <summary>Its cause is back. Gives what to tell, or null where people still take it to be there.</summary>
    public string? Return(Alarm again)
    {
        bool wasToldOver = Alarm.Cleared != null;
        if (IsForgotten)
            timesTold = 0;
        Alarm = again with { Active = true, Cleared = null };
        if (!wasToldOver)
            return null;

        string text = again.Trouble.Text;
        return ++timesTold switch
        {
            1 => text,
            <= ToldAtOnce => $"{text}, again",
            _ =>
                $"{text}, again. It comes and goes, so it counts as over only after {Hold.TotalMinutes:0.#} min without it",
        };
    }

    public void Go()
    {
        Alarm = Alarm with { Active = false };
        goneAt = time.GetTimestamp();
    }
}
