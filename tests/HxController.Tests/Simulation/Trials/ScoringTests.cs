using HxController.Simulation.Generators;
using HxController.Simulation.Scenarios;
using HxController.Simulation.Trials;
using HxController.VirtualRig;

namespace HxController.Tests.Simulation.Trials;

/// <summary>How a trial and a hold are judged.</summary>
public sealed class ScoringTests
{
    [Theory]
    [InlineData(0.4, 0, true, false)]
    [InlineData(0, 0.35, false, true)]
    [InlineData(0.25, 0.25, false, false)]
    public void A_hold_is_judged_by_its_mean_and_its_span(double bias, double amplitude, bool off, bool hunts)
    {
        var hold = new SetpointHoldResult("", "", bias, 2 * amplitude, 0, false, false);
        Assert.Equal((off, hunts), (hold.Off, hold.Hunts));
    }

    [Fact]
    public void A_hold_that_a_weak_PID_cannot_finish_fails()
    {
        Scenario hold = SetpointHoldTrial.Draw(RigFamily.AsBuilt, 0, seed: 77);
        var trial = new ScenarioTrial(hold, new(0, 0, 0));
        trial.Run();
        Assert.True(
            SetpointHoldTrial.Judge(hold, trial.Trace, SetpointHoldTrial.CycleBeyondReach(hold), trial.Stopped).Off
        );
    }

    [Fact]
    public void A_trace_is_scored_as_the_format_defines()
    {
        var scenario = new Scenario
        {
            Outlet = Side.Cold,
            Pump = Side.Cold,
            Duration = 5,
            ScoreFrom = 2,
            Events = [new() { At = 0 }, new() { At = 2 }],
        };
        ControlScore score = ControlScore.Of(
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
}
