using HxController.Lab.Points;
using HxController.Lab.Runs;
using HxController.Lab.Wording;
using HxController.Recording.Samples;

namespace HxController.Lab.Experiments;

/// <summary>The experiments themselves.</summary>
internal sealed class Procedures(RigDriver driver, bool probesAreCalibrated)
{
    private readonly PointTaker taker = new(driver, probesAreCalibrated);

    public Instruments Instruments => taker.Instruments;

    public async Task<List<Point>> CompareAsync(double hotFlow, double coldFlow)
    {
        driver.Pace.Steps = 2;
        List<Point> points = [];
        foreach (Arrangement arrangement in new[] { Arrangement.Parallel, Arrangement.Counter })
        {
            string name = Show.ArrangementName(arrangement);
            driver.Begin($"{name}: setting the flows");
            await driver.ArrangeAsync(arrangement);

            await (points is [var first] ? taker.RepeatFlowsAsync(first) : taker.SetFlowsAsync(hotFlow, coldFlow));
            driver.Begin($"{name}: waiting for steady state");
            points.Add(await taker.MeasureAsync(name, arrangement));
        }

        StuckValves.Check(points[0], points[1]);

        return points;
    }

    /// <summary>One point before the tube is changed and one after, at the same flows.</summary>
    public async Task<List<Point>> ChangeTubeAsync(SampleRecord now, IVirtualRig? demo)
    {
        driver.Pace.Steps = 2;
        List<Point> points = [];
        (double hot, double cold) = new FlowPlanner(driver.Settings, now).ForTwoTubes();
        await driver.ArrangeAsync(Arrangement.Counter);
        foreach (string when in new[] { "Before", "After" })
        {
            if (points.Count > 0)
            {
                await driver.StopPumpsAsync();
                await driver.AskAsync(new HandWork(driver.Settings).ChangeTube);
                if (demo?.OtherTube is { } tube)
                    await driver.ReconfigureAsync(tube);
            }

            string name = $"{when}, {driver.Settings.TubeMaterial.Name()}";
            driver.Begin($"{name}: waiting for steady state");
            await (points is [var first] ? taker.RepeatFlowsAsync(first) : taker.SetFlowsAsync(hot, cold));
            points.Add(await taker.MeasureAsync(name, Arrangement.Counter) with { Group = name });
        }

        return points;
    }

    /// <summary>It adds each point as it is taken, so that a sweep that is cut short keeps them.</summary>
    public async Task SweepAsync(SampleRecord now, List<Point> points)
    {
        (double[] hotFlows, double[] coldFlows) = new FlowPlanner(driver.Settings, now).ForSweep();
        driver.Pace.Steps = hotFlows.Length * coldFlows.Length;
        await driver.ArrangeAsync(Arrangement.Counter);
        foreach ((int row, double cold) in coldFlows.Index())
        {
            // There and back, so that each step in the hot flow is small.
            foreach (double hot in row % 2 == 0 ? hotFlows : hotFlows.Reverse())
            {
                int number = points.Count + 1;
                driver.Begin($"Point {number} of {driver.Pace.Steps}: hot {hot:0.00}, cold {cold:0.00} L/min");
                await taker.SetFlowsAsync(hot, cold);
                Point point = await taker.MeasureAsync($"{number}", Arrangement.Counter);
                points.Add(point with { Group = $"cold {cold:0.00} L/min" });
            }
        }
    }
}
