using HxController.Control;
using HxController.Monitor.Analysis;
using HxController.Monitor.Runs;
using HxController.Monitor.Samples;

namespace HxController.Monitor.Experiments;

/// <summary>The experiments themselves.</summary>
internal sealed class Procedures(RigDriver driver, bool probesAreCalibrated)
{
    private readonly PointTaker taker = new(driver, probesAreCalibrated);

    public Instruments Instruments => taker.Instruments;

    /// <summary>The flows at which changing over moves the cold outlet most, by theory, preferring those where it passes the hot one.</summary>
    public static (double Hot, double Cold, double Gain) ProposeFlows(RigSettings settings, SampleRecord? now)
    {
        var pipe = Dimensions.Of(settings);
        (double hotIn, double coldIn) =
            now?[Field.HotIn] - now?[Field.ColdIn] > 10
                ? (now![Field.HotIn]!.Value, now[Field.ColdIn]!.Value)
                : (55, 20);
        var best = (
            from hot in Spread(settings, now, Side.Hot, 14)
            from cold in Spread(settings, now, Side.Cold, 14)
            let counter = pipe.Rate(Arrangement.Counter, hotIn, coldIn, hot, cold)
            let gain = counter.Cold.Outlet - pipe.Rate(Arrangement.Parallel, hotIn, coldIn, hot, cold).Cold.Outlet

            // In the transition, theory is only an interpolation, and would be a poor yardstick.
            let inTransition = counter.Inside.Film!.Flow!.Reynolds
                is > PipeFlow.LaminarLimit
                    and < PipeFlow.TurbulentLimit
            select (
                hot,
                cold,
                gain,
                merit: gain * (counter.Cold.Outlet > counter.Hot.Outlet + 0.5 ? 2 : 1) * (inTransition ? 0.7 : 1)
            )
        ).MaxBy(choice => choice.merit);
        return (best.hot, best.cold, best.gain);
    }

    public static (double Least, double Most) FlowRange(RigSettings settings, Side side)
    {
        double[] curve = settings.PumpCurves[(int)side];
        double least = Math.Max(
            PumpCurve.Flow(curve, settings.MinDuty),
            settings.FlowMeters ? 1.3 * settings.MeterMinFlow : 0.05
        );
        return (
            least,
            Math.Max(
                least,
                Math.Min(
                    PumpCurve.Flow(curve, settings.MaxDuty),
                    settings.FlowMeters ? 0.95 * settings.MeterMaxFlow : 30
                )
            )
        );
    }

    public async Task<List<Point>> CompareAsync(double hotFlow, double coldFlow)
    {
        driver.Pace.Steps = 2;
        List<Point> points = [];
        foreach (Arrangement arrangement in new[] { Arrangement.Parallel, Arrangement.Counter })
        {
            string name = Pages.Show.ArrangementName(Names.Arrangements[(int)arrangement]);
            driver.Begin($"{name}: setting the flows");
            await driver.ArrangeAsync(arrangement);

            await (points is [var first] ? taker.RepeatFlowsAsync(first) : taker.SetFlowsAsync(hotFlow, coldFlow));
            driver.Begin($"{name}: waiting for steady state");
            points.Add(await taker.MeasureAsync(name, arrangement));
        }

        return points;
    }

    /// <summary>One point before the tube is changed and one after, at high flows, where the wall and its fouling count most.</summary>
    public async Task<List<Point>> ChangeTubeAsync(SampleRecord now)
    {
        driver.Pace.Steps = 2;
        List<Point> points = [];
        double hot = Spread(driver.Settings, now, Side.Hot, 12).TakeLast(2).First(),
            cold = Spread(driver.Settings, now, Side.Cold, 5).TakeLast(2).First();
        await driver.ArrangeAsync(Arrangement.Counter);
        foreach (string when in new[] { "Before", "After" })
        {
            if (points.Count > 0)
            {
                await driver.StopPumpsAsync();
                await driver.AskAsync(
                    "The pumps are off. Change, foul or clean the tube. If its material or size is new, enter that in the rig's settings."
                );
            }

            string name = $"{when}, {Names.Materials[(int)driver.Settings.TubeMaterial]}";
            driver.Begin($"{name}: waiting for steady state");
            await (points is [var first] ? taker.RepeatFlowsAsync(first) : taker.SetFlowsAsync(hot, cold));
            points.Add(await taker.MeasureAsync(name, Arrangement.Counter) with { Group = name });
        }

        return points;
    }

    public async Task<List<Point>> SweepAsync(SampleRecord now)
    {
        RigSettings settings = driver.Settings;
        DoublePipe pipe = settings.Pipe();

        // Hot flows start where the tube is safely turbulent. Cold ones keep the annulus laminar, where its film hardly moves with temperature.
        double turbulent =
            1.15 * PipeFlow.TurbulentLimit / pipe.TubeReynolds(Water.MassFlow(1, 50), (now[Field.HotIn] ?? 55) - 10);
        double laminar = 0.75 * PipeFlow.LaminarLimit / pipe.AnnulusReynolds(Water.MassFlow(1, 20), 30);
        double[] hotFlows = Spread(settings, now, Side.Hot, 5, from: turbulent),
            coldFlows = Spread(settings, now, Side.Cold, 3, from: laminar / 3, to: laminar);
        driver.Pace.Steps = hotFlows.Length * coldFlows.Length;
        await driver.ArrangeAsync(Arrangement.Counter);

        List<Point> points = [];
        foreach ((int row, double cold) in coldFlows.Index())
        {
            foreach (double hot in row % 2 == 0 ? hotFlows : hotFlows.Reverse())
            {
                driver.Begin(
                    $"Point {points.Count + 1} of {driver.Pace.Steps}: hot {hot:0.00}, cold {cold:0.00} L/min"
                );
                await taker.SetFlowsAsync(hot, cold);
                points.Add(
                    await taker.MeasureAsync($"{points.Count + 1}", Arrangement.Counter) with
                    {
                        Group = $"cold {cold:0.00} L/min",
                    }
                );
            }
        }

        return points;
    }

    private static double[] Spread(
        RigSettings settings,
        SampleRecord? now,
        Side side,
        int count,
        double from = 0,
        double to = double.MaxValue
    )
    {
        if (!settings.HasPump(side))
            return [now?[Field.HotFlow + (int)side] is > 0 and var tap ? tap : 1];
        (double least, double most) = FlowRange(settings, side);
        (least, most) = (
            from < 0.8 * most ? Math.Max(least, from) : least,
            to > 1.2 * least ? Math.Min(most, to) : most
        );
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(step => Math.Round(least * Math.Pow(most / least, step / (count - 1.0)), 2))
                .Distinct(),
        ];
    }
}
