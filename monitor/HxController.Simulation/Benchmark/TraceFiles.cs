using HxController.Lab.Charts;
using HxController.Recording.Files;
using HxController.Simulation.Scenarios;
using HxController.Simulation.Trials;

namespace HxController.Simulation.Benchmark;

/// <summary>Writes what each controller did in a scenario, as CSV and as a chart.</summary>
internal static class TraceFiles
{
    private const int LeadInSeconds = 60;
    private const int ChartWidth = 900;

    public static void Write(string folder, Scenario scenario, ScenarioResult result)
    {
        AtomicFile.WriteText(Path.Combine(folder, result.Name + ".csv"), Csv(result));
        AtomicFile.WriteText(
            Path.Combine(folder, result.Name + ".svg"),
            SvgChartRenderer.Render(ChartOf(scenario, result), ChartWidth)
        );
    }

    private static string Csv(ScenarioResult result)
    {
        IEnumerable<string> columns = result.Traces.Select(run => $"{run.Controller}Outlet,{run.Controller}Duty");
        List<string> lines = [$"second,target,{string.Join(',', columns)}"];
        foreach ((int second, TracePoint point) in result.Traces[0].Trace.Index())
        {
            IEnumerable<string> cells = result
                .Traces.Select(run => run.Trace[second])
                .Select(now => $"{now.Outlet:0.000},{now.Duty:0.0000}");
            lines.Add($"{second},{point.Target},{string.Join(',', cells)}");
        }

        return string.Join('\n', lines) + "\n";
    }

    private static Chart ChartOf(Scenario scenario, ScenarioResult result)
    {
        int from = Math.Max(scenario.ScoreFrom - LeadInSeconds, 0);
        ChartPoint[] Points(List<TracePoint> trace, Func<TracePoint, double> y) =>
            [.. trace.Select((point, second) => new ChartPoint(second, y(point))).Skip(from)];

        ChartSeries[] series =
        [
            new("target", ChartColours.Grey, SeriesStyle.Dashed, Points(result.Traces[0].Trace, point => point.Target)),
            .. result.Traces.Select(run => new ChartSeries(
                run.Controller,
                ColourOf(run.Controller),
                SeriesStyle.Solid,
                Points(run.Trace, point => point.Outlet)
            )),
        ];
        return new Chart($"{result.Name}: {result.Pairing} (simulated)", "s", "°C", series);
    }

    private static string ColourOf(string controller) =>
        controller switch
        {
            "model" => ChartColours.Cold,
            "relay" => ChartColours.Purple,
            _ => ChartColours.HotLight,
        };
}
