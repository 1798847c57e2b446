using HxController.Control;

namespace HxController.Tests.Control.Controllers;

/// <summary>When the gain is turned down.</summary>
public sealed class OscillationDetectorTests
{
    private const double LongestHalfCycle = 60;

    private readonly OscillationDetector detector = new(new Tuning());

    [Fact]
    public void A_lasting_swing_cuts_the_gain_and_calm_gives_it_back()
    {
        Assert.InRange(ShareAfter(300, amplitude: 0.5, period: 40), 0, 0.2);
        Assert.Equal(1, ShareAfter(3600, amplitude: 0, period: 40));
    }

    [Theory]
    [InlineData(0.0625, 10)]
    [InlineData(1, 300)]
    public void A_flickering_digit_or_a_baths_slow_cycle_leaves_the_gain_alone(double amplitude, double period) =>
        Assert.Equal(1, ShareAfter(1800, amplitude, period));

    private double ShareAfter(int seconds, double amplitude, double period) =>
        Enumerable
            .Range(0, seconds)
            .Select(second => 40 + amplitude * Math.Sin(2 * Math.PI * second / period))
            .Select(outlet => detector.Update(outlet, LongestHalfCycle, 1))
            .ToList()[^1];
}
