namespace HxController.Recording.Alarms;

/// <summary>
/// Something that is wrong with a rig, or with the monitor itself. Its advice is no part of its identity.
/// </summary>
internal sealed record AlarmCondition(string Rig, string Kind, string Text, string Advice = "")
{
    /// <summary>In place of a rig's name.</summary>
    public const string Monitor = "hxctl";

    public (string Rig, string Kind, string Text) Key => (Rig, Kind, Text);

    public bool ConcernsMonitor => Kind is AlarmKinds.Disk or AlarmKinds.Address or AlarmKinds.SecondMonitor;
}

/// <summary>The words for an alarm's kind. They are stored, and sent to the webhook.</summary>
internal static class AlarmKinds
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

/// <summary>Finds the alarm conditions of one family that hold now.</summary>
internal interface IAlarmRule
{
    IEnumerable<AlarmCondition> FindConditions();

    /// <summary>Whether it is too early to say that an alarm from before a restart is over.</summary>
    bool IsUndecided(AlarmCondition condition) => false;
}
