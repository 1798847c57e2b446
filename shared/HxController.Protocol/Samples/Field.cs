using System;
using HxController.Thermal;

namespace HxController.Protocol;

/// <summary>
/// A sample's numbers. Those from <see cref="HotHeatRate"/> to <see cref="Ua"/> follow from the others. A new one goes
/// last, since stored logs and CSV columns follow this order.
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
    TickTime,
    FreeHeap,
    WildReadings,
}

/// <summary>
/// Each field's name on the wire, and its decimals. The names are a switch, because that stays in flash.
/// </summary>
internal static class Fields
{
    public const int Count = (int)Field.WildReadings + 1;

    /// <summary>The first that is worked out from the others.</summary>
    public const int FirstDerived = (int)Field.HotHeatRate;

    /// <summary>The first that release 0.1 lacked.</summary>
    public const int FirstAdded = (int)Field.Ua + 1;

    /// <summary>By field. The board reads a table in a third of the instructions that a switch takes.</summary>
    public static readonly byte[] DecimalsOf = AllDecimals();

    public static string[] AllNames()
    {
        string[] names = new string[Count];
        for (int i = 0; i < Count; i++)
            names[i] = ((Field)i).Name();
        return names;
    }

    public static string Name(this Field field) =>
        field switch
        {
            Field.HotIn => "hotIn",
            Field.HotOut => "hotOut",
            Field.ColdIn => "coldIn",
            Field.ColdOut => "coldOut",
            Field.HotFlow => "hotFlow",
            Field.ColdFlow => "coldFlow",
            Field.HotPump => "hotPump",
            Field.ColdPump => "coldPump",
            Field.Target => "target",
            Field.PTerm => "pTerm",
            Field.ITerm => "iTerm",
            Field.DTerm => "dTerm",
            Field.ReachLow => "reachLow",
            Field.ReachHigh => "reachHigh",
            Field.UaFactor => "uaFactor",
            Field.Fouling => "fouling",
            Field.AutotuneProgress => "autotuneProgress",
            Field.HotHeatRate => "hotHeatRate",
            Field.ColdHeatRate => "coldHeatRate",
            Field.HeatRate => "heatRate",
            Field.Imbalance => "imbalance",
            Field.Lmtd => "lmtd",
            Field.Cr => "cr",
            Field.Effectiveness => "effectiveness",
            Field.Ntu => "ntu",
            Field.Ua => "ua",
            Field.TickTime => "tickTime",
            Field.FreeHeap => "freeHeap",
            Field.WildReadings => "wildReadings",
            _ => throw new ArgumentOutOfRangeException(nameof(field)),
        };

    public static int Decimals(this Field field) =>
        field switch
        {
            Field.FreeHeap or Field.WildReadings => 0,
            Field.ReachLow or Field.ReachHigh => 1,
            Field.HotFlow or Field.ColdFlow or Field.PTerm or Field.ITerm or Field.DTerm => 3,
            Field.UaFactor or Field.Fouling or Field.Lmtd or Field.Ua => 3,
            Field.HotPump or Field.ColdPump or Field.Imbalance or Field.Cr or Field.Effectiveness or Field.Ntu => 4,
            _ => 2,
        };

    public static Field Temperature(this ProbeRole role) => (Field)role;

    public static Field Flow(this Side side) => side == Side.Hot ? Field.HotFlow : Field.ColdFlow;

    public static Field Pump(this Side side) => side == Side.Hot ? Field.HotPump : Field.ColdPump;

    private static byte[] AllDecimals()
    {
        byte[] decimals = new byte[Count];
        for (int i = 0; i < Count; i++)
            decimals[i] = (byte)((Field)i).Decimals();
        return decimals;
    }
}
