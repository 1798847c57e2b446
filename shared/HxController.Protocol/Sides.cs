namespace HxController.Protocol;

/// <summary>What belongs to a side.</summary>
internal static class Sides
{
    public static Side Other(this Side side) => side == Side.Hot ? Side.Cold : Side.Hot;

    public static ProbeRole Inlet(this Side side) => side == Side.Hot ? ProbeRole.HotIn : ProbeRole.ColdIn;

    public static ProbeRole Outlet(this Side side) => side == Side.Hot ? ProbeRole.HotOut : ProbeRole.ColdOut;

    public static Field Flow(this Side side) => side == Side.Hot ? Field.HotFlow : Field.ColdFlow;

    public static Field Pump(this Side side) => side == Side.Hot ? Field.HotPump : Field.ColdPump;
}
