using HxController.Lab.Experiments;

namespace HxController.Tests.Lab.Experiments;

/// <summary>Finding the duty for a flow.</summary>
public sealed class PumpDutySearchTests
{
    [Fact]
    public void A_low_flow_is_reached_within_the_allowed_adjustments_whatever_the_pumps_steepness() =>
        Assert.All(Enumerable.Range(0, 41).Select(step => 3 + step / 20.0), steepness =>
        {
            var search = new PumpDutySearch(new RigSettings(), Side.Cold);
            double Flow() => 0.385 + steepness * (search.Duty - 0.303);

            search.SetTarget(0.39);
            for (int attempt = 1; attempt < SteadyPointMeasurer.MaxAdjustments; attempt++)
                search.Correct(Flow(), tolerance: 0.015);

            Assert.InRange(Flow(), 0.378, 0.402);
        });
}
