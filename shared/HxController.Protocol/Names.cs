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
internal enum Controller
{
    Model,
    Pid,
}

/// <summary>
/// What each enum's values are called on the wire, in the enum's order: on the board an enum prints as its number.
/// </summary>
internal static class Names
{
    public static readonly string[] Modes = ["off", "manual", "auto"];
    public static readonly string[] Controllers = ["model", "pid"];
    public static readonly string[] Pumps = ["hot", "cold"];
    public static readonly string[] Outlets = ["hotOut", "coldOut"];
    public static readonly string[] Roles = ["hotIn", "hotOut", "coldIn", "coldOut"];
    public static readonly string[] Arrangements = ["parallel", "counter"];
    public static readonly string[] Materials = ["copper", "aluminium", "steel", "stainless", "brass"];
    public static readonly string[] UnknownReasons =
    [
        "",
        "missingTemperature",
        "noFlow",
        "equalInlets",
        "temperatureCross",
        "impossibleHeatRate",
    ];

    public static string Name(this Mode mode) => Modes[(int)mode];

    public static string Name(this Controller controller) => Controllers[(int)controller];

    /// <summary>Also the name of its pump.</summary>
    public static string Name(this Side side) => Pumps[(int)side];

    public static string Name(this ProbeRole role) => Roles[(int)role];

    /// <summary>For the two arrangements that a rig has.</summary>
    public static string Name(this Arrangement arrangement) => Arrangements[(int)arrangement];

    public static string Name(this WallMaterial material) => Materials[(int)material];
}
