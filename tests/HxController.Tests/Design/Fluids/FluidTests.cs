using HxController.Design;

namespace HxController.Tests.Design.Fluids;

/// <summary>The built-in fluids' properties.</summary>
public sealed class FluidTests
{
    [Fact]
    public void Air_agrees_with_the_worked_example() =>
        AssertProperties(Fluid.Air.At(52.5), 1.08375, 1007, 1.9743e-5, 0.0275325);

    [Fact]
    public void Oil_agrees_with_the_worked_example() =>
        AssertProperties(Fluid.EngineOil.At(67), 859.8, 2077, 0.05284, 0.1401);

    [Fact]
    public void A_fluid_outside_its_range_gets_a_warning()
    {
        ExchangerFile file = ExchangerFile.Parse(Examples.Text("double-pipe")).With("inside.inlet", "130");
        Assert.Contains("water is out of its range", file.Build().Rate().Warnings.Single());
    }

    private static void AssertProperties(FluidProperties fluid, params double[] published)
    {
        double[] ours = [fluid.Density, fluid.SpecificHeat, fluid.Viscosity, fluid.Conductivity];
        Assert.All(published.Zip(ours), pair => Check.Within(pair.First, pair.Second, 0.025));
    }
}
