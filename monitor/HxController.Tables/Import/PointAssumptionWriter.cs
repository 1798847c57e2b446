using HxController.Tables.Layout;
using HxController.Tables.Points;

namespace HxController.Tables.Import;

/// <summary>Writes the notes on assumed fluids and arrangements, with the effect of the arrangement on UA.</summary>
internal static class PointAssumptionWriter
{
    private const int MaxFluidsListed = 4;

    // L/min. The upper limit allows for a fan.
    private const double MaxPlausibleFlow = 50_000;
    private const double MinPlausibleFlow = 0.02;

    public static void Add(List<SteadyPoint> points, ImportOptions options, ImportNotes notes)
    {
        foreach (
            IGrouping<string, SteadyPoint> assumed in points
                .Where(point => point.IsArrangementAssumed)
                .GroupBy(point => point.ArrangementName)
        )
            notes.AddGuess(DescribeArrangement(assumed.First(), assumed.Count() == points.Count, options));
        if (
            points.SelectMany(point => MeasuredSignals.Flows.Select(flow => point.ReadingOf(flow).Value)).Max()
            is (> MaxPlausibleFlow or < MinPlausibleFlow)
                and var largest
        )
            notes.AddGuess($"A flow of {largest:G3} L/min is not plausible, but was used. Check its unit.");
        if (points.TrueForAll(point => point is { HotFluid: null, ColdFluid: null }))
        {
            notes.AddAssumption(
                $"Both streams were assumed to be water. {options.Names.HowToChange("hot-fluid", "cold-fluid")}"
            );
            return;
        }
        foreach (Side side in Enum.GetValues<Side>())
        foreach (StreamFluid fluid in points.Select(point => point.FluidOf(side)).Distinct().Take(MaxFluidsListed))
            notes.AddAssumption(DescribeFluid(side, fluid));
    }

    private static string DescribeArrangement(SteadyPoint point, bool isEveryRun, ImportOptions options)
    {
        string taken = point.Arrangement == Arrangement.Counter ? "counterflow" : point.ArrangementName + " flow";
        string which = isEveryRun
            ? "The file does not state the arrangement clearly"
            : "Some runs do not name their arrangement";
        SteadyPoint alternative = point with
        {
            Arrangement = point.Arrangement == Arrangement.Counter ? Arrangement.Parallel : Arrangement.Counter,
        };
        (double? ntu, double? otherwise) = (
            new PointPerformance(point, point.Values, options.Basis).Ntu,
            new PointPerformance(alternative, alternative.Values, options.Basis).Ntu
        );
        string effect = (ntu, otherwise) switch
        {
            (null, _) => "",
            (_, null) => $" The temperatures of “{point.Name}” rule out {alternative.ArrangementName} flow.",
            _ =>
                $" In {alternative.ArrangementName} flow, the UA of “{point.Name}” would be {otherwise / ntu:0.00} times as much.",
        };
        return $"{which}, so {taken} was assumed.{effect} {options.Names.HowToChange("arrangement")}";
    }

    private static string DescribeFluid(Side side, StreamFluid fluid)
    {
        string specificHeat = fluid.SpecificHeat is { } cp ? $", with cp {cp:G4} J/kgK" : "";
        string density = fluid.Density is { } rho ? $", of density {rho:G4} kg/m³" : "";
        string nominal = fluid is { BuiltIn: null, Density: null }
            ? "Its density is not known, so its flows are in kg/min where the results say L/min."
            : "";
        return $"The {side.Name()} stream is {fluid.Name}{specificHeat}{density}.{nominal}";
    }
}
