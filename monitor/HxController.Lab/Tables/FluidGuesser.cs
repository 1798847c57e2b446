using HxController.Design;
using HxController.Lab.Points;
using HxController.Lab.Vocabulary;

namespace HxController.Lab.Tables;

/// <summary>Where a title names a fluid but not its side, as "Oil cooler" does, lets the energy balance say which.</summary>
internal static class FluidGuesser
{
    private const double GoodBalance = 0.15;

    // How much better than plain water another reading must balance, since a weak glycol is within a meter's error.
    private const double ClearGain = 0.03;

    public static TableLayout Guess(TableLayout layout, Caveats caveats)
    {
        bool isSaid = StreamRoles.Both.Any(stream =>
            layout.Has(stream.Cp) || layout.CellsOf(stream.Fluid).Any(IsNotWater)
        );
        StreamRoles[] open = Array.FindAll(StreamRoles.Both, stream => !layout.Has(stream.Fluid));
        if (!isSaid && open.Length > 0 && StreamRoles.Both.Any(layout.HasFlow) && Stray(layout) is { } stray)
            layout = Place(layout, stray, open, caveats);
        foreach (
            StreamRoles stream in StreamRoles.Both.Where(stream => !layout.Has(stream.Cp) && layout.HasFlow(stream))
        )
            if (layout.CellsOf(stream.Fluid).Any(cell => layout.Outline.Lexicon.FluidIn(cell) == FluidWords.SomeOil))
                caveats.Guess(
                    $"The {stream.Side.Name()} oil was taken for engine oil; --{stream.Side.Name()}-fluid says otherwise."
                );
        return layout;

        bool IsNotWater(string cell) => layout.Outline.Lexicon.FluidIn(cell) != Fluid.Water.Name;
    }

    // In a note, or in a column that belongs to neither side.
    private static string? Stray(TableLayout layout)
    {
        Outline outline = layout.Outline;
        IEnumerable<int> columns = outline.Columns.Where(column =>
            outline.HeadingOf(column) is { Measure: Measure.Fluid, Side: null }
        );
        return columns
            .SelectMany(column => outline.CellsIn(column))
            .FirstOrDefault(cell => outline.Lexicon.FluidIn(cell) is not (null or "water"))
            ?? new Statements(outline).StrayFluid();
    }

    private static TableLayout Place(TableLayout layout, string stray, StreamRoles[] open, Caveats caveats)
    {
        string name = layout.Outline.Lexicon.FluidIn(stray)!;
        var question = new BadInputException(
            $"The file names {name}, and the energy balance does not show on which side. "
                + "Give the fluids with --hot-fluid and --cold-fluid."
        );
        double withWater = new Trial(layout, null).Imbalance;
        if (name != FluidWords.SomeOil && new Medium(name).Known == null)
            return withWater < ClearGain ? layout : throw question;
        (StreamRoles stream, double imbalance) = open.Select(one =>
                (one, Imbalance: new Trial(layout.Stating(one.Fluid, stray), null).Imbalance)
            )
            .MinBy(one => one.Imbalance);
        if (imbalance < GoodBalance && imbalance + ClearGain < withWater)
        {
            caveats.Guess($"The {name} was taken to be the {stream.Side.Name()} stream, which balances the energy.");
            return layout.Stating(stream.Fluid, stray);
        }
        return withWater < GoodBalance && imbalance > 2 * GoodBalance ? layout : throw question;
    }
}
