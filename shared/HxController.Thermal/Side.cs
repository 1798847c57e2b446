namespace HxController.Thermal;

/// <summary>A stream, and with it its pump, its meter or its outlet.</summary>
internal enum Side
{
    Hot,
    Cold,
}

/// <summary>One of an exchanger's four ends.</summary>
internal enum ProbeRole
{
    HotIn,
    HotOut,
    ColdIn,
    ColdOut,
}

/// <summary>How sides and ends belong together.</summary>
internal static class Sides
{
    public const int Count = 2;
    public const int RoleCount = 4;

    public static Side Other(this Side side) => side == Side.Hot ? Side.Cold : Side.Hot;

    public static ProbeRole Inlet(this Side side) => side == Side.Hot ? ProbeRole.HotIn : ProbeRole.ColdIn;

    public static ProbeRole Outlet(this Side side) => side == Side.Hot ? ProbeRole.HotOut : ProbeRole.ColdOut;
}
