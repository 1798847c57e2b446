using System.Text.Json.Nodes;

namespace HxController.Tests.Monitor.Calculator;

/// <summary>Problems that give U or UA, and not a geometry.</summary>
public sealed class TextbookProblemTests : IDisposable
{
    // Water of 2090 W/K beside steam at 100 °C.
    private const string Condenser = """
        { "type": "given-ua", "arrangement": "shell-1",
          "inside": { "inlet": 20, "flow": 0.5, "specificHeat": 4180 },
          "outside": { "fluid": "condensing", "inlet": 100, "latentHeat": "2257 kJ/kg" } }
        """;

    private readonly TempFolder folder = new();

    private string File => folder.Write("condenser.json", Condenser);

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_condenser_follows_one_minus_e_to_the_minus_NTU()
    {
        JsonNode rated = await Hxctl.JsonAsync($"rate {File} --set ua=2090");
        double heatRate = (1 - Math.Exp(-1)) * 2090 * 80;
        Check.Within(heatRate, (double?)rated["heatRate"], 1e-9);
        Check.Within(heatRate / 2257e3, (double?)rated["phaseChangeRate"], 1e-9);
        Assert.Equal(100, (double?)rated["hotOut"]);
    }

    [Fact]
    public async Task A_boiler_keeps_its_cold_side_at_saturation()
    {
        JsonNode rated = await Hxctl.JsonAsync(
            $"rate {File} --set ua=4180 --set outside.fluid=boiling --set inside.inlet=150"
        );
        Check.Within(100 + 50 * Math.Exp(-2), (double?)rated["hotOut"], 1e-9);
    }

    [Theory]
    [InlineData("outside.fluid=boiling", "must be the colder stream")]
    [InlineData("outside.flow=0.01", "only 0.01 kg/s flow")]
    public async Task An_impossible_change_of_phase_is_named(string change, string cause) =>
        Assert.Contains(cause, await Hxctl.ErrorAsync($"rate {File} --set ua=2090 --set {change}"));

    [Theory]
    [InlineData("inside.flow=0.5", "ua", 2090)]
    [InlineData("u=1000", "area", 2.09)]
    public async Task Size_finds_UA_or_with_U_the_area(string given, string input, double timesLn2)
    {
        JsonNode sized = await Hxctl.JsonAsync($"size {File} --set {given} --cold-out 60");
        Assert.Equal(input, (string?)sized["input"]);
        Check.Within(timesLn2 * Math.Log(2), (double?)sized["value"], 1e-6);
    }

    // NIST's factors: 3.412142 Btu/h in a watt, and 1.895634 Btu/(h·°F) in a W/K.
    [Fact]
    public async Task Results_and_goals_can_be_in_US_units()
    {
        JsonNode sized = await Hxctl.JsonAsync($"size {File} --cold-out 140 --units us");
        Check.Within(2090 * 40 * 3.412142, (double?)sized["heatRate"], 1e-6);
        Check.Within(2090 * Math.Log(2) * 1.895634, (double?)sized["value"], 1e-6);
        Assert.DoesNotMatch(@"°C|\d W|kg|Pa\b", await Hxctl.OutputAsync($"rate double-pipe --units us --profile 2"));
    }

    [Fact]
    public async Task A_glycol_is_rated_with_its_own_specific_heat()
    {
        // CoolProp gives 3718.3 J/kgK at 20 °C, where so small an exchanger leaves it.
        JsonNode rated = await Hxctl.JsonAsync(
            $"rate {File} --set ua=1 --set inside.fluid=ethylene-glycol --set inside.concentration=30%"
        );
        Check.Within(1 / (0.5 * 3718.3), (double?)rated["ntu"], 1e-4);
    }

    // From ht 1.2's LMTD and F_LMTD_Fakheri.
    [Fact]
    public async Task Four_temperatures_give_LMTD_F_and_the_area()
    {
        JsonNode found = await Hxctl.JsonAsync(
            $"calc lmtd --arrangement shell-1 --hot-in 130 --hot-out 110 --cold-in 15 --cold-out 85 --heat-rate 50kW --u 400"
        );
        Check.Within(66.915198, (double?)found["lmtd"], 1e-7);
        Check.Within(0.94383588, (double?)found["f"], 1e-7);
        Check.Within(50_000 / (400 * 0.94383588 * 66.915198), (double?)found["area"], 1e-6);
    }

    [Theory]
    [InlineData("parallel", "cross at an end")]
    [InlineData("shell-1", "out of reach")]
    public async Task Temperatures_that_the_arrangement_cannot_give_are_refused(string arrangement, string cause) =>
        Assert.Contains(
            cause,
            await Hxctl.ErrorAsync(
                $"calc lmtd --arrangement {arrangement} --hot-in 100 --hot-out 40 --cold-in 20 --cold-out 80"
            )
        );
}
