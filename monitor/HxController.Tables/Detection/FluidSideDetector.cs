using HxController.Design;
using HxController.Tables.Layout;
using HxController.Tables.Points;
using HxController.Tables.Vocabulary;

namespace HxController.Tables.Detection;

/// <summary>Uses the energy balance to find the side of a fluid that a title names, as in "Oil cooler".</summary>
internal static class FluidSideDetector
{
    private const double MaxImbalance = 0.15;

    // The fluid must improve the balance by this much over water, since a weak glycol differs by less than a meter's
    // error.
    private const double MinImprovement = 0.03;

    public static TableLayout Detect(TableLayout layout, ImportNotes notes)
    {
        bool isStated = StreamColumnRoles.Both.Any(stream =>
            layout.Has(stream.Cp) || layout.CellsOf(stream.Fluid).Any(IsNotWater)
        );
        StreamColumnRoles[] open = Array.FindAll(StreamColumnRoles.Both, stream => !layout.Has(stream.Fluid));
        if (
            !isStated
            && open.Length > 0
            && StreamColumnRoles.Both.Any(layout.HasFlow)
            && UnassignedFluid(layout) is { } unassigned
        )
            layout = Assign(layout, unassigned, open, notes);
        foreach (
            StreamColumnRoles stream in StreamColumnRoles.Both.Where(stream =>
                !layout.Has(stream.Cp) && layout.HasFlow(stream)
            )
        )
            if (
                layout
                    .CellsOf(stream.Fluid)
                    .Any(cell => layout.Structure.Keywords.FluidIn(cell) == FluidNameParser.UnspecifiedOil)
            )
                notes.AddGuess(
                    $"The {stream.Side.Name()} oil was assumed to be engine oil. "
                        + $"{layout.Names.HowToChange(stream.Side.Name() + "-fluid")}"
                );
        return layout;

        bool IsNotWater(string cell) => layout.Structure.Keywords.FluidIn(cell) != Fluid.Water.Name;
    }

    // A fluid that is named in a note, or in a column that belongs to neither side.
    private static string? UnassignedFluid(TableLayout layout)
    {
        TableStructure structure = layout.Structure;
        IEnumerable<int> columns = structure.Columns.Where(column =>
            structure.HeadingOf(column) is { Kind: HeadingQuantity.Fluid, Side: null }
        );
        return columns
            .SelectMany(column => structure.CellsIn(column))
            .FirstOrDefault(cell => structure.Keywords.FluidIn(cell) is not (null or "water"))
            ?? new TableNoteParser(structure).UnassignedFluid();
    }

    private static TableLayout Assign(
        TableLayout layout,
        string unassigned,
        StreamColumnRoles[] open,
        ImportNotes notes
    )
    {
        string name = layout.Structure.Keywords.FluidIn(unassigned)!;
        var error = new BadInputException(
            $"The file names {name}, but the energy balance does not show which stream it is. "
                + $"Give the fluids with {layout.Names.Of("hot-fluid")} and {layout.Names.Of("cold-fluid")}."
        );
        double withWater = new LayoutPlausibilityCheck(layout, null).Imbalance;
        if (name != FluidNameParser.UnspecifiedOil && new StreamFluid(name).BuiltIn == null)
            return withWater < MinImprovement ? layout : throw error;
        (StreamColumnRoles stream, double imbalance) = open.Select(one =>
                (one, Imbalance: new LayoutPlausibilityCheck(layout.WithStated(one.Fluid, unassigned), null).Imbalance)
            )
            .MinBy(one => one.Imbalance);
        if (imbalance < MaxImbalance && imbalance + MinImprovement < withWater)
        {
            notes.AddGuess(
                $"The {name} was assumed to be the {stream.Side.Name()} stream, because that balances the energy."
            );
            return layout.WithStated(stream.Fluid, unassigned);
        }
        return withWater < MaxImbalance && imbalance > 2 * MaxImbalance ? layout : throw error;
    }
}
