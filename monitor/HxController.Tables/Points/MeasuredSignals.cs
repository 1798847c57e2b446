namespace HxController.Tables.Points;

/// <summary>The six fields that a point measures.</summary>
internal static class MeasuredSignals
{
    public const int Count = 6;

    /// <summary>L/min in 1 m³/s.</summary>
    public const double FlowUnitsPerSi = 60_000;

    public static readonly Field[] Temperatures = [Field.HotIn, Field.HotOut, Field.ColdIn, Field.ColdOut];
    public static readonly Field[] Flows = [Field.HotFlow, Field.ColdFlow];

    /// <summary>In the order of a stored point's readings.</summary>
    public static readonly Field[] All = [.. Temperatures, .. Flows];

    public static bool IsFlow(this Field signal) => signal is Field.HotFlow or Field.ColdFlow;

    public static Side Stream(this Field signal) =>
        signal is Field.HotIn or Field.HotOut or Field.HotFlow ? Side.Hot : Side.Cold;
}
