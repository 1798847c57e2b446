using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using HxController.Design;

namespace HxController.Tests.Monitor.Calculator;

/// <summary><c>hxctl size</c>.</summary>
public sealed class SizeCommandTests
{
    [Fact]
    public async Task The_velocity_that_it_finds_reaches_the_goal()
    {
        JsonNode slow = await Hxctl.JsonAsync($"size oil-cooler --for outside.velocity --cold-out 57");
        JsonNode rated = await Hxctl.JsonAsync($"rate oil-cooler --set outside.velocity={slow["value"]}");
        Check.Within(57, (double)rated["coldOut"]!, 1e-6);
    }

    [Fact]
    public async Task A_goal_out_of_reach_names_the_limit()
    {
        // In parallel flow both streams end at their mixed temperature: (274.99 × 67 + 508.36 × 14) / 783.35.
        string error = await Hxctl.ErrorAsync($"size oil-cooler --cold-out 57");
        Assert.Contains("57 °C is out of reach", error);
        Check.Within(32.605, error.Split(' ')[^2].Number(), 0.002);
    }
}
