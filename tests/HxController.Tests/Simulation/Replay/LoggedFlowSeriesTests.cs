using HxController.Simulation.Replay;
using MathNet.Numerics.Distributions;

namespace HxController.Tests.Simulation.Replay;

/// <summary>When a logged meter shows a flow.</summary>
public sealed class LoggedFlowSeriesTests
{
    [Fact]
    public void A_flow_as_small_as_its_noise_runs_throughout_and_keeps_its_mean()
    {
        double[] logged = Logged(_ => 1.2, noise: 1);
        var meter = new LoggedFlowSeries(logged);
        Assert.DoesNotContain(false, meter.IsFlowing);
        Assert.True(meter.AsCounted().Min() >= 0 && logged.Min() < 0);
        Assert.Equal(logged.Average(), meter.AsCounted().Average(), 0.01);
    }

    [Theory]
    [InlineData(0.1, 1)]
    [InlineData(0, 0)]
    [InlineData(-2, 0.1)]
    public void Noise_alone_is_no_flow(double mean, double noise) =>
        Assert.False(new LoggedFlowSeries(Logged(_ => mean, noise)).ShowsFlow);

    [Theory]
    [InlineData(0)]
    [InlineData(0.6)]
    public void A_pump_runs_within_a_few_seconds_of_its_flow(double noise)
    {
        bool[] isFlowing = new LoggedFlowSeries(Logged(second => second is >= 200 and < 400 ? 6 : 0, noise)).IsFlowing;
        Assert.DoesNotContain(true, isFlowing[..195]);
        Assert.DoesNotContain(false, isFlowing[205..395]);
        Assert.DoesNotContain(true, isFlowing[405..]);
    }

    private static double[] Logged(Func<int, double> flow, double noise)
    {
        var normal = new Normal(0, 1, new Random(3));
        return [.. Enumerable.Range(0, 600).Select(second => flow(second) + noise * normal.Sample())];
    }
}
