using HxController.Thermal;

namespace HxController.Protocol;

/// <summary>
/// A sample's numbers. Those before <see cref="HotHeatRate"/> are measured or set; the rest follow from them.
/// </summary>
internal enum Field
{
    HotIn,
    HotOut,
    ColdIn,
    ColdOut,
    HotFlow,
    ColdFlow,
    HotPump,
    ColdPump,
    Target,
    PTerm,
    ITerm,
    DTerm,
    ReachLow,
    ReachHigh,
    UaFactor,
    Fouling,
    AutotuneProgress,
    HotHeatRate,
    ColdHeatRate,
    HeatRate,
    Imbalance,
    Lmtd,
    Cr,
    Effectiveness,
    Ntu,
    Ua,
}

/// <summary>Each field's name on the wire, and the decimals that it is sent with.</summary>
internal static class Fields
{
    public const int Count = (int)Field.Ua + 1;
    public const int MeasuredCount = (int)Field.HotHeatRate;

    public static readonly string[] Names =
    [
        "hotIn",
        "hotOut",
        "coldIn",
        "coldOut",
        "hotFlow",
        "coldFlow",
        "hotPump",
        "coldPump",
        "target",
        "pTerm",
        "iTerm",
        "dTerm",
        "reachLow",
        "reachHigh",
        "uaFactor",
        "fouling",
        "autotuneProgress",
        "hotHeatRate",
        "coldHeatRate",
        "heatRate",
        "imbalance",
        "lmtd",
        "cr",
        "effectiveness",
        "ntu",
        "ua",
    ];

    public static readonly byte[] Decimals =
    [
        2,
        2,
        2,
        2,
        3,
        3,
        4,
        4,
        2,
        3,
        3,
        3,
        1,
        1,
        3,
        3,
        2,
        2,
        2,
        2,
        4,
        3,
        4,
        4,
        4,
        3,
    ];

    public static Field Temperature(this ProbeRole role) => (Field)role;

    public static Field Flow(this Side side) => side == Side.Hot ? Field.HotFlow : Field.ColdFlow;

    public static Field Pump(this Side side) => side == Side.Hot ? Field.HotPump : Field.ColdPump;

    public static string Name(this Field field) => Names[(int)field];
}
