using HxController.Lab.Experiments;
using HxController.Lab.Runs;
using HxController.Recording;
using HxController.Simulation.Trials;
using HxController.VirtualRig;

namespace HxController.Tests.Lab.Experiments;

/// <summary>A point whose flows change under it, in step with a simulation.</summary>
public sealed class SteadyPointMeasurerTests : IDisposable
{
    private readonly Experiment experiment = new(RunKind.Compare);
    private readonly SimulatedRig rig = TestRig.New();

    public void Dispose() => experiment.Dispose();

    [Fact]
    public async Task Another_duty_from_the_panel_or_the_network_fails_the_point()
    {
        FailureException failure = await DisturbAsync(() => rig.Submit("""{"hotPump":0.9}"""));
        Assert.Contains("Someone changed a pump's duty", failure.Message);
    }

    [Fact]
    public async Task A_changed_flow_fails_the_point()
    {
        FailureException failure = await DisturbAsync(() => rig.Bench.Plant.PumpFactor = 0.6);
        Assert.Contains("The hot flow went from", failure.Message);
    }

    private async Task<FailureException> DisturbAsync(Action change)
    {
        var link = new SimulatedLink(rig);
        var measurer = new SteadyPointMeasurer(new ExperimentRigDriver(link, experiment), probesAreCalibrated: false);
        await measurer.SetFlowsAsync(hot: 1.5, cold: 1);
        int due = rig.Sample.Seq + 35;
        link.BeforeSecond = () =>
        {
            if (rig.Sample.Seq == due)
                change();
        };
        return await Assert.ThrowsAsync<FailureException>(() => measurer.MeasureAsync("", Arrangement.Counter));
    }
}
