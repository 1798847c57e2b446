using System.Text.Json.Nodes;
using HxController.Lab.Analysis;
using HxController.Lab.Comparisons;
using HxController.Lab.Experiments;
using HxController.Lab.Runs;
using HxController.Monitor.Boards;
using HxController.Monitor.Simulated;
using HxController.Simulation.RealTime;
using HxController.Simulation.Trials;
using HxController.Tables.Points;
using HxController.VirtualRig;

namespace HxController.Tests.Monitor.Settings;

/// <summary>The three documented rigs.</summary>
public sealed class PresetTests
{
    [Theory]
    [InlineData("reference", 0, 0)]
    [InlineData("starter", 2, 3)]
    public async Task The_comparison_gives_its_verdict_and_asks_only_for_the_work_that_the_rig_needs(
        string preset,
        int prompts,
        int tapReminders
    )
    {
        CommandResult ran = await Hxctl.RunAsync($"experiment compare --demo --preset {preset} --json");
        Assert.Equal("counter", (string?)ran.Json["comparison"]!["winner"]);
        Assert.DoesNotContain("Warning", ran.Error);
        Assert.Equal(prompts, ran.Error.Split("swap the cold hoses").Length - 1);
        Assert.Equal(tapReminders, ran.Error.Split("The pumps are off. Close the tap.").Length - 1);
    }

    [Fact]
    public async Task Two_probes_find_that_copper_and_aluminium_tie_and_say_why()
    {
        JsonNode result = await Hxctl.JsonAsync($"experiment tubes --demo --preset two-probe");
        Assert.Equal(
            ["Before, copper", "After, aluminium"],
            result["runs"]!.AsArray().Select(run => (string?)run!["name"])
        );
        Assert.Equal("cannotTell", (string?)result["comparison"]!["verdict"]);
        Assert.InRange((double)result["comparison"]!["interval"]!, 0.1, 0.25);
        Assert.Contains("cold inlet was entered by hand", result["assumptions"]!.ToJsonString());

        // 300 W/m²K times 1 mm, over 400 W/m K.
        Assert.Matches(@"is 0\.0[78] % of the resistance in copper", (string?)result["conclusion"]![2]);
    }

    [Fact]
    public async Task Two_probes_see_a_tube_that_passes_half_as_much()
    {
        SimulatedRig rig = Start(VirtualRigOptions.Design("two-probe", ideal: false));
        List<PointAnalysis> found = await AnsweringPromptsAsync(rig, async driver =>
        {
            var taker = new SteadyPointMeasurer(driver, probesAreCalibrated: false);
            async Task<PointAnalysis> MeasureAsync(string name) =>
                new(await taker.MeasureAsync(name, Arrangement.Counter) with { Group = name }, driver.Settings.Basis);
            await taker.SetFlowsAsync(1.5, 0.8);
            PointAnalysis clean = await MeasureAsync("clean");
            rig.Bench.Plant.UaFactor = 0.5;
            return new List<PointAnalysis> { clean, await MeasureAsync("fouled") };
        });
        PerformanceComparison comparison = RunComparer.Compare(found)!;
        Assert.Equal(ComparisonVerdict.First, comparison.Verdict);
        Assert.Equal(-0.5, comparison.Difference.Value, comparison.Difference.Interval);
    }

    [Fact]
    public async Task Before_its_pump_has_been_timed_the_starter_takes_the_hot_flow_from_the_balance()
    {
        VirtualRigDefinition design = VirtualRigOptions.Design("starter", ideal: false);
        design.Settings.PumpCurves[(int)Side.Hot] = [];
        SimulatedRig rig = Start(design);
        List<SteadyPoint> points = await AnsweringPromptsAsync(rig, driver =>
            new ExperimentProcedures(driver, probesAreCalibrated: false).CompareAsync(1, 0.4)
        );
        List<PointAnalysis> found = points.ConvertAll(point => new PointAnalysis(point, HeatRateBasis.Mean));
        Assert.Equal(ComparisonVerdict.Counter, ArrangementComparer.Compare(found)?.Verdict);
        Assert.Equal(rig.Bench.Plant.Hot.Flow, found[1].ImpliedFlow!.Value, found[1].ImpliedFlow!.Interval);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task With_two_probes_the_interval_holds_the_true_UA_although_both_inlets_are_misstated(int seed)
    {
        VirtualRigDefinition design = VirtualRigOptions.Design("two-probe", ideal: false);
        (design.Settings.StatedHotIn, design.Settings.StatedColdIn) = (55.5, 19.5);
        SimulatedRig rig = Start(design, seed);
        PointAnalysis found = await AnsweringPromptsAsync(rig, async driver =>
        {
            var taker = new SteadyPointMeasurer(driver, probesAreCalibrated: false);
            await taker.SetFlowsAsync(1.5, 0.8);
            return new PointAnalysis(await taker.MeasureAsync("", Arrangement.Counter), driver.Settings.Basis);
        });
        Assert.Equal(rig.Bench.Plant.Ua, found.Ua!.Value, found.Ua.Interval);
    }

    [Fact]
    public void Two_probes_raise_no_fault_and_give_figures_even_while_the_tank_cools()
    {
        VirtualRigDefinition design = VirtualRigOptions.Design("two-probe", ideal: false);
        SimulatedRig rig = Start(design);
        rig.Do(design.Start);
        Assert.All(rig.Record(1800, rig.FaultNames), Assert.Empty);
        Assert.True(rig.Sample.IsKnown(Field.Effectiveness));
        Assert.Null(rig.Try("""{"settings":{"statedHotIn":51}}"""));
        rig.Step();
        Assert.Equal(51, rig.Value(Field.HotIn));
        Assert.Contains("has no hotIn probe", rig.Try("""{"mode":"off","nameProbe":"hotIn"}"""));
    }

    [Theory]
    [InlineData(53.3)]
    [InlineData(57)]
    public void A_hot_inlet_that_is_misstated_does_not_spoil_the_rigs_own_UA_or_its_first_start(double stated)
    {
        VirtualRigDefinition design = VirtualRigOptions.Design("two-probe", ideal: false);
        design.Settings.StatedHotIn = stated;
        SimulatedRig rig = Start(design);
        rig.Do(design.Start);
        rig.SecondsUntil(() => rig.Sample.Steady);
        Check.Within(rig.Bench.Plant.Ua, rig.Value(Field.Ua), 0.15);
        Assert.False(rig.Sample.IsKnown(Field.HotHeatRate) || rig.Sample.IsKnown(Field.Imbalance));
        var link = new SimulatedLink(rig);
        Assert.StartsWith("6 Heat   ok", new FirstStartChecklist(rig.Record(10, () => link.Latest)).Lines().Last());
    }

    [Fact]
    public async Task A_rig_with_neither_panel_nor_network_gets_a_warning()
    {
        using var folder = new TempFolder();
        Task<CommandResult> ProvisionAsync(string preset) =>
            Hxctl.RunAsync($"provision --port X --preset {preset} --data {folder.Path}");
        Assert.Contains("add --ssid", (await ProvisionAsync("starter")).Error);
        Assert.DoesNotContain("Warning", (await ProvisionAsync("reference")).Error);
    }

    [Fact]
    public void A_demo_offers_no_fault_of_a_part_that_its_rig_lacks()
    {
        IEnumerable<string> Withheld(string preset) =>
            InjectableFault
                .All.Where(injected => !injected.AppliesTo(VirtualRigOptions.Design(preset, ideal: false)))
                .Select(injected => injected.Name);
        Assert.Empty(Withheld("reference"));
        Assert.Equal(["Dry pump, noisy meter", "Dead valve relays", "Siphon", "Leak"], Withheld("starter"));
    }

    [Fact]
    public void With_no_inlet_probe_an_outlet_still_guards_the_temperature()
    {
        VirtualRigDefinition design = VirtualRigOptions.Design("two-probe", ideal: false);
        SimulatedRig rig = Start(design);
        rig.Bench.Plant.Hot.Supply = 75;
        rig.Do(design.Start);
        rig.SecondsUntil(rig.IsSafe, limit: 60);
        Assert.Contains("overTemperature", rig.FaultNames());
    }

    [Fact]
    public async Task Two_probes_can_be_calibrated()
    {
        SimulatedRig rig = Start(VirtualRigOptions.Design("two-probe", ideal: false));
        (rig.Probe(ProbeRole.HotOut).Offset, rig.Probe(ProbeRole.ColdOut).Offset) = (0.3, -0.1);
        Array.ForEach(rig.Bench.Probes, probe => probe.HeldAt = Reading.Of(35));
        ProbeCalibrationResult done = await AnsweringPromptsAsync(rig, driver =>
            ProbeCalibration.RunAsync(driver, null)
        );
        Assert.All(done.Offsets.Zip([0, -0.2, 0, 0.2]), offset => Assert.Equal(offset.Second, offset.First, 0.05));
    }

    [Fact]
    public void The_starter_holds_its_target()
    {
        VirtualRigDefinition design = VirtualRigOptions.Design("starter", ideal: false);
        SimulatedRig rig = Start(design);
        rig.Do(design.Start);
        rig.Run(900);
        Assert.Equal(rig.Value(Field.Target), rig.Record(200, () => rig.Value(Field.ColdOut)).Average(), 0.15);
        Assert.Empty(rig.FaultNames());
    }

    [Fact]
    public async Task A_file_of_settings_is_laid_over_a_preset()
    {
        using var folder = new TempFolder();
        string mine = folder.Write("mine.json", """{"length": "1.2 m"}""");
        await Hxctl.RunAsync(
            $"provision --port X --preset starter --settings {mine} --data {folder.Path} --output {folder.Path}"
        );
        JsonNode written = JsonNode.Parse(await File.ReadAllTextAsync(folder.File("provision.json")))!["settings"]!;
        Assert.Equal(
            (1.2, "hand", false),
            ((double)written["length"]!, (string?)written["valves"], (bool)written["display"]!)
        );
    }

    private static SimulatedRig Start(VirtualRigDefinition design, int seed = 1)
    {
        var rig = new SimulatedRig(design.Settings, new VirtualBench(design.Settings, design.Build, seed));
        rig.Step();
        return rig;
    }

    private static async Task<T> AnsweringPromptsAsync<T>(SimulatedRig rig, Func<ExperimentRigDriver, Task<T>> run)
    {
        using var experiment = new Experiment(RunKind.Compare);
        Task<T> running = run(new ExperimentRigDriver(new SimulatedLink(rig), experiment));
        await Wait.UntilAsync(() =>
        {
            experiment.Continue();
            return running.IsCompleted;
        });
        return await running;
    }
}
