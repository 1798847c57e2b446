using HxController.Lab.Analysis;
using HxController.Lab.Runs;
using HxController.Tables.Points;

namespace HxController.Lab.Reports;

/// <summary>A student's worksheet for a run: blank, or filled in as the answer key.</summary>
internal static class StudentWorksheet
{
    private static readonly string[] Headings =
    [
        "Run",
        "Arrangement",
        "C hot, W/K",
        "C cold, W/K",
        "Q hot, W",
        "Q cold, W",
        "Q, W",
        "LMTD, K",
        "ε",
        "UA, W/K",
        "NTU",
    ];

    public static List<PointAnalysis> PointsOf(RunResults results) =>
        [.. results.Points.Where(analysis => analysis.IsComplete)];

    /// <summary>What a student needs besides the readings.</summary>
    public static IEnumerable<string> Givens(List<PointAnalysis> points)
    {
        yield return "Water has ρ ≈ 990 kg/m³ and cp ≈ 4180 J/kgK. "
            + "The answer key uses property tables, so your results may differ from it by about 1%.";
        foreach (PointAnalysis one in points)
        {
            foreach (Side side in Enum.GetValues<Side>().Where(side => !one.Point.FluidOf(side).IsPlainWater))
                yield return Properties(one.Point, side);
            if (!one.Point.IsAlongOneTube)
                yield return $"{one.Point.Name}: calculate the LMTD as for counterflow, and multiply it by "
                    + $"{one.F:0.000}.";
        }
    }

    private static string Properties(SteadyPoint point, Side side)
    {
        StreamFluid fluid = point.FluidOf(side);
        double density = fluid.DensityAt(point.Values.Inlet(side));
        double specificHeat = fluid.SpecificHeatAt(point.Values.MeanTemperature(side));
        return $"{point.Name}: the {side.Name()} {fluid.Name} has ρ = {density:G4} kg/m³ and cp = {specificHeat:0} J/kgK.";
    }

    public static ReportTable Table(RunResults results, bool isKey)
    {
        string[] Row(PointAnalysis one) =>
            [one.Point.Name, one.Point.ArrangementName, .. Answers(one).Select(answer => isKey ? answer : "")];
        return new(isKey ? "Answers" : "Calculate", Headings, [.. PointsOf(results).Select(Row)]);
    }

    private static string[] Answers(PointAnalysis one) =>
        [
            $"{one.Point.Values.CapacityRate(Side.Hot):0.0}",
            $"{one.Point.Values.CapacityRate(Side.Cold):0.0}",
            $"{one[Field.HotHeatRate]!.Value:0}",
            $"{one[Field.ColdHeatRate]!.Value:0}",
            $"{one.HeatRate!.Value:0}",
            $"{one.Lmtd!.Value:0.0}",
            $"{one.Effectiveness!.Value:0.000}",
            $"{one.Ua!.Value:0.0}",
            $"{one.Ntu!.Value:0.00}",
        ];
}
