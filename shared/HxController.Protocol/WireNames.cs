using HxController.Thermal;

namespace HxController.Protocol;

/// <summary>Who sets the pumps: nobody, a person, or the controller.</summary>
internal enum Mode
{
    Off,
    Manual,
    Auto,
}

/// <summary>The model-guided PID, or the plain one.</summary>
internal enum ControllerKind
{
    Model,
    Pid,
}

/// <summary>
/// What each enum's values are called on the wire, in the enum's order: on the board an enum prints as its number.
/// Each list is made when it is asked for, so that it stays in flash the rest of the time.
/// </summary>
internal static class WireNames
{
    public static string[] Modes => ["off", "manual", "auto"];
    public static string[] Controllers => ["model", "pid"];
    public static string[] Pumps => ["hot", "cold"];
    public static string[] Outlets => ["hotOut", "coldOut"];
    public static string[] Roles => ["hotIn", "hotOut", "coldIn", "coldOut"];
    public static string[] Arrangements => ["parallel", "counter"];
    public static string[] Materials => ["copper", "aluminium", "steel", "stainless", "brass"];
    public static string[] UnknownReasons =>
        ["", "missingTemperature", "noFlow", "equalInlets", "temperatureCross", "impossibleHeatRate"];

    public static string Name(this Mode mode) => Modes[(int)mode];

    public static string Name(this ControllerKind controller) => Controllers[(int)controller];

    /// <summary>Also the name of its pump.</summary>
    public static string Name(this Side side) => Pumps[(int)side];

    public static string Name(this ProbeRole role) => Roles[(int)role];

    /// <summary>For the two arrangements that a rig has.</summary>
    public static string Name(this Arrangement arrangement) => Arrangements[(int)arrangement];

    public static string Name(this WallMaterial material) => Materials[(int)material];
}
