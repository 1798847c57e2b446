using HxController.Design;
using HxController.Lab.Points;
using HxController.Lab.Vocabulary;

namespace HxController.Lab.Tables;

/// <summary>Where a flow has no unit, tries the usual ones against physics, and asks unless that leaves one.</summary>
internal sealed class FlowUnitGuesser(TableLayout layout, ReadingOptions options, Caveats caveats)
{
    // Units differ by far more than this.
    private const double WorstBalance = 0.35;

    private static readonly Unit[] ByVolume = UnitsNamed("L/min", "L/h", "L/s", "mL/min", "m³/h", "m³/s", "kg/s");
    private static readonly Unit[] ByMass = UnitsNamed("kg/s", "kg/min", "kg/h", "g/s");

    private readonly ColumnRole[] bare =
    [
        .. layout.Roles.Where(role => role.IsFlow() && !layout.Units.ContainsKey(role)),
    ];

    private bool IsByMass => bare.Any(role => layout.HeadingOf(role)?.IsByMass == true);

    public TableLayout Guess()
    {
        // A rig's own log has no units, and needs none.
        if (bare.Length == 0 || layout.Has(ColumnRole.Boot))
            return layout.With(ByVolume[0], bare);
        Unit[] others = [.. layout.Units.Where(entry => entry.Key.IsFlow()).Select(entry => entry.Value)];
        List<(Unit Unit, Trial Trial)> tried =
        [
            .. others
                .Union(IsByMass ? ByMass : ByVolume)
                .Select(unit => (unit, new Trial(layout.With(unit, bare), options.Area))),
        ];
        (Unit chosen, string reason) = (bare.Length == 1 ? ByBalance(tried) : null)
            ?? ByCredibility(tried)
            ?? throw Undecided(tried);
        caveats.Guess($"Flows with no unit were assumed to be in {chosen.Name}, {reason}; --flow-unit says otherwise.");
        return layout.With(chosen, bare);
    }

    private static Unit[] UnitsNamed(params string[] names) =>
        Array.ConvertAll(names, name => Quantity.Flow.Find(name)!);

    private static (Unit, string)? ByBalance(List<(Unit Unit, Trial Trial)> tried) =>
        tried.Find(one => one.Trial.Imbalance < WorstBalance).Unit is { } unit
            ? (unit, "which balances the energy")
            : null;

    private (Unit, string)? ByCredibility(List<(Unit Unit, Trial Trial)> tried)
    {
        Unit usual = IsByMass ? ByMass[0] : ByVolume[0];
        if (
            tried.Find(one => one.Unit == usual).Trial is { IsLikeBench: true, HasCredibleU: true }
            && !(IsByMass && tried.Count(one => one.Trial.IsLikeBench) > 1)
        )
            return (usual, IsByMass ? "the only one that is credible" : "as is usual");
        // A litre of water is near enough a kilogram.
        IEnumerable<Unit> credible = tried
            .Where(one => one.Trial is { HasCredibleFlows: true, HasCredibleU: true, U: > 0 })
            .Select(one => one.Unit);
        return credible.Except(UnitsNamed("L/s")).ToList() is [var only]
            ? (only, "the only one that gives a credible U")
            : null;
    }

    private BadInputException Undecided(List<(Unit Unit, Trial Trial)> tried)
    {
        string[] likely = [.. tried.Where(one => one.Trial.HasCredibleFlows).Select(one => one.Unit.Name)];
        string kind = IsByMass ? "mass flow" : "flow";
        string guesses = likely.Length == 0 ? "" : $" It could be in {string.Join(" or ", likely)}.";
        return new(
            $"No unit is written for {layout.Describe(bare[0])}, a {kind} of about {layout.Typical(bare[0]):G4}.{guesses} "
                + "Give it with --flow-unit."
        );
    }
}
