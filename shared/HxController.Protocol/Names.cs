namespace HxController.Protocol;

internal enum Mode
{
    Off,
    Manual,
    Auto,
}

/// <summary>A stream, and with it its pump, its meter or its outlet.</summary>
internal enum Side
{
    Hot,
    Cold,
}

internal enum Controller
{
    Model,
    Pid,
}

internal enum ProbeRole
{
    HotIn,
    HotOut,
    ColdIn,
    ColdOut,
}

/// <summary>What each enum's values are called on the wire, in the enum's order: on the board an enum prints as its number.</summary>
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
}
