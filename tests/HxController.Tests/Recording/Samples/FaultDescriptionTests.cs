using HxController.Recording.Samples;

namespace HxController.Tests.Recording.Samples;

/// <summary>The page's explanations of faults.</summary>
public sealed class FaultDescriptionTests
{
    [Fact]
    public void An_explanation_names_the_Clear_faults_button_exactly_when_its_fault_latches() =>
        Assert.All(Enumerable.Range(0, Faults.Count).Select(index => (Fault)index), fault =>
            Assert.Equal(
                Faults.Latching.Has(fault),
                FaultDescription.For(Faults.Name(fault)).Explanation.Contains("Clear faults", StringComparison.Ordinal)
            )
        );

    [Theory]
    [InlineData("hotInAstray", "The hot inlet probe reads lower")]
    [InlineData("coldOutOpen", "The cold outlet probe does not answer")]
    public void A_probe_fault_spells_out_the_probe(string name, string start) =>
        Assert.StartsWith(start, FaultDescription.For(name).Explanation);
}
