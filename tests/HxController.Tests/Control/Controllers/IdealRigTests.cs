using System.Text.Json.Nodes;
using HxController.Control;
using HxController.Simulation.Generators;
using HxController.Simulation.Scenarios;
using HxController.Simulation.Trials;
using HxController.VirtualRig;

namespace HxController.Tests.Control.Controllers;

/// <summary>Both controllers, on rigs that are as the firmware has been told.</summary>
public sealed class IdealRigTests
{
    [Theory]
    [InlineData("model")]
    [InlineData("pid")]
    public void It_holds_40_follows_a_new_target_and_comes_back_after_a_changeover(string controller)
    {
        SimulatedRig rig = TestRig.New(probeError: 0.25);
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
        SimulatedRig rig = TestRig.New();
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
    public void The_loop_settles_on_rigs_drawn_at_random() =>
        Assert.All(RandomScenarioGenerator.Draw(RigFamily.Ideal, 16, seed: 77), scenario =>
        {
            ControlScore score = new ScenarioTrial(scenario, null).Run();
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
        Assert.InRange(new ScenarioTrial(ScenarioFile.Parse("", json), null).Run().SettledError, 0, 0.15);
    }
}
