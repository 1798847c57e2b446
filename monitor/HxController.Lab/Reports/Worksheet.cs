using HxController.Lab.Points;
using HxController.Lab.Runs;

namespace HxController.Lab.Reports;

/// <summary>A run's figures as a student works them out: left blank, or filled in for the key.</summary>
internal static class Worksheet
{
    private static readonly string[] Headings =
    [
        "Run",
        "Flow",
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

    public static List<Findings> PointsOf(RunResults results) =>
        [.. results.Points.Where(findings => findings.IsComplete)];

    public static ReportTable Table(RunResults results, bool isKey)
    {
        string[] Row(Findings one) =>
            [one.Point.Name, one.Point.Arrangement.Name(), .. Answers(one).Select(answer => isKey ? answer : "")];
        return new(isKey ? "Answers" : "Work out", Headings, [.. PointsOf(results).Select(Row)]);
    }

    private static string[] Answers(Findings one) =>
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
