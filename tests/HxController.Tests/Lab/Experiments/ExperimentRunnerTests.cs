using System.Text.Json.Nodes;
using ClosedXML.Excel;
using HxController.Firmware;
using HxController.Lab.Comparisons;
using HxController.Lab.Experiments;
using HxController.Lab.Runs;
using HxController.Recording.Rigs;
using HxController.Simulation.RealTime;

namespace HxController.Tests.Lab.Experiments;

/// <summary>Each experiment, on a virtual rig behind a real broker and log.</summary>
public sealed class ExperimentRunnerTests : IAsyncLifetime
{
    private TestMonitor monitor = null!;

    private RealTimeVirtualRig Rig => monitor.Part<VirtualRigRegistry>().Rigs[0];

    private RigState State => monitor.Part<RigRegistry>().Find("demo-1")!;

    public async Task InitializeAsync() => monitor = await TestMonitor.WithRigAsync(speed: 200);

    public async Task DisposeAsync() => await monitor.DisposeAsync();

    [Theory]
    [InlineData(1.0)]
    [InlineData(0.7)]
    public async Task With_calibrated_probes_the_Wilson_plot_recovers_both_films(double factor)
    {
        Rig.Request(simulation => simulation.Bench.Plant.UaFactor = factor);
        ProbeCalibrationResult calibration = (await RunAsync(RunKind.Calibrate)).Run.Data.Calibration!;
        double[] errors = [.. Rig.Simulation.Bench.Probes.Select(probe => probe.Offset)];
        Assert.All(errors.Zip(calibration.Offsets), probe =>
            Assert.Equal(errors.Average(), probe.First + probe.Second, 0.04)
        );

        RunResults sweep = await RunAsync(RunKind.Sweep);
        Assert.Equal(0.1 / Math.Sqrt(3), sweep.Points[0].Point.Readings[0].Systematic);
        Assert.Equal(3, sweep.WilsonPlots.Count);
        Assert.All(sweep.WilsonPlots, plot =>
        {
            Check.Within(factor, plot.TubeFactor.Value, 0.1);
            Check.Within(factor, plot.AnnulusFactor.Value, 0.1);
        });
    }

    [Fact]
    public async Task Two_runs_tell_a_fouled_tube_from_a_clean_one_but_not_a_tube_from_itself()
    {
        long clean = (await RunAsync(RunKind.Compare)).Run.Id;
        long again = (await RunAsync(RunKind.Compare)).Run.Id;
        Rig.Request(simulation => simulation.Bench.Plant.UaFactor = 0.8);
        long fouled = (await RunAsync(RunKind.Compare)).Run.Id;
        PerformanceComparison Between(long first, long second) =>
            new RunResults(monitor.Part<RunStore>().Compare(first, second)).Comparison!;
        Assert.Equal(
            (ComparisonVerdict.CannotTell, ComparisonVerdict.First),
            (Between(clean, again).Verdict, Between(clean, fouled).Verdict)
        );
        Assert.Equal(-0.2, Between(clean, fouled).Difference.Value, 0.02);
    }

    [Fact]
    public async Task A_tube_changed_at_the_prompt_is_compared_with_the_first()
    {
        RunResults results = await RunAsync(RunKind.TwoRuns, async _ =>
        {
            Assert.True(
                (
                    await monitor
                        .Part<CommandSender>()
                        .SendAsync("demo-1", new { settings = new { tubeMaterial = "stainless" } })
                ).Accepted
            );
            await Wait.UntilAsync(() => State.Info!.Settings!.TubeMaterial == WallMaterial.Stainless);
        });

        // The wall adds ln(9.5/8.3) / (2π 3 m) × (1/14.9 − 1/401) K/W.
        double ua = results.Points[0].Ua!.Value;
        double expected = 1 / (1 + ua * 4.63e-4) - 1;
        Assert.Equal(expected, results.Comparison!.Difference.Value, 0.01);
        Assert.Equal("“Before, copper” has the higher U.", results.Conclusion[0]);
    }

    [Fact]
    public async Task With_hand_valves_it_prompts_with_the_pumps_off()
    {
        Assert.True(
            (
                await monitor
                    .Part<CommandSender>()
                    .SendAsync("demo-1", new { mode = "off", settings = new { valves = "hand" } })
            ).Accepted
        );
        await Wait.UntilAsync(() => State.Info!.Settings!.HandValves);
        List<string> prompts = [];
        RunResults results = await RunAsync(RunKind.Compare, prompt =>
        {
            Assert.True(Rig.Simulation.OutputsAreOff());
            prompts.Add(prompt);
            return Task.CompletedTask;
        });
        Assert.Equal(2, prompts.Distinct().Count());
        Assert.Equal(ComparisonVerdict.Counter, results.Comparison!.Verdict);
    }

    [Theory]
    [InlineData("button", "Stopped. The pumps are off.")]
    [InlineData("fault", "Emergency stop")]
    [InlineData("reboot", "The rig")]
    public async Task An_experiment_that_is_stopped_or_fails_leaves_the_rig_safe(string how, string message)
    {
        Experiment experiment = monitor.Part<ExperimentRunner>().Start("demo-1", new ExperimentRequest(RunKind.Sweep));
        await Wait.UntilAsync(() => State.Latest!.Mode == Mode.Manual);
        Assert.False(
            (
                await monitor.Http.PostAsync("api/rigs/demo-1/experiment", new StringContent("""{"kind":"compare"}"""))
            ).IsSuccessStatusCode
        );
        if (how == "button")
            await monitor.Http.PostAsync("api/rigs/demo-1/experiment/stop", null);
        else
            Rig.Request(
                how == "fault"
                    ? simulation => simulation.Bench.Wiring.Write(Pin.StopReleased, false)
                    : simulation => simulation.Restart()
            );
        await experiment.Finished;
        Assert.Equal(ExperimentStage.Failed, experiment.Progress.Stage);
        Assert.Contains(message, experiment.Progress.Activity);
        Assert.True(Rig.Simulation.IsSafe());
    }

    private async Task<RunResults> RunAsync(RunKind kind, Func<string, Task>? onPrompt = null)
    {
        Experiment experiment = monitor.Part<ExperimentRunner>().Start("demo-1", new ExperimentRequest(kind));
        await Wait.UntilAsync(async () =>
        {
            if (experiment.Progress.Prompt is not { } prompt)
                return experiment.Finished.IsCompleted;
            if (onPrompt != null)
                await onPrompt(prompt);
            experiment.Continue();
            return false;
        });
        Assert.True(experiment.Progress.Stage == ExperimentStage.Done, experiment.Progress.Activity);
        await Wait.UntilAsync(() =>
            State.Info!.Settings!.Offsets.SequenceEqual(Rig.Simulation.Firmware.Status.Settings.Offsets)
        );
        return new RunResults(monitor.Part<RunStore>().Find(experiment.Progress.Run!.Value)!);
    }
}
