using HxController.Lab.Dynamics;

namespace HxController.Tests.Lab.Dynamics;

/// <summary>The fit, on a plant that is integrated step by step and read in sixteenths.</summary>
public sealed class StepResponseFitTests
{
    [Theory]
    [InlineData(-20, 15, 4)]
    [InlineData(12, 60, 25)]
    public void It_recovers_gain_lag_and_delay(double gain, double lag, double delay)
    {
        StepResponseFit fit = StepResponseFit.Of(Respond(gain, lag, delay))!;
        Check.Within(gain, fit.Gain, 0.02);
        Check.Within(lag, fit.Lag, 0.05);
        Assert.Equal(delay, fit.Delay, 1.0);
    }

    [Fact]
    public void An_outlet_that_hardly_moves_has_no_fit() => Assert.Null(StepResponseFit.Of(Respond(0.5, 20, 5)));

    // K = 10, τ = 50 s, θ = 5 s, worked out from each rule's definition.
    [Fact]
    public void Each_rule_gives_its_gains() =>
        Assert.Equal(
            [(0.090909, 0.001818, 0), (0.5, 0.0125, 0), (1.2, 0.12, 3.0)],
            PidTuning
                .For(new StepResponseFit(40, -2, -10, 50, 5, 0))
                .Select(tuning => (tuning.Kp, tuning.Ki, tuning.Kd))
        );

    [Fact]
    public void A_schedule_steps_holds_and_ramps()
    {
        var schedule = new TargetSchedule(30, [new(36, Ramp: 0, Hold: 60), new(42, Ramp: 120, Hold: 60)]);
        Assert.Equal([36, 36, 39, 42, 42], new double[] { 0, 59, 120, 180, 999 }.Select(schedule.TargetAt));
    }

    private static StepResponse Respond(double gain, double lag, double delay)
    {
        List<double> celsius = [];
        double rise = 0;
        for (int hundredth = -4000; hundredth < 30_000; hundredth++)
        {
            if (hundredth % 100 == 0)
                celsius.Add(Math.Round(16 * (40 + rise)) / 16);
            rise += ((hundredth >= 100 * delay ? 0.2 * gain : 0) - rise) / lag / 100;
        }

        return new StepResponse(
            Side.Cold,
            Side.Cold,
            0.4,
            0.6,
            [.. Enumerable.Range(-40, 340).Select(second => (double)second)],
            [.. celsius]
        );
    }
}
