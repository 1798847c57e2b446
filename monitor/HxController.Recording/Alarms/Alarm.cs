using HxController.Recording.Samples;

namespace HxController.Recording.Alarms;

/// <summary>An alarm condition, and when it was first seen. Times are in milliseconds since 1970.</summary>
internal sealed record Alarm(long Id, AlarmCondition Condition, long Raised)
{
    /// <summary>Whether its cause is still there.</summary>
    public bool Active { get; init; }

    /// <summary>How often its cause has appeared.</summary>
    public int Times { get; init; } = 1;

    public long? Acknowledged { get; init; }

    /// <summary>When it was announced to be over.</summary>
    public long? Cleared { get; init; }

    public AlarmJson AsJson() => AsNotification(Condition.Text, Raised);

    /// <summary>As a notification of what has just happened to it.</summary>
    public AlarmJson AsNotification(string text, long time)
    {
        string advice = Active ? Condition.Advice : "";
        return new AlarmJson(
            Id,
            Condition.Rig,
            Condition.Kind,
            $"{Condition.Rig}: {text}",
            IsoTime.Of(time),
            Active,
            Times,
            $"{text}. {advice}".TrimEnd()
        );
    }
}

/// <summary>
/// An alarm as the HTTP route and the webhook give it. The message is its text, with what to do about it.
/// </summary>
internal sealed record AlarmJson(
    long Id,
    string Rig,
    string Kind,
    string Text,
    string Time,
    bool Active,
    int Times,
    string Message
);
