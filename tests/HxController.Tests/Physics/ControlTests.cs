using HxController.Control;
using HxController.Monitor.ControlBench;
using HxController.VirtualRig;

namespace HxController.Tests.Physics;

public class ControlTests
{
    [Theory]
    [InlineData("model")]
    [InlineData("pid")]
    public void It_holds_40_follows_a_new_target_and_comes_back_after_a_changeover(string controller)
    {
        Simulation rig = TestRig.New(probeError: 0.25);
        foreach (
            (string command, double target) in new[]
            {
                ($$$"""{"mode":"auto","settings":{"controller":"{{{controller}}}"}}""", 40),
                ("""{"target":43}""", 43),
                ("""{"arrangement":"parallel"}""", 43),
            }
        )
        {
            rig.Do(command);
            rig.Run(20);
            Assert.False(rig.Sample.Steady);
            rig.Run(400);
            for (int second = 0; second < 100; second++, rig.Step())
                Assert.Equal(target, rig.Value(Field.ColdOut), 0.2);
            Assert.True(rig.Sample.Steady);
        }
    }

    [Theory]
    [InlineData("model")]
    [InlineData("pid")]
    public void Idle_time_and_changes_of_mode_gain_or_controller_cause_no_bump(string controller)
    {
        Simulation rig = TestRig.New();
        rig.Do($$$"""{"target":32,"settings":{"controller":"{{{controller}}}"}}""");
        rig.Run(1800);
        rig.Do("""{"mode":"auto"}""");
        Assert.Equal(0.3, rig.Value(Field.ColdPump), 0.02);

        rig.Do("""{"mode":"manual","coldPump":0.8}""");
        rig.Run(100);
        foreach (
            string command in new[]
            {
                """{"mode":"auto"}""",
                """{"settings":{"kp":0.1,"kd":0.3}}""",
                """{"mode":"manual"}""",
                """{"mode":"auto"}""",
                """{"settings":{"controller":"pid"}}""",
            }
        )
        {
            double before = rig.Value(Field.ColdPump);
            rig.Do(command);
            Assert.Equal(before, rig.Value(Field.ColdPump), 0.03);
        }
    }

    [Fact]
    public void The_PID_follows_its_equation_and_does_not_wind_up()
    {
        var pid = new Pid();
        pid.Retune(new PidGains(0.1, 0.01, 5));
        pid.Restart(0.5);
        Assert.Equal(0.5, pid.Update(40, 40, 1, 0.3, 1));
        Assert.Equal(0.5 + 0.1 * 2 + 0.01 * 2, pid.Update(42, 40, 1, 0.3, 1), 1e-12);
        Assert.Equal(0.72, pid.Update(99, 0, 0, 0.3, 1), 1e-12);
        for (int second = 0; second < 5000; second++)
            pid.Update(42, 40, 1, 0.3, 1);
        Assert.Equal(0.8, pid.Update(40, 40, 1, 0.3, 1), 1e-12);
    }

    [Theory]
    [InlineData(24, "Lower the hot flow")]
    [InlineData(53, "Raise the hot flow")]
    public void A_target_out_of_reach_is_said_to_be_and_gets_the_best_flow(double target, string advice)
    {
        Scenario scenario = Scenario.BuiltIn()[0];
        var reach = new TrueReach(scenario, ScenarioEvent.Accumulate([new ScenarioEvent { At = 0 }]).Single());
        (double low, double high) = (reach.Low, reach.High);
        Simulation rig = TestRig.Running();

        void AssertEndIsKnown(bool isLow) =>
            Assert.Equal(isLow ? low : high, rig.Value(isLow ? Field.ReachLow : Field.ReachHigh), 0.3);

        // An end is known while the pump is there. From elsewhere it is an estimate.
        rig.Do($$"""{"target":{{(target < low ? high + 2 : low - 2)}}}""");
        rig.Run(600);
        AssertEndIsKnown(isLow: target > low);
        rig.Do($$"""{"target":{{target}}}""");
        rig.Run(600);
        AssertEndIsKnown(isLow: target < low);
        Assert.Equal(Math.Clamp(target, low, high), rig.Bench.Plant.Cold.Outlet, 0.1);
        Assert.True(rig.Sample.IsOutOfReach);
        Assert.Equal(high - low, rig.Value(Field.ReachHigh) - rig.Value(Field.ReachLow), 1.0);
        rig.SecondsUntil(() => rig.Screen().Contains(advice, StringComparison.Ordinal), 10);
        rig.Do("""{"target":40}""");
        Assert.InRange(rig.SecondsUntil(() => Math.Abs(rig.Bench.Plant.Cold.Outlet - 40) < 0.5), 1, 45);
    }

    [Fact]
    public void It_holds_targets_on_both_sides_of_the_reversal_where_the_tube_turns_turbulent()
    {
        Simulation rig = TestRig.Running();
        rig.Do("""{"outlet":"hotOut","pump":"hot","coldPump":0.5}""");
        ScenarioEvent state = ScenarioEvent.Accumulate([new ScenarioEvent { At = 0, OtherPump = 0.5 }]).Single();
        double lowest = new TrueReach(Scenario.BuiltIn().Single(scenario => scenario.Name == "hot-by-hot"), state)
            .Curve[0]
            .Outlet;
        foreach (double target in new[] { 44, 37.5, 40, 36.5, 38.5, 46 })
        {
            rig.Do($$"""{"target":{{target}}}""");
            if (target < lowest - 0.3)
                rig.SecondsUntil(() => rig.Sample.IsOutOfReach, 900);
            else
                rig.Run(300);
            Assert.Equal(Math.Max(target, lowest), rig.Bench.Plant.Hot.Outlet, 0.15);
        }
    }

    [Fact]
    public void An_autotune_shows_progress_and_saves_gains_that_hold_the_target()
    {
        Simulation rig = TestRig.Running(
            new RigSettings
            {
                Controller = Controller.Pid,
                Kp = 0,
                Ki = 0,
                Kd = 0,
            },
            60
        );
        rig.Do("""{"autotune":true}""");
        rig.SecondsUntil(() => rig.Sample[Field.AutotuneProgress].Or(0) > 0.5);
        rig.SecondsUntil(() => !rig.Sample.IsKnown(Field.AutotuneProgress));
        Assert.StartsWith("saved", rig.Firmware.Status.AutotuneResult);
        rig.PowerCycle();
        rig.Do("""{"mode":"auto","target":42}""");
        rig.Run(600);
        for (int second = 0; second < 60; second++, rig.Step())
            Assert.Equal(42, rig.Value(Field.ColdOut), 0.2);
        Assert.Equal(
            rig.Value(Field.ColdPump),
            rig.Value(Field.PTerm) + rig.Value(Field.ITerm) + rig.Value(Field.DTerm),
            0.002
        );
    }

    [Theory]
    [InlineData(54, 55, "stayed below the target for 300 s")]
    [InlineData(40, 65, "left mode auto")]
    public void An_autotune_that_cannot_finish_says_why_and_keeps_the_old_gains(
        double target,
        double bath,
        string reason
    )
    {
        Simulation rig = TestRig.Running();
        rig.Do($$"""{"target":{{target}},"autotune":true}""");
        rig.Bench.Plant.Hot.Supply = bath;
        rig.SecondsUntil(() => !rig.Sample.IsKnown(Field.AutotuneProgress), 305);
        Assert.Contains(reason, rig.Firmware.Status.AutotuneResult);
        Assert.Equal(new RigSettings().Kp, rig.Firmware.Status.Settings.Kp);
    }

    [Fact]
    public async Task The_benchmark_meets_its_marks()
    {
        using var folder = new TempFolder();

        // In a process of its own, which is not slowed by the instrumentation.
        using Child bench = Child.Hxctl("bench", "control", "--json", "--traces", folder.Path);
        await bench.Process.WaitForExitAsync();
        var report = System.Text.Json.Nodes.JsonNode.Parse(
            bench.Output[bench.Output.IndexOf('{', StringComparison.Ordinal)..(bench.Output.LastIndexOf('}') + 1)]
        )!;
        var scenarios = report["scenarios"]!.AsArray();
        double[] Of(string controller, string figure) =>
            [.. scenarios.Select(scenario => (double)scenario![controller]![figure]!)];
        double Ratio(string baseline) =>
            Math.Exp(Of(baseline, "iae").Zip(Of("model", "iae"), (theirs, ours) => Math.Log(theirs / ours)).Average());

        Assert.Equal(8, scenarios.Count);
        Assert.True(Ratio("bestFixed") >= 1.5 && Ratio("relay") >= 2.5);
        Assert.All(Of("model", "iae").Zip(Of("bestFixed", "iae")), pair =>
            Assert.True(pair.First <= 1.1 * pair.Second)
        );
        Assert.True(Of("model", "overshoot").Max() <= 1 && Of("model", "settledError").Max() <= 0.15);
        Assert.True(Of("model", "pumpTravel").Sum() <= 1.5 * Of("bestFixed", "pumpTravel").Sum());
        Assert.Equal(2301, File.ReadAllLines(folder.File("changeover.csv")).Length);
        Assert.Equal("svg", System.Xml.Linq.XDocument.Load(folder.File("changeover.svg")).Root!.Name.LocalName);
    }

    [Fact]
    public void The_loop_settles_on_rigs_drawn_at_random() =>
        Assert.All(RandomScenarios.Draw(RigFamily.Ideal, 16, seed: 77), scenario =>
        {
            Score score = new Trial(scenario, null).Run();
            Assert.True(score is { Stopped: false, SettledError: <= 0.15 }, $"{scenario.Name}: {score}");
        });

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void The_loop_settles_where_a_stream_is_turning_turbulent(int number)
    {
        string json = File.ReadAllText(Repo.Data($"scenarios/turning-turbulent-{number}.json"));
        Assert.InRange(new Trial(Scenario.Parse("", json), null).Run().SettledError, 0, 0.15);
    }

    [Fact]
    public void A_trace_is_scored_as_the_format_defines()
    {
        var scenario = new Scenario
        {
            Outlet = "coldOut",
            Pump = "cold",
            Duration = 5,
            ScoreFrom = 2,
            Events = [new() { At = 0 }, new() { At = 2 }],
        };
        Score score = Trial.Measure(
            [
                new(40, 30, 0.9, true),
                new(40, 40, 0.5, true),
                new(44, 41, 0.3, true),
                new(44, 44.5, 0.4, true),
                new(44, 44, 0.4, true),
            ],
            scenario
        );
        Assert.Equal((3.5, 0.5, 0.3), (score.Iae, score.Overshoot, Math.Round(score.PumpTravel, 9)));
    }

    [Theory]
    [InlineData(
        """{"outlet":"coldOut","pump":"cold","duration":9.0,"events":[{"at":0,"targt":4}]}""",
        "events[0].targt: there is no such field"
    )]
    [InlineData(
        """{"outlet":"out","pump":"cold","duration":9,"events":[{"at":0,"target":4}]}""",
        "outlet must be hotOut or coldOut"
    )]
    [InlineData(
        """{"outlet":"coldOut","pump":"cold","duration":9,"rig":{"length":-1},"events":[{"at":0,"target":4}]}""",
        "length must be from 0.1 to 30"
    )]
    [InlineData(
        """{"outlet":"coldOut","pump":"cold","duration":9,"rig":{"bath":"kettle"},"events":[{"at":0,"target":4}]}""",
        "rig.bath: it must be one of ideal, thermostat, tank"
    )]
    [InlineData(
        """{"outlet":"coldOut","pump":"cold","duration":9,"rig":{"hot":{"deadBand":2}},"events":[{"at":0,"target":4}]}""",
        "hot.deadBand must be from 0 to 0.7"
    )]
    [InlineData("""{"outlet":"coldOut","pump":"cold","duration":9,"events":[]}""", "the first event")]
    public async Task A_mistake_in_a_scenario_is_named(string json, string message)
    {
        using var folder = new TempFolder();
        Ran ran = await Tools.Hxctl("bench", "control", folder.Write("mine.json", json));
        Assert.Equal(2, ran.Exit);
        Assert.Contains(message, ran.Error);
    }
}
