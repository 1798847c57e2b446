using CsCheck;
using Check = HxController.Tests.Support.Check;

namespace HxController.Tests.Thermal;

/// <summary>The board's own elementary functions.</summary>
public sealed class PreciseMathTests
{
    [Fact]
    public void The_elementary_functions_agree_with_System_Math()
    {
        var random = new Random(1);
        for (int i = 0; i < 20_000; i++)
        {
            double x = Math.Pow(10, random.NextDouble() * 14 - 12);
            double signed = random.Next(2) == 0 ? x : -x;
            Check.Within(Math.Exp(signed), PreciseMath.Exp(signed), 1e-15);
            Check.Within(Math.Log(x), PreciseMath.Log(x), 1e-15);
            Check.Within(Math.Sqrt(x), PreciseMath.Sqrt(x), 1e-15);
            Check.Within(Math.Tanh(signed), PreciseMath.Tanh(signed), 2e-15);
            Check.Within(Math.Pow(x, 0.8), PreciseMath.Pow(x, 0.8), 1e-14);
        }
    }
}
