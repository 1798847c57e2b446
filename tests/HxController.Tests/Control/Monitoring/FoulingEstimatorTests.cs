using HxController.Simulation.Trials;
using HxController.VirtualRig;

namespace HxController.Tests.Control.Monitoring;

/// <summary>What a sample's <c>fouling</c> reads.</summary>
public sealed class FoulingEstimatorTests
{
    private const string Manual = """{"mode":"manual","hotPump":0.55,"coldPump":0.4}""";

    [Fact]
    public void At_like_flows_it_is_the_share_of_UA_lost()
    {
        SimulatedRig rig = TestRig.New();
        rig.Do(Manual);
        rig.Run(600);
        Assert.Equal(0, rig.Value(Field.Fouling), 0.03);
        rig.Bench.Plant.UaFactor = 0.75;
        rig.Run(600);
        Assert.Equal(0.25, rig.Value(Field.Fouling), 0.03);
    }

    [Fact]
    public void It_follows_the_flow_to_which_control_is_driven()
    {
        SimulatedRig rig = TestRig.Running(seconds: 600);
        Assert.Equal(0, rig.Value(Field.Fouling), 0.03);
        rig.Bench.Plant.UaFactor = 0.8;
        rig.Run(2400);
        Assert.InRange(rig.Value(Field.Fouling), 0.1, 0.3);
    }

    [Fact]
    public void It_is_null_until_there_is_a_clean_state_to_compare_with()
    {
        SimulatedRig rig = TestRig.Built(TestRig.Typical(), Manual);
        Assert.DoesNotContain(true, rig.Record(200, () => rig.Sample.IsKnown(Field.Fouling)));
        rig.Run(700);
        rig.Bench.Plant.UaFactor = 0.8;
        rig.Run(900);
        rig.Do("""{"hotPump":0.9,"coldPump":0.9}""");
        Assert.DoesNotContain(true, rig.Record(1200, () => rig.Sample.IsKnown(Field.Fouling)));
    }

    [Fact]
    public void A_tube_that_is_said_to_be_clean_becomes_the_reference_and_stays_so_over_a_restart()
    {
        SimulatedRig rig = TestRig.Built(TestRig.Typical(), Manual);
        rig.Run(900);
        rig.Bench.Plant.UaFactor = 1.3;
        rig.Do("""{"settings":{"cleanUaFactor":1}}""");
        rig.PowerCycle();
        rig.Step();
        rig.Do(Manual);
        rig.Run(900);
        Assert.Equal(0, rig.Value(Field.Fouling), 0.03);
    }

    // On these rigs the bath carries the controlled flow through the transition.
    [Theory]
    [InlineData(64)]
    [InlineData(81)]
    [InlineData(93)]
    public void A_clean_tube_does_not_read_fouled_where_its_film_turns_turbulent(int rig) =>
        Assert.InRange(FoulingTrial.Run(rig, seed: 2026).CleanWorst!.Value, -0.1, 0.1);

    [Fact]
    public void On_random_rigs_a_clean_tube_reads_clean_at_every_flow_and_a_fouled_one_reads_fouled() =>
        Assert.All(Enumerable.Range(0, 6).Select(index => FoulingTrial.Run(index, seed: 77)), rig =>
        {
            Assert.InRange(rig.CleanWorst!.Value, -0.1, 0.1);
            Assert.InRange(rig.AtKnownFlows!.Value, 0.1, 0.3);
        });
}
