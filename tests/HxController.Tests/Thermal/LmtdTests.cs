using CsCheck;
using Check = HxController.Tests.Support.Check;

namespace HxController.Tests.Thermal;

/// <summary>The log-mean temperature difference.</summary>
public sealed class LmtdTests
{
    private const string Seed = "0N0XIzNsQ0O2";

    [Fact]
    public void LMTD_lies_between_the_geometric_and_the_arithmetic_mean() =>
        Gen.Select(Gen.Double[0.01, 100], Gen.Double[0.01, 100])
            .Sample(
                (a, b) =>
                    Assert.InRange(
                        Lmtd.FromEndDifferences(a, b),
                        Math.Sqrt(a * b) * (1 - 1e-14),
                        (a + b) / 2 * (1 + 1e-14)
                    ),
                seed: Seed,
                iter: 2000
            );

    [Fact]
    public void LMTD_is_smooth_through_equal_ends()
    {
        Assert.Equal(20, Lmtd.FromEndDifferences(20, 20));
        Check.Within(20 + 5e-10, Lmtd.FromEndDifferences(20, 20 + 1e-9), 1e-14);
    }
}
