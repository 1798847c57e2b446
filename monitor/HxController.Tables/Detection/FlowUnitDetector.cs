using HxController.Design;
using HxController.Tables.Layout;
using HxController.Tables.Vocabulary;

namespace HxController.Tables.Detection;

/// <summary>
/// Finds the unit of a flow that has none, by testing the common units for plausibility. It is an error unless just one
/// passes.
/// </summary>
internal sealed class FlowUnitDetector(TableLayout layout, ImportOptions options, ImportNotes notes)
{
    // Units differ by far more than this.
    private const double MaxImbalance = 0.35;

    private static readonly Unit[] ByVolume = UnitsNamed("L/min", "L/h", "L/s", "mL/min", "m³/h", "m³/s", "kg/s");
    private static readonly Unit[] ByMass = UnitsNamed("kg/s", "kg/min", "kg/h", "g/s");

    private readonly ColumnRole[] unitless =
    [
        .. layout.Roles.Where(role => role.IsFlow() && !layout.Units.ContainsKey(role)),
    ];

    private bool IsByMass => unitless.Any(role => layout.HeadingOf(role)?.IsByMass == true);

    public TableLayout Detect()
    {
        // A rig's own log has no units, and needs none.
        if (unitless.Length == 0 || layout.Has(ColumnRole.Boot))
            return layout.With(ByVolume[0], unitless);
        Unit[] others = [.. layout.Units.Where(entry => entry.Key.IsFlow()).Select(entry => entry.Value)];
        List<(Unit Unit, LayoutPlausibilityCheck Trial)> tried =
        [
            .. others
                .Union(IsByMass ? ByMass : ByVolume)
                .Select(unit => (unit, new LayoutPlausibilityCheck(layout.With(unit, unitless), options.Area))),
        ];
        (Unit chosen, string reason) = (unitless.Length == 1 ? ByBalance(tried) : null)
            ?? ByPlausibility(tried)
            ?? throw AmbiguousUnitError(tried);
        notes.AddGuess(
            $"Flows with no unit were assumed to be in {chosen.Name}, {reason}. "
                + $"{options.Names.HowToChange("flow-unit")}"
        );
        return layout.With(chosen, unitless);
    }

    private static Unit[] UnitsNamed(params string[] names) =>
        Array.ConvertAll(names, name => Quantity.Flow.Find(name)!);

    private static (Unit, string)? ByBalance(List<(Unit Unit, LayoutPlausibilityCheck Trial)> tried) =>
        tried.Find(one => one.Trial.Imbalance < MaxImbalance).Unit is { } unit
            ? (unit, "which balances the energy")
            : null;

    private (Unit, string)? ByPlausibility(List<(Unit Unit, LayoutPlausibilityCheck Trial)> tried)
    {
        Unit usual = IsByMass ? ByMass[0] : ByVolume[0];
        if (
            tried.Find(one => one.Unit == usual).Trial is { HasBenchFlows: true, HasPlausibleU: true }
            && !(IsByMass && tried.Count(one => one.Trial.HasBenchFlows) > 1)
        )
            return (usual, IsByMass ? "the only plausible unit" : "the usual unit");
        // L/s and kg/s are almost the same for water, so they count as one choice.
        IEnumerable<Unit> plausible = tried
            .Where(one => one.Trial is { HasPlausibleFlows: true, HasPlausibleU: true, U: > 0 })
            .Select(one => one.Unit);
        return plausible.Except(UnitsNamed("L/s")).ToList() is [var only]
            ? (only, "the only unit that gives a plausible U")
            : null;
    }

    private BadInputException AmbiguousUnitError(List<(Unit Unit, LayoutPlausibilityCheck Trial)> tried)
    {
        string[] likely = [.. tried.Where(one => one.Trial.HasPlausibleFlows).Select(one => one.Unit.Name)];
        string kind = IsByMass ? "mass flow" : "flow";
        string guesses = likely.Length == 0 ? "" : $" It could be in {string.Join(" or ", likely)}.";
        return new(
            $"The file gives no unit for {layout.Describe(unitless[0])}, a {kind} of about "
                + $"{layout.MedianOf(unitless[0]):G4}.{guesses} Give it with "
                + $"{options.Names.Of("flow-unit")}."
        );
    }
}
