using HxController.Design;
using HxController.Tables.Formats;
using HxController.Tables.Layout;
using HxController.Tables.Vocabulary;

namespace HxController.Tables.Parsing;

/// <summary>A number in its quantity's base unit, and how it was written.</summary>
internal readonly record struct CellQuantity(double Value, Unit Unit, int Decimals);

/// <summary>Reads one role's value from a row, or from what was last stated for it.</summary>
internal sealed class ColumnValueReader(TableLayout layout, ColumnRole role)
{
    // Among flows of 1 and 2, a single 1,200 does not mean 1200.
    private const double MinWithThousands = 100;

    private readonly Func<TableRow, string>? inColumn = layout.Columns.ContainsKey(role) ? layout.ReaderOf(role) : null;
    private readonly bool mayHaveThousands =
        role.QuantityOf() != null && !role.IsTemperature() && layout.MedianOf(role) >= MinWithThousands;
    private readonly Dictionary<string, Unit> units = [];
    private Unit? defaultUnit = layout.Units.GetValueOrDefault(role);

    // Cached, since a log may repeat one cell a million times.
    private (string Cell, CellQuantity? Amount) last = ("", null);

    public string Stated { get; set; } = layout.Stated.GetValueOrDefault(role, "");

    public string CellIn(TableRow row) => inColumn == null ? Stated : inColumn(row);

    /// <summary>Changes the unit for the following rows, if it suits this role.</summary>
    public void ChangeUnit(string written)
    {
        if (role.QuantityOf() is { } quantity && UnitParser.Parse(quantity, written) is { } unit)
            (defaultUnit, last) = (unit, ("", null));
    }

    public CellQuantity? Read(string cell)
    {
        if (cell != last.Cell)
            last = (cell, Parse(cell));
        return last.Amount;
    }

    /// <summary>The message for a cell that cannot be read.</summary>
    public string ErrorFor(string cell) =>
        $"{role.Name()} is {RowValuesReader.Quoted(cell)}, which is not a number in {defaultUnit?.Name}";

    private CellQuantity? Parse(string cell)
    {
        if (CellNumber.Read(cell, layout.DecimalMark) is not { } number || (number.IsGrouped && !mayHaveThousands))
            return null;
        Unit? unit = number.Unit == "" ? defaultUnit : UnitNamed(number.Unit);
        return unit == null ? null : new CellQuantity(unit.ToBase(number.Value), unit, number.Decimals);
    }

    private Unit? UnitNamed(string written)
    {
        if (
            !units.TryGetValue(written, out Unit? unit)
            && (unit = UnitParser.Parse(role.QuantityOf()!, written)) != null
        )
            units[written] = unit;
        return unit;
    }
}
