namespace HxController.Protocol;

/// <summary>Topics are hx/RIG/LEAF.</summary>
internal static class Topics
{
    public const string Root = "hx";
    public const string Telemetry = "telemetry";
    public const string Backlog = "backlog";
    public const string Ack = "ack";
    public const string Status = "status";
    public const string Info = "info";
    public const string Command = "command";
    public const string Reply = "reply";

    public const string Online = "online";
    public const string Offline = "offline";

    public const string RigNameRule = "1 to 32 of A-Z, a-z, 0-9, _ and -";

    public static string Of(string rig, string leaf) => Root + "/" + rig + "/" + leaf;

    public static bool IsRigName(string name)
    {
        char[] chars = name.ToCharArray();
        foreach (char c in chars)
            if (c is not ((>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or (>= '0' and <= '9') or '_' or '-'))
                return false;
        return chars.Length >= 1 && chars.Length <= 32;
    }
}
