using HxController.Monitor.Analysis;

namespace HxController.Monitor.Runs;

internal sealed record ReportTable(string Caption, string[] Headings, List<string[]> Rows);

/// <summary>A run's tables and working, in words and rounded numbers.</summary>
internal static class Report
{
    private const int MostWorked = 2;

    public static IEnumerable<ReportTable> Tables(RunResults results)
    {
        if (results.Run.Data.Calibration is { } calibration)
        {
            yield return new(
                "In the stirred bath",
                ["Probe", "ROM code", "Read, °C", "New offset, K"],
                [
                    .. Enumerable
                        .Range(0, 4)
                        .Select(role =>
                            new[]
                            {
                                Words.Role((ProbeRole)role),
                                calibration.Probes[role],
                                $"{calibration.Readings[role]:0.000}",
                                $"{calibration.Offsets[role]:+0.00;−0.00;0.00}",
                            }
                        ),
                ]
            );
            yield break;
        }

        if (results.Run.Data.Kind == RunKind.Compare)
            yield return SideBySide(results);
        yield return new(
            "Measured",
            ["Run", "Hot in, °C", "Hot out, °C", "Cold in, °C", "Cold out, °C", "Hot, L/min", "Cold, L/min", "Samples"],
            [
                .. results.Points.Select(findings =>
                    (string[])
                        [
                            findings.Point.Name,
                            .. findings.Point.Values.Select(
                                (value, index) => Pages.Show.Number(value, index < Point.HotFlow ? 2 : 3)
                            ),
                            $"{findings.Point.Samples}",
                        ]
                ),
            ]
        );
        yield return FiguresTable(results);
        if (results.WilsonPlots.Count > 0)
        {
            yield return new(
                "Wilson plots",
                [
                    "Cold flow, L/min",
                    "Points",
                    "Tube's h over Gnielinski's",
                    "Annulus's h, W/m²K",
                    "Over its correlation's",
                ],
                [
                    .. results.WilsonPlots.Select(plot =>
                        new[]
                        {
                            $"{plot.ColdFlow:0.00}",
                            $"{plot.Points.Count}",
                            $"{plot.TubeFactor}",
                            $"{plot.AnnulusFilm}",
                            $"{plot.AnnulusFactor}",
                        }
                    ),
                ]
            );
        }

        if (results.Comparison is { Pairs.Count: > 1 } comparison)
        {
            bool runs = results.Run.Data.Kind == RunKind.TwoRuns;
            yield return new(
                "Pairs at the same flows",
                ["First", "Second", runs ? "The second's lead, %" : "Counterflow's lead in ε"],
                [
                    .. comparison.Pairs.Select(pair =>
                        new[] { pair.First.Point.Name, pair.Second.Point.Name, $"{pair.Lead.Times(runs ? 100 : 1)}" }
                    ),
                ]
            );
        }
    }

    public static ReportTable FiguresTable(RunResults results)
    {
        bool hasArea = results.Points.Any(findings => findings["u"] != null);
        return new(
            "Derived, with 95% intervals",
            ["Run", "Flow", "Heat rate, W", "Imbalance, %", "LMTD, K", "ε", "NTU", hasArea ? "U, W/m²K" : "UA, W/K"],
            [
                .. results.Points.Select(one =>
                    new[]
                    {
                        one.Point.Name,
                        Names.Arrangements[(int)one.Point.Arrangement],
                        Text(one["heatRate"]),
                        Text(one["imbalance"]?.Times(100)),
                        Text(one["lmtd"]),
                        Text(one["effectiveness"]),
                        Text(one["ntu"]),
                        Text(one[hasArea ? "u" : "ua"]),
                    }
                ),
            ]
        );
    }

    public static ReportTable SideBySide(RunResults results)
    {
        Design.TwoStreamRating?[] theories =
        [
            .. results.Points.Select(findings => results.Run.Data.Dimensions?.Rate(findings.Point)),
        ];
        string[] Row(
            string label,
            Func<Findings, string> measured,
            Func<Design.TwoStreamRating, double?> theory,
            int decimals
        ) =>
            [
                label,
                .. results
                    .Points.Zip(theories)
                    .SelectMany(pair =>
                        new[]
                        {
                            measured(pair.First),
                            Pages.Show.Number(pair.Second == null ? null : theory(pair.Second), decimals),
                        }
                    ),
            ];
        return new(
            "Side by side, and against theory",
            ["", .. results.Points.SelectMany(findings => new[] { findings.Point.Name, "theory" })],
            [
                Row("Hot out, °C", one => $"{one.Point.Values[Point.HotOut]:0.0}", theory => theory.Hot.Outlet, 1),
                Row("Cold out, °C", one => $"{one.Point.Values[Point.ColdOut]:0.0}", theory => theory.Cold.Outlet, 1),
                Row("Heat rate, W", one => Text(one["heatRate"]), theory => theory.HeatRate, 0),
                Row("LMTD, K", one => Text(one["lmtd"]), theory => theory.HeatRate / theory.Ua, 1),
                Row("ε", one => Text(one["effectiveness"]), theory => theory.Effectiveness, 3),
                Row("U, W/m²K", one => Text(one["u"]), theory => theory.U, 0),
            ]
        );
    }

    public static IEnumerable<(string Name, string[] Lines)> Working(RunResults results) =>
        (
            results.Comparison?.Pairs[0] is { } pair
                ? [pair.First, pair.Second]
                : results.Points.Where(one => one["effectiveness"] != null).Take(MostWorked)
        ).Select(one => (one.Point.Name, WorkedOut(one)));

    public static string Method(RunData data) =>
        data.Kind switch
        {
            RunKind.Compare =>
                "The same two flows were set in each arrangement. In each, the readings were averaged until the temperatures ended where they began, as they do over whole cycles of the bath; any drift that was left is in the intervals. Theory is the correlations for a clean pipe at the measured inlets and flows.",
            RunKind.Sweep =>
                "A grid of flows was run, each averaged until the temperatures ended where they began. At each cold flow, 1/UA was fitted against the tube's resistance by Gnielinski, above Re 4000: the slope scales the tube's film, and the intercept gives the annulus's.",
            RunKind.Calibrate =>
                "All four probes stood in one stirred bath until steady, and 60 s were averaged. Each offset brings its probe to the mean of the four.",
            RunKind.TwoRuns =>
                "Points in the same arrangement, with both flows within 6%, were paired. An instrument's error cancels only where both runs used it in the same role.",
            _ =>
                "The table was read as listed below. Points in opposite arrangements, with both flows within 6%, were paired.",
        }
        + (
            data.Points.Count == 0
                ? ""
                : " Intervals hold 95%: each instrument's accuracy and resolution, and the scatter, are carried through the formulas to first order."
        );

    private static string Text(Estimate? estimate) => estimate?.ToString() ?? "–";

    private static string[] WorkedOut(Findings one)
    {
        double[] v = [.. one.Point.Values.Select(value => value!.Value)];
        double hot = Findings.CapacityRate(one.Point.Values, Point.HotIn),
            cold = Findings.CapacityRate(one.Point.Values, Point.ColdIn),
            least = Math.Min(hot, cold),
            heat = one["heatRate"]!.Value;
        bool counter = one.Point.Arrangement == Arrangement.Counter;
        double first = v[0] - v[counter ? 3 : 2],
            second = v[1] - v[counter ? 2 : 3];
        string Capacity(int inlet, double rate) =>
            $"ρ V cp = {Water.Density(v[inlet]):0.0} kg/m³ × {v[Point.HotFlow + inlet / 2]:0.000} L/min ÷ 60,000 × {Water.SpecificHeat((v[inlet] + v[inlet + 1]) / 2):0} J/kgK = {rate:0.00} W/K";
        return
        [
            "C hot = " + Capacity(Point.HotIn, hot),
            "C cold = " + Capacity(Point.ColdIn, cold),
            $"Q hot = {hot:0.00} × ({v[0]:0.00} − {v[1]:0.00}) = {one["hotHeatRate"]} W",
            $"Q cold = {cold:0.00} × ({v[3]:0.00} − {v[2]:0.00}) = {one["coldHeatRate"]} W",
            $"Q = {(one.Basis == HeatRateBasis.Mean ? "(Q hot + Q cold) / 2" : one.Basis == HeatRateBasis.Hot ? "Q hot" : "Q cold")} = {one["heatRate"]} W",
            Math.Abs(first - second) < 0.005
                ? $"LMTD = either end's difference = {one["lmtd"]} K"
                : $"LMTD = ({first:0.00} − {second:0.00}) / ln({first:0.00} / {second:0.00}) = {one["lmtd"]} K",
            $"ε = Q / (Cmin (hot in − cold in)) = {heat:0.0} / ({least:0.00} × {v[0] - v[2]:0.00}) = {one["effectiveness"]}",
            $"UA = Q / LMTD = {heat:0.0} / {one["lmtd"]!.Value:0.00} = {one["ua"]} W/K",
            $"NTU = UA / Cmin = {one["ua"]!.Value:0.00} / {least:0.00} = {one["ntu"]}",
            .. one.Point.Area is { } area
                ? new[] { $"U = UA / A = {one["ua"]!.Value:0.00} / {area:G4} m² = {one["u"]} W/m²K" }
                : [],
        ];
    }
}
