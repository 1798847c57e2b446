using HxController.Design;
using HxController.Lab.Points;

namespace HxController.Lab.Tables;

/// <summary>Reads a row's temperatures and flows into °C and L/min, and notes how finely they were written.</summary>
internal sealed class SignalReader(TableLayout layout)
{
    private const int LongestQuoted = 30;
    private const double LargestFlow = 1e7;

    // Digits past these come from arithmetic, and not from an instrument.
    private const int MostTemperatureDecimals = 3;
    private const int MostFlowDecimals = 6;

    // °C, for the density that turns the last digit of a mass flow into L/min.
    private const double UsualInlet = 20;

    private readonly int?[] columns = Array.ConvertAll(ColumnRoles.OfSignals, layout.ColumnOf);
    private readonly Unit?[] units = Array.ConvertAll(ColumnRoles.OfSignals, layout.Units.GetValueOrDefault);
    private int temperatureDecimals;
    private int flowDecimals;

    /// <summary>The start of a cell, for a message.</summary>
    public static string Quoted(string cell) => $"'{cell[..Math.Min(cell.Length, LongestQuoted)]}'";

    /// <summary>Gives what is wrong with the row, or null.</summary>
    public string? Read(Row row, ref Measurement measurement)
    {
        foreach (Field signal in Signals.All)
            if (Read(row[columns[(int)signal]], signal, ref measurement) is { } problem)
                return problem;
        return null;
    }

    /// <summary>The last digit's worth, in K or L/min.</summary>
    public double Resolution(Field signal)
    {
        if (units[(int)signal] is not { } unit)
            return 0;
        if (signal.IsFlow())
            return ToLitresPerMinute(Math.Pow(10, -Math.Min(flowDecimals, MostFlowDecimals)), unit, UsualInlet);
        double digit = Math.Pow(10, -Math.Min(temperatureDecimals, MostTemperatureDecimals));
        return Math.Abs(unit.ToBase(digit) - unit.ToBase(0));
    }

    private static double ToLitresPerMinute(double flow, Unit unit, double inlet)
    {
        double perCubicMetre = Quantity.Mass.Units.Contains(unit) ? Water.Density(inlet) : 1;
        return unit.ToBase(flow) * Signals.FlowUnitsPerSi / perCubicMetre;
    }

    private static string WithoutUnit(string cell, Unit unit) =>
        cell.EndsWith(unit.Name, StringComparison.OrdinalIgnoreCase) ? cell[..^unit.Name.Length].TrimEnd() : cell;

    private string? Read(string cell, Field signal, ref Measurement measurement)
    {
        measurement[signal] = double.NaN;
        if (cell == "")
            return signal.IsFlow() ? null : $"{signal.Name()} is empty";
        Unit unit = units[(int)signal]!;
        string number = WithoutUnit(cell, unit);
        if (Cells.ToNumber(number, layout.DecimalMark) is not { } written)
            return $"{signal.Name()} is {Quoted(cell)}, which is no plain number in {unit.Name}";

        // Temperatures come first, so a flow's inlet has been read.
        Field inlet = signal.Stream().Inlet().Temperature();
        double value = signal.IsFlow() ? ToLitresPerMinute(written, unit, measurement[inlet]) : unit.ToBase(written);
        if (signal.IsFlow() ? Math.Abs(value) > LargestFlow : value is < TableLayout.Coldest or > TableLayout.Hottest)
            return $"{signal.Name()} is {cell}, which liquid water cannot be";
        measurement[signal] = value;
        ref int decimals = ref signal.IsFlow() ? ref flowDecimals : ref temperatureDecimals;
        decimals = Math.Max(decimals, Cells.Decimals(number));
        return null;
    }
}
