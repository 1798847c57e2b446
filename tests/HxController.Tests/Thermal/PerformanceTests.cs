using CsCheck;
using Check = HxController.Tests.Support.Check;

namespace HxController.Tests.Thermal;

/// <summary>What follows from six readings.</summary>
public sealed class PerformanceTests
{
    [Theory]
    [InlineData(55, 45, 20, 30, 0, UnknownReason.NoFlow)]
    [InlineData(30, 30, 30, 30, 1, UnknownReason.EqualInlets)]
    [InlineData(55, 36, 20, 39, 1, UnknownReason.TemperatureCross)]
    [InlineData(55, 58, 20, 18, 1, UnknownReason.ImpossibleHeatRate)]
    [InlineData(55, double.NaN, 20, 30, 1, UnknownReason.MissingTemperature)]
    public void Readings_that_allow_no_answer_give_a_reason(
        double hotIn,
        double hotOut,
        double coldIn,
        double coldOut,
        double flow,
        UnknownReason reason
    )
    {
        Performance result = Performance.Measure(
            Arrangement.Parallel,
            new(Reading.Of(hotIn), Reading.Of(hotOut), Reading.Of(flow)),
            new(Reading.Of(coldIn), Reading.Of(coldOut), Reading.Of(1))
        );
        Assert.Equal(reason, result.Reason);
        Assert.False(result.Effectiveness.IsKnown || result.Ua.IsKnown || result.Ntu.IsKnown);
    }
}
