using HxController.Design;
using HxController.Tables.Layout;
using HxController.Tables.Vocabulary;

namespace HxController.Tables.Detection;

/// <summary>
/// Finds each role's source and unit, in stages. After an error, the properties hold what was found so far.
/// </summary>
internal sealed class TableLayoutDetector(TableStructure structure, ImportOptions options, ImportNotes notes)
{
    public TableStructure Structure => structure;

    public Dictionary<ColumnRole, int> Columns { get; private set; } = [];

    public Dictionary<ColumnRole, Unit> Units { get; private set; } = [];

    public TableLayout Detect()
    {
        var mapper = new ColumnMapper(structure, options, notes);
        Columns = mapper.Columns;
        mapper.Map();
        TableLayout layout = new ValueSourceResolver(structure, mapper, options, notes).Resolve();
        layout = DecimalMarkDetector.Choose(layout, options);
        var units = new ColumnUnitResolver(layout, options, notes);
        Units = units.Units;
        layout = new FlowUnitDetector(units.Resolve(), options, notes).Detect();
        (Columns, Units) = (layout.Columns, layout.Units);
        layout = DecimalMarkDetector.Confirm(layout, options, notes);
        return FluidSideDetector.Detect(layout, notes);
    }
}
