using HxController.Recording.Samples;
using HxController.Tables.Points;

namespace HxController.Lab.Experiments;

/// <summary>The steps of the comparison, the two-tube test and the flow sweep.</summary>
internal sealed class ExperimentProcedures(ExperimentRigDriver driver, bool probesAreCalibrated)
{
    private readonly SteadyPointMeasurer measurer = new(driver, probesAreCalibrated);

    public RigInstruments Instruments => measurer.Instruments;

    public async Task<List<SteadyPoint>> CompareAsync(double hotFlow, double coldFlow)
    {
        driver.Progress.Steps = 2;
        List<SteadyPoint> points = [];
        foreach (Arrangement arrangement in new[] { Arrangement.Parallel, Arrangement.Counter })
        {
            string name = DisplayText.ArrangementName(arrangement);
            driver.SetActivity($"{name}: setting the flows");
            await driver.ArrangeAsync(arrangement);

            await (
                points is [var first] ? measurer.RepeatFlowsAsync(first) : measurer.SetFlowsAsync(hotFlow, coldFlow)
            );
            driver.SetActivity($"{name}: waiting for steady state");
            points.Add(await measurer.MeasureAsync(name, arrangement));
        }

        StuckValveCheck.Check(points[0], points[1]);

        return points;
    }

    /// <summary>One point before the tube is changed and one after, at the same flows.</summary>
    public async Task<List<SteadyPoint>> ChangeTubeAsync(SampleRecord now, IVirtualRigControl? demo)
    {
        driver.Progress.Steps = 2;
        List<SteadyPoint> points = [];
        (double hot, double cold) = new ExperimentFlowPlanner(driver.Settings, now).ForTwoTubes();
        await driver.ArrangeAsync(Arrangement.Counter);
        foreach (string when in new[] { "Before", "After" })
        {
            if (points.Count > 0)
            {
                await driver.StopPumpsAsync();
                await driver.AskAsync(new OperatorPrompts(driver.Settings).ChangeTube);
                if (demo?.OtherTube is { } tube)
                    await driver.ReconfigureAsync(tube);
            }

            string name = $"{when}, {driver.Settings.TubeMaterial.Name()}";
            driver.SetActivity($"{name}: waiting for steady state");
            await (points is [var first] ? measurer.RepeatFlowsAsync(first) : measurer.SetFlowsAsync(hot, cold));
            points.Add(await measurer.MeasureAsync(name, Arrangement.Counter) with { Group = name });
        }

        return points;
    }

    /// <summary>It adds each point as it is taken, so that a sweep that is cut short keeps them.</summary>
    public async Task SweepAsync(SampleRecord now, List<SteadyPoint> points)
    {
        (double[] hotFlows, double[] coldFlows) = new ExperimentFlowPlanner(driver.Settings, now).ForSweep();
        driver.Progress.Steps = hotFlows.Length * coldFlows.Length;
        await driver.ArrangeAsync(Arrangement.Counter);
        foreach ((int row, double cold) in coldFlows.Index())
        {
            // The direction alternates, so that each step in the hot flow is small.
            foreach (double hot in row % 2 == 0 ? hotFlows : hotFlows.Reverse())
            {
                int number = points.Count + 1;
                driver.SetActivity(
                    $"Point {number} of {driver.Progress.Steps}: hot {hot:0.00}, cold {cold:0.00} L/min"
                );
                await measurer.SetFlowsAsync(hot, cold);
                SteadyPoint point = await measurer.MeasureAsync($"{number}", Arrangement.Counter);
                points.Add(point with { Group = $"cold {cold:0.00} L/min" });
            }
        }
    }
}
