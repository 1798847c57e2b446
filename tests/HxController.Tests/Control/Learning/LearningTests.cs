using HxController.Control;
using HxController.Firmware;
using HxController.VirtualRig;

namespace HxController.Tests.Control.Learning;

/// <summary>What the firmware learns of a rig, and keeps.</summary>
public sealed class LearningTests
{
    private static readonly string[] Files = ["learned.a", "learned.b"];

    [Fact]
    public void A_dead_band_is_known_at_once_after_a_restart()
    {
        SimulatedRig rig = WithHighDeadBand();
        Assert.InRange(SecondsInDeadBandAfterStart(rig), 3, 20);
        rig.Run(400);
        rig.PowerCycle();
        rig.Step();
        Assert.Equal(0, SecondsInDeadBandAfterStart(rig));
    }

    [Theory]
    [InlineData("learned-v1")]
    [InlineData("learned-v2")]
    public void The_released_file_still_opens(string fixture)
    {
        SimulatedRig rig = WithHighDeadBand();
        foreach (string name in Files)
            rig.Bench.RunState.Write(name, File.ReadAllBytes(Repo.Data("formats/" + fixture)));
        rig.PowerCycle();
        rig.Step();
        Assert.Equal(0, SecondsInDeadBandAfterStart(rig));

        // The file holds a clean point at these flows, so even the first reading is against that.
        rig.Bench.Plant.UaFactor = 0.8;
        rig.Do("""{"mode":"manual","hotPump":0.6,"coldPump":0.6}""");
        rig.SecondsUntil(() => rig.Sample.IsKnown(Field.Fouling));
        Assert.Equal(0.2, rig.Value(Field.Fouling), 0.04);
    }

    // Both files were learned on this build, whose cold meter reads 5% low.
    [Theory]
    [InlineData("learned-v1")]
    [InlineData("learned-v2")]
    public void A_released_file_gives_the_pumps_curve_the_probes_lag_and_the_meters_ratio(string fixture)
    {
        AsBuiltRig build = TestRig.Typical(build => build.Cold.DeadBand = 0.37);
        var files = new MemoryFiles();
        files.Write(Files[0], File.ReadAllBytes(Repo.Data("formats/" + fixture)));
        var observer = new ModelObserver(build.Settings());
        var gauge = new FoulingEstimator();

        new LearnedModelStore(files).Restore(build.Settings(), observer, gauge);

        RigModel model = observer.Model;
        Assert.Equal(0.95 * build.Cold.FlowAt(0.6), model.Cold.Pump.FlowAt(0.6), 0.05);
        Assert.Equal(build.ProbeLag + build.WellLag, model.ProbeLag, 3.0);
        Assert.Equal(1.05 / 0.95, model.Cold.RatePerFlow / model.Hot.RatePerFlow, 0.05);
        Assert.Equal(2, gauge.Points.Count);
    }

    [Fact]
    public void A_file_that_is_whole_but_holds_nonsense_gives_a_model_that_can_run()
    {
        var settings = new RigSettings();
        var store = new LearnedModelStore(new MemoryFiles());
        var saved = new ModelObserver(settings);
        saved.Model.ProbeLag = saved.Model.Cold.HeatCapacity = saved.Model.Cold.RatePerFlow = 0;
        Array.Clear(saved.Model.Cold.Film.Curve.Y);
        store.Save(settings, saved, new FoulingEstimator());
        var restored = new ModelObserver(settings);

        store.Restore(settings, restored, new FoulingEstimator());

        StreamModel cold = restored.Model.Cold;
        double[] divisors =
        [
            restored.Model.ProbeLag,
            cold.HeatCapacity,
            cold.RatePerFlow,
            cold.Film.Conductance(1, 30),
        ];
        Assert.All(divisors, divisor => Assert.True(divisor > 0));
    }

    [Theory]
    [InlineData("""{"settings":{"length":2}}""", null)]
    [InlineData("{}", "HX1 torn")]
    public void What_was_learned_of_another_tube_or_cannot_be_read_is_learned_again(string command, string? damage)
    {
        SimulatedRig rig = WithHighDeadBand();
        foreach (string name in Files)
            rig.Bench.RunState.Write(
                name,
                damage == null ? File.ReadAllBytes(Repo.Data("formats/learned-v1")) : Ascii.Bytes(damage)
            );
        rig.Do(command);
        rig.PowerCycle();
        rig.Step();
        Assert.InRange(SecondsInDeadBandAfterStart(rig), 3, 20);
        Assert.Empty(rig.FaultNames());
    }

    [Fact]
    public void It_is_saved_three_times_an_hour_and_never_while_the_rig_is_off()
    {
        SimulatedRig rig = TestRig.Built(TestRig.Typical(), """{"mode":"auto"}""");
        int SavesIn(int seconds) => rig.Record(seconds, () => rig.Bench.RunState.Read(Files[0])).Distinct().Count() - 1;
        Assert.Equal(3, SavesIn(3600));
        rig.Do("""{"mode":"off"}""");
        rig.Run(1200);
        Assert.Equal(0, SavesIn(3600));
    }

    [Fact]
    public void The_reach_comes_near_the_truth_once_the_pump_has_been_to_both_ends()
    {
        SimulatedRig rig = TestRig.Built(TestRig.Typical(), """{"mode":"manual","hotPump":0.4,"coldPump":1}""");
        rig.Run(400);
        double lowest = rig.Record(300, () => rig.Bench.Plant.Cold.Outlet).Average();
        rig.Do("""{"coldPump":0.3}""");
        rig.Run(400);
        double highest = rig.Record(300, () => rig.Bench.Plant.Cold.Outlet).Average();
        rig.Do("""{"mode":"auto","target":33}""");
        rig.Run(300);
        Assert.Equal(lowest, rig.Value(Field.ReachLow), 1.0);
        Assert.Equal(highest, rig.Value(Field.ReachHigh), 1.0);
    }

    private static SimulatedRig WithHighDeadBand() =>
        TestRig.Built(TestRig.Typical(build => build.Cold.DeadBand = 0.37), "{}");

    // From the second tick on: the first eases in from minDuty.
    private static int SecondsInDeadBandAfterStart(SimulatedRig rig)
    {
        rig.Do("""{"clearFaults":true,"mode":"auto","target":46}""");
        rig.Step();
        return rig.Record(30, () => rig.Value(Field.ColdPump)).Count(duty => duty <= 0.37);
    }

    [Fact]
    public void The_file_is_read_back_when_the_gauge_is_full()
    {
        var settings = new RigSettings();
        var store = new LearnedModelStore(new MemoryFiles());
        FoulingEstimator full = new();
        FoulingEstimator restored = new();
        for (int flow = 1; flow <= FoulingEstimator.MostPoints; flow++)
            full.Points.Add(new FoulingReferencePoint([flow, 1, 0.4, 0.4, 0.5, 0.5, 100, 1]));

        store.Save(settings, new PumpRegulator(settings).Observer, full);
        store.Restore(settings, new PumpRegulator(settings).Observer, restored);

        Assert.Equal(FoulingEstimator.MostPoints, restored.Points.Count);
    }
}
