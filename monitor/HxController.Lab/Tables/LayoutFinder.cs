using HxController.Design;
using HxController.Lab.Vocabulary;

namespace HxController.Lab.Tables;

/// <summary>Finds each role's source and unit, stage by stage. After a refusal, the properties show how far it got.</summary>
internal sealed class LayoutFinder(Outline outline, ReadingOptions options, Caveats caveats)
{
    public Outline Outline => outline;

    public Dictionary<ColumnRole, int> Columns { get; private set; } = [];

    public Dictionary<ColumnRole, Unit> Units { get; private set; } = [];

    public TableLayout Find()
    {
        var placer = new ColumnPlacer(outline, options, caveats);
        Columns = placer.Columns;
        placer.Place();
        TableLayout layout = new SourceChooser(outline, placer, options, caveats).Choose();
        layout = DecimalMarks.Choose(layout, options);
        var units = new UnitChooser(layout, options, caveats);
        Units = units.Units;
        layout = new FlowUnitGuesser(units.Choose(), options, caveats).Guess();
        (Columns, Units) = (layout.Columns, layout.Units);
        layout = DecimalMarks.Confirm(layout, options, caveats);
        return FluidGuesser.Guess(layout, caveats);
    }
}
