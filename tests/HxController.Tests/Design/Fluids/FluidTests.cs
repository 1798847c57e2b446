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
        ExchangerFile file = ExchangerFile.Parse(ExampleFiles.Text("double-pipe")).With("inside.inlet", "130");
        Assert.Contains("water is out of its range", file.Build().Rate().Warnings.Single());
    }

    private static void AssertProperties(FluidProperties fluid, params double[] published)
    {
        double[] ours = [fluid.Density, fluid.SpecificHeat, fluid.Viscosity, fluid.Conductivity];
        Assert.All(published.Zip(ours), pair => Check.Within(pair.First, pair.Second, 0.025));
    }

    // From CoolProp 7.1's INCOMP::MEG and MPG.
    [Theory]
    [InlineData(true, 0.3, 20, 1038.0, 3718.3, 0.0021664, 0.4649)]
    [InlineData(true, 0.5, -20, 1082.2, 3087, 0.022178, 0.36474)]
    [InlineData(true, 0.45, 55, 1038.2, 3567.6, 0.0013382, 0.43079)]
    [InlineData(false, 0.3, 20, 1023.8, 3857, 0.002965, 0.44443)]
    [InlineData(false, 0.5, -20, 1060.4, 3375.7, 0.084739, 0.34044)]
    [InlineData(false, 0.2, 80, 983.18, 4101.6, 0.00056382, 0.54808)]
    public void Glycols_match_their_source(
        bool isEthylene,
        double share,
        double celsius,
        double density,
        double cp,
        double viscosity,
        double k
    )
    {
        FluidProperties found = (isEthylene ? Fluid.EthyleneGlycol(share) : Fluid.PropyleneGlycol(share)).At(celsius);
        double[] expected = [density, cp, viscosity, k];
        Assert.All(expected.Zip([found.Density, found.SpecificHeat, found.Viscosity, found.Conductivity]), pair =>
            Check.Within(pair.First, pair.Second, 1e-4)
        );
    }

    [Fact]
    public void A_glycol_stronger_than_its_data_is_refused() =>
        Assert.Contains("0 to 60 %", Assert.Throws<DesignException>(() => Fluid.EthyleneGlycol(0.7)).Message);
}
