using HxController.Design;
using HxController.Tables.Formats;
using HxController.Tables.Layout;
using HxController.Tables.Logs;
using HxController.Tables.Points;
using HxController.Tables.Vocabulary;

namespace HxController.Tables.Parsing;

/// <summary>Reads a row's values, and records their resolution.</summary>
internal sealed class RowValuesReader
{
    private const int MaxQuotedLength = 30;

    // Digits past these come from arithmetic, and not from an instrument.
    private const int MaxTemperatureDecimals = 3;
    private const int MaxFlowDecimals = 6;

    private readonly TableLayout layout;
    private readonly ColumnValueReader[] roles;
    private readonly StreamValuesReader hot;
    private readonly StreamValuesReader cold;
    private readonly bool isStopwatch;
    private FluidPair fluids = new(StreamFluid.Water, StreamFluid.Water);

    public RowValuesReader(TableLayout layout)
    {
        this.layout = layout;
        roles = Array.ConvertAll(ColumnRoles.All, role => new ColumnValueReader(layout, role));
        hot = new StreamValuesReader(layout, StreamColumnRoles.Hot, Of);
        cold = new StreamValuesReader(layout, StreamColumnRoles.Cold, Of);
        string? clock = layout.Units.GetValueOrDefault(ColumnRole.Time)?.Name;
        isStopwatch =
            clock is "mm:ss" or "min"
            || (clock is not ("hh:mm" or "h") && CellTimeParser.AreStopwatchTimes(layout.CellsOf(ColumnRole.Time)));
    }

    /// <summary>The start of a cell, for a message.</summary>
    public static string Quoted(string cell) => $"'{cell[..Math.Min(cell.Length, MaxQuotedLength)]}'";

    public ColumnValueReader Of(ColumnRole role) => roles[(int)role];

    public StreamValuesReader Of(Side side) => side == Side.Hot ? hot : cold;

    /// <summary>Returns the row's problem, or null.</summary>
    public string? Read(TableRow row, ref MeasurementRow measurement)
    {
        if ((hot.Read(row, ref measurement) ?? cold.Read(row, ref measurement)) is { } problem)
            return problem;
        if (!ReferenceEquals(hot.CurrentFluid, fluids.Hot) || !ReferenceEquals(cold.CurrentFluid, fluids.Cold))
            fluids = new(hot.CurrentFluid, cold.CurrentFluid);
        measurement.Fluids = fluids;
        return null;
    }

    public double? SecondsIn(TableRow row)
    {
        string cell = Of(ColumnRole.Time).CellIn(row);
        return cell.Contains(':') ? CellTimeParser.Seconds(cell, isStopwatch) : Of(ColumnRole.Time).Read(cell)?.Value;
    }

    public double? AreaIn(TableRow row)
    {
        double? Size(ColumnRole role) => Of(role).Read(Of(role).CellIn(row)) is { Value: > 0 } size ? size.Value : null;
        return Size(ColumnRole.Area) ?? Math.PI * Size(ColumnRole.Diameter) * Size(ColumnRole.Length);
    }

    /// <summary>The value of the last digit, in K or L/min.</summary>
    public double Resolution(Field signal)
    {
        if (signal.IsFlow())
            return Of(signal.Stream()).FlowScale
                * Math.Pow(10, -Math.Min(Math.Max(hot.FlowDecimals, cold.FlowDecimals), MaxFlowDecimals));
        Unit unit = layout.Units[signal.Role()];
        double digit = Math.Pow(
            10,
            -Math.Min(Math.Max(hot.TemperatureDecimals, cold.TemperatureDecimals), MaxTemperatureDecimals)
        );
        return Math.Abs(unit.ToBase(digit) - unit.ToBase(0));
    }
}
