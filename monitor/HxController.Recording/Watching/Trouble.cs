namespace HxController.Recording.Watching;

/// <summary>Something that is wrong with a rig, or with the monitor itself. Its advice is no part of its identity.</summary>
internal sealed record Trouble(string Rig, string Kind, string Text, string Advice = "")
{
    /// <summary>In place of a rig's name.</summary>
    public const string Monitor = "hxctl";

    public (string Rig, string Kind, string Text) Key => (Rig, Kind, Text);

    public bool IsOfMonitor => Kind is TroubleKinds.Disk or TroubleKinds.Address or TroubleKinds.SecondMonitor;
}

/// <summary>The words for an alarm's kind. They are stored, and sent to the webhook.</summary>
internal static class TroubleKinds
{
    public const string Fault = "fault";
    public const string Offline = "offline";
    public const string OffTarget = "offTarget";
    public const string SharedName = "sharedName";
    public const string Login = "login";
    public const string Disk = "disk";
    public const string Address = "address";
    public const string SecondMonitor = "secondMonitor";
    public const string Test = "test";
}

/// <summary>Looks for one family of troubles.</summary>
internal interface ILookout
{
    IEnumerable<Trouble> Present();

    /// <summary>Whether it is too early to say that an alarm from before a restart is over.</summary>
    bool IsUnsureOf(Trouble trouble) => false;
}
