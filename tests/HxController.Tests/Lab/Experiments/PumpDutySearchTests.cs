using HxController.Lab.Experiments;

namespace HxController.Tests.Lab.Experiments;

/// <summary>Finding the duty for a flow.</summary>
public sealed class PumpDutySearchTests
{
    [Fact]
    public void A_low_flow_is_reached_within_the_trims_whatever_the_pumps_steepness() =>
        Assert.All(Enumerable.Range(0, 41).Select(step => 3 + step / 20.0), steepness =>
        {
            var trim = new PumpDutySearch(new RigSettings(), Side.Cold);
            double Flow() => 0.385 + steepness * (trim.Duty - 0.303);

            trim.SetTarget(0.39);
            for (int trims = 1; trims < SteadyPointMeasurer.MaxAdjustments; trims++)
                trim.Correct(Flow(), tolerance: 0.015);

            Assert.InRange(Flow(), 0.378, 0.402);
        });
}
