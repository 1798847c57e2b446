using HxController.Control;
using HxController.Monitor.Analysis;
using HxController.Monitor.Runs;
using HxController.Monitor.Samples;

namespace HxController.Monitor.Experiments;

/// <summary>The experiments themselves.</summary>
internal static class Procedures
{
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

    public static async Task<List<Point>> CompareAsync(Bench bench, double hotFlow, double coldFlow)
    {
        bench.Steps = 2;
        List<Point> points = [];
        foreach (Arrangement arrangement in new[] { Arrangement.Parallel, Arrangement.Counter })
        {
            string name = Pages.Show.ArrangementName(Names.Arrangements[(int)arrangement]);
            bench.Begin($"{name}: setting the flows");
            await bench.ArrangeAsync(arrangement);

            // The second time, the flows to repeat are those that the first really had.
            await bench.SetFlowsAsync(
                points.FirstOrDefault()?.Values[Point.HotFlow] ?? hotFlow,
                points.FirstOrDefault()?.Values[Point.ColdFlow] ?? coldFlow
            );
            bench.Begin($"{name}: waiting for steady state");
            points.Add(await bench.MeasureAsync(name, arrangement));
        }

        return points;
    }

    /// <summary>One point before the tube is changed and one after, at high flows, where the wall and its fouling count most.</summary>
    public static async Task<List<Point>> ChangeTubeAsync(Bench bench, SampleRecord now)
    {
        bench.Steps = 2;
        List<Point> points = [];
        double hot = Spread(bench.Settings, now, Side.Hot, 12).TakeLast(2).First(),
            cold = Spread(bench.Settings, now, Side.Cold, 5).TakeLast(2).First();
        await bench.ArrangeAsync(Arrangement.Counter);
        foreach (string when in new[] { "Before", "After" })
        {
            if (points.Count > 0)
            {
                await bench.StopPumpsAsync();
                await bench.AskAsync(
                    "The pumps are off. Change, foul or clean the tube. If its material or size is new, enter that in the rig's settings."
                );
            }

            string name = $"{when}, {Names.Materials[(int)bench.Settings.TubeMaterial]}";
            bench.Begin($"{name}: waiting for steady state");
            await bench.SetFlowsAsync(
                points.FirstOrDefault()?.Values[Point.HotFlow] ?? hot,
                points.FirstOrDefault()?.Values[Point.ColdFlow] ?? cold
            );
            points.Add(await bench.MeasureAsync(name, Arrangement.Counter) with { Group = name });
        }

        return points;
    }

    public static async Task<List<Point>> SweepAsync(Bench bench, SampleRecord now)
    {
        RigSettings settings = bench.Settings;
        DoublePipe pipe = settings.Pipe();

        // Hot flows start where the tube is safely turbulent. Cold ones keep the annulus laminar, where its film hardly moves with temperature.
        double turbulent =
            1.15 * PipeFlow.TurbulentLimit / pipe.TubeReynolds(Water.MassFlow(1, 50), (now[Field.HotIn] ?? 55) - 10);
        double laminar = 0.75 * PipeFlow.LaminarLimit / pipe.AnnulusReynolds(Water.MassFlow(1, 20), 30);
        double[] hotFlows = Spread(settings, now, Side.Hot, 5, from: turbulent),
            coldFlows = Spread(settings, now, Side.Cold, 3, from: laminar / 3, to: laminar);
        bench.Steps = hotFlows.Length * coldFlows.Length;
        await bench.ArrangeAsync(Arrangement.Counter);

        List<Point> points = [];
        foreach ((int row, double cold) in coldFlows.Index())
        {
            foreach (double hot in row % 2 == 0 ? hotFlows : hotFlows.Reverse())
            {
                bench.Begin($"Point {points.Count + 1} of {bench.Steps}: hot {hot:0.00}, cold {cold:0.00} L/min");
                await bench.SetFlowsAsync(hot, cold);
                points.Add(
                    await bench.MeasureAsync($"{points.Count + 1}", Arrangement.Counter) with
                    {
                        Group = $"cold {cold:0.00} L/min",
                    }
                );
            }
        }

        return points;
    }

    /// <param name="bench">The rig.</param>
    /// <param name="moveProbes">Does for a virtual rig what a person does for a real one: into the bath, or back.</param>
    public static async Task<Calibration> CalibrateAsync(Bench bench, Action<bool> moveProbes)
    {
        await bench.StopPumpsAsync();
        await bench.AskAsync(
            "The pumps are off. Bundle all four probes in one cup of water at 30 to 40 °C, and keep stirring."
        );
        moveProbes(true);
        bench.Begin("Waiting for the probes to settle");

        // A cup cools, so it is the probes' differences that must hold still.
        static double Lead(SampleRecord sample, int role) =>
            sample.Numbers[role] - sample.Numbers.Take(4).Average() ?? double.NaN;
        List<SampleRecord> held = await bench.HoldAsync(60, (sample, before) =>
            Enumerable
                .Range(0, 4)
                .All(role => Math.Abs(Lead(sample, role) - Lead(before.FirstOrDefault() ?? sample, role)) <= 0.12)
        );
        bool swapped = bench.Settings.ColdProbesSwap && held[^1].Arrangement == "parallel";
        double[] read =
        [
            .. Enumerable
                .Range(0, 4)
                .Select(probe =>
                    held.Average(sample => sample.Numbers[swapped && probe >= 2 ? 5 - probe : probe]!.Value)
                    - bench.Settings.Offsets[probe]
                ),
        ];
        if (read.Max() - read.Min() > 2)
            throw new FailureException(
                $"The probes are {read.Max() - read.Min():0.0} K apart, which is more than any offset. Are all four in the bath?"
            );

        double[] offsets = [.. read.Select(reading => Math.Round(read.Average() - reading, 2) + 0.0)];
        await bench.SendAsync(
            new
            {
                settings = Enumerable
                    .Range(0, 4)
                    .ToDictionary(probe => Names.Roles[probe] + "Offset", probe => offsets[probe]),
            }
        );
        return new Calibration(bench.Settings.Probes, read, offsets);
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
