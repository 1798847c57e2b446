using HxController.Control;

namespace HxController.Tests.Control.Components;

/// <summary>The parts that the model is learned with, against sums done apart from them.</summary>
public sealed class EstimationTests
{
    [Fact]
    public void The_filter_shares_an_innovation_by_the_covariance()
    {
        var filter = new KalmanFilter(2);
        filter.AddCovariance(0, 0, 4);
        filter.AddCovariance(1, 1, 1);
        filter.AddCovariance(0, 1, 1);

        filter.Observe([1, 0], innovation: 1, noiseVariance: 1);

        // The gains are 4/5 and 1/5.
        Assert.Equal([0.8f, 0.2f], filter.Changes);
        Assert.Equal(4 - 0.8 * 4, filter.Covariance(0, 0), 1e-6);
        Assert.Equal(1 - 0.2 * 1, filter.Covariance(1, 1), 1e-6);
    }

    [Theory]
    [InlineData(0.25)]
    [InlineData(0.4)]
    [InlineData(0.9)]
    public void A_pump_starts_from_its_measured_curve_and_can_be_inverted(double duty)
    {
        var pump = new PumpModel([0.2, 0.3, 0.5, 1.2, 1, 2.7], hasMeter: false, new Tuning());
        Assert.Equal(0.3 + 3 * (duty - 0.2), pump.FlowAt(duty), 0.06);
        Assert.Equal(duty, pump.DutyFor(pump.FlowAt(duty)), 1e-6);
    }
}
