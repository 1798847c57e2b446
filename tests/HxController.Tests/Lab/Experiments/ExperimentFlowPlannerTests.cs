using System.Text;
using HxController.Lab.Experiments;
using HxController.Recording.Samples;

namespace HxController.Tests.Lab.Experiments;

/// <summary>The flows that an experiment proposes.</summary>
public sealed class ExperimentFlowPlannerTests
{
    [Fact]
    public void A_rig_gets_the_same_flows_whatever_its_inlets_are_at_that_moment()
    {
        IEnumerable<(double, double)> flows =
            from hotIn in new[] { 30, 37, 44, 51, 59 }
            let json = TestMonitor.Sample(1, $"\"hotIn\":{hotIn},\"coldIn\":{hotIn / 3}")
            let proposal = new ExperimentFlowPlanner(
                new RigSettings(),
                SampleParser.Parse(Encoding.UTF8.GetBytes(json))
            ).ForComparison()
            select (proposal.Hot, proposal.Cold);

        Assert.Single(flows.Distinct());
    }
}
