using HxController.Lab.Points;

namespace HxController.Lab.Tables;

/// <summary>Says what a table's points were taken to be, and what difference an assumed arrangement makes.</summary>
internal static class PointNotes
{
    private const int MostFluidsListed = 4;

    // L/min, which leaves room for a fan.
    private const double LargestUsualFlow = 50_000;
    private const double LeastUsualFlow = 0.02;

    public static void Add(List<Point> points, ReadingOptions options, Caveats caveats)
    {
        foreach (
            IGrouping<string, Point> assumed in points
                .Where(point => point.IsArrangementAssumed)
                .GroupBy(point => point.ArrangementName)
        )
            caveats.Guess(AboutArrangement(assumed.First(), assumed.Count() == points.Count, options.Basis));
        if (
            points.SelectMany(point => Signals.Flows.Select(flow => point.Observation(flow).Value)).Max()
            is (> LargestUsualFlow or < LeastUsualFlow)
                and var largest
        )
            caveats.Guess(
                $"A flow of {largest:G3} L/min was taken as it stands, though it is hard to believe. Check its unit."
            );
        if (points.TrueForAll(point => point is { HotFluid: null, ColdFluid: null }))
        {
            caveats.Note("Both streams were taken to be water; --hot-fluid and --cold-fluid say otherwise.");
            return;
        }
        foreach (Side side in Enum.GetValues<Side>())
        foreach (Medium fluid in points.Select(point => point.FluidOf(side)).Distinct().Take(MostFluidsListed))
            caveats.Note(AboutFluid(side, fluid));
    }

    private static string AboutArrangement(Point point, bool isEveryRun, HeatRateBasis basis)
    {
        string taken = point.Arrangement == Arrangement.Counter ? "counterflow" : point.ArrangementName + " flow";
        string which = isEveryRun
            ? "The file does not settle the arrangement"
            : "Some runs do not name their arrangement";
        Point rival = point with
        {
            Arrangement = point.Arrangement == Arrangement.Counter ? Arrangement.Parallel : Arrangement.Counter,
        };
        (double? ntu, double? otherwise) = (
            new Duty(point, point.Values, basis).Ntu,
            new Duty(rival, rival.Values, basis).Ntu
        );
        string effect = (ntu, otherwise) switch
        {
            (null, _) => "",
            (_, null) => $" The temperatures of “{point.Name}” rule out {rival.ArrangementName} flow.",
            _ =>
                $" In {rival.ArrangementName} flow, the UA of “{point.Name}” would be {otherwise / ntu:0.00} times as much.",
        };
        return $"{which}, so {taken} was assumed; --arrangement says otherwise.{effect}";
    }

    private static string AboutFluid(Side side, Medium fluid)
    {
        string specificHeat = fluid.SpecificHeat is { } cp ? $", with cp {cp:G4} J/kgK" : "";
        string density = fluid.Density is { } rho ? $", of density {rho:G4} kg/m³" : "";
        string nominal = fluid is { Known: null, Density: null }
            ? " Its density is not known, so its L/min here are kg/min."
            : "";
        return $"The {side.Name()} stream is {fluid.Name}{specificHeat}{density}.{nominal}";
    }
}
