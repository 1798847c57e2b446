using HxController.Design;
using HxController.Lab.Formats;
using HxController.Lab.Logs;
using HxController.Lab.Points;
using HxController.Lab.Vocabulary;

namespace HxController.Lab.Tables;

/// <summary>Reads a row's values, and notes how finely they were written.</summary>
internal sealed class SignalReader
{
    private const int LongestQuoted = 30;

    // Digits past these come from arithmetic, and not from an instrument.
    private const int MostTemperatureDecimals = 3;
    private const int MostFlowDecimals = 6;

    private readonly TableLayout layout;
    private readonly RoleReader[] roles;
    private readonly SideReader hot;
    private readonly SideReader cold;
    private readonly bool isStopwatch;
    private Fluids fluids = new(Medium.Water, Medium.Water);

    public SignalReader(TableLayout layout)
    {
        this.layout = layout;
        roles = Array.ConvertAll(ColumnRoles.All, role => new RoleReader(layout, role));
        hot = new SideReader(layout, StreamRoles.Hot, Of);
        cold = new SideReader(layout, StreamRoles.Cold, Of);
        string? clock = layout.Units.GetValueOrDefault(ColumnRole.Time)?.Name;
        isStopwatch =
            clock is "mm:ss" or "min"
            || (clock is not ("hh:mm" or "h") && CellTime.AreOfStopwatch(layout.CellsOf(ColumnRole.Time)));
    }

    /// <summary>The start of a cell, for a message.</summary>
    public static string Quoted(string cell) => $"'{cell[..Math.Min(cell.Length, LongestQuoted)]}'";

    public RoleReader Of(ColumnRole role) => roles[(int)role];

    public SideReader Of(Side side) => side == Side.Hot ? hot : cold;

    /// <summary>Gives what is wrong with the row, or null.</summary>
    public string? Read(Row row, ref Measurement measurement)
    {
        if ((hot.Read(row, ref measurement) ?? cold.Read(row, ref measurement)) is { } problem)
            return problem;
        if (!ReferenceEquals(hot.Medium, fluids.Hot) || !ReferenceEquals(cold.Medium, fluids.Cold))
            fluids = new(hot.Medium, cold.Medium);
        measurement.Fluids = fluids;
        return null;
    }

    public double? SecondsIn(Row row)
    {
        string cell = Of(ColumnRole.Time).CellIn(row);
        return cell.Contains(':') ? CellTime.Seconds(cell, isStopwatch) : Of(ColumnRole.Time).Read(cell)?.Value;
    }

    public double? AreaIn(Row row)
    {
        double? Size(ColumnRole role) => Of(role).Read(Of(role).CellIn(row)) is { Value: > 0 } size ? size.Value : null;
        return Size(ColumnRole.Area) ?? Math.PI * Size(ColumnRole.Diameter) * Size(ColumnRole.Length);
    }

    /// <summary>The last digit's worth, in K or L/min.</summary>
    public double Resolution(Field signal)
    {
        if (signal.IsFlow())
            return Of(signal.Stream()).FlowScale
                * Math.Pow(10, -Math.Min(Math.Max(hot.FlowDecimals, cold.FlowDecimals), MostFlowDecimals));
        Unit unit = layout.Units[signal.Role()];
        double digit = Math.Pow(
            10,
            -Math.Min(Math.Max(hot.TemperatureDecimals, cold.TemperatureDecimals), MostTemperatureDecimals)
        );
        return Math.Abs(unit.ToBase(digit) - unit.ToBase(0));
    }
}
