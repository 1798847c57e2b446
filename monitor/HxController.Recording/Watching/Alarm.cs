using HxController.Recording.Samples;

namespace HxController.Recording.Watching;

/// <summary>Something that went wrong with a rig, and when it was first seen.</summary>
internal sealed record Alarm(long Id, string Rig, string Kind, string Text, long Raised)
{
    /// <summary>Whether its cause is still there.</summary>
    public bool Active { get; init; }

    /// <summary>As the HTTP route and the webhook give it.</summary>
    public object AsJson() =>
        new
        {
            Id,
            Rig,
            Kind,
            Text = $"{Rig}: {Text}",
            Time = IsoTime.Of(Raised),
            Active,
        };
}
