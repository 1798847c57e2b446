using HxController.Design;
using HxController.Lab.Formats;
using HxController.Lab.Vocabulary;

namespace HxController.Lab.Tables;

/// <summary>A number in its quantity's base unit, and how it was written.</summary>
internal readonly record struct Amount(double Value, Unit Unit, int Decimals);

/// <summary>Reads one role's value from a row, or from what was last stated for it.</summary>
internal sealed class RoleReader(TableLayout layout, ColumnRole role)
{
    // Among flows of 1 and 2, a lone 1,200 is no thousand.
    private const double LeastWithThousands = 100;

    private readonly Func<Row, string>? inColumn = layout.Columns.ContainsKey(role) ? layout.ReaderOf(role) : null;
    private readonly bool mayHaveThousands =
        role.Measures() != null && !role.IsTemperature() && layout.Typical(role) >= LeastWithThousands;
    private readonly Dictionary<string, Unit> units = [];
    private Unit? usual = layout.Units.GetValueOrDefault(role);

    // A log repeats one cell a million times.
    private (string Cell, Amount? Amount) last = ("", null);

    public string Stated { get; set; } = layout.Stated.GetValueOrDefault(role, "");

    public string CellIn(Row row) => inColumn == null ? Stated : inColumn(row);

    /// <summary>From here on, where this is a unit that it can have.</summary>
    public void ChangeUnit(string written)
    {
        if (role.Measures() is { } quantity && WrittenUnits.In(quantity, written) is { } unit)
            (usual, last) = (unit, ("", null));
    }

    public Amount? Read(string cell)
    {
        if (cell != last.Cell)
            last = (cell, Parse(cell));
        return last.Amount;
    }

    /// <summary>What to say of a cell that cannot be read.</summary>
    public string Complaint(string cell) =>
        $"{role.Name()} is {SignalReader.Quoted(cell)}, which is no plain number in {usual?.Name}";

    private Amount? Parse(string cell)
    {
        if (CellNumber.Read(cell, layout.DecimalMark) is not { } number || (number.IsGrouped && !mayHaveThousands))
            return null;
        Unit? unit = number.Unit == "" ? usual : UnitNamed(number.Unit);
        return unit == null ? null : new Amount(unit.ToBase(number.Value), unit, number.Decimals);
    }

    private Unit? UnitNamed(string written)
    {
        if (!units.TryGetValue(written, out Unit? unit) && (unit = WrittenUnits.In(role.Measures()!, written)) != null)
            units[written] = unit;
        return unit;
    }
}
