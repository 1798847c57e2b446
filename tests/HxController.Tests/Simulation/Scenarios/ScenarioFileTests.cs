using System.Text.Json.Nodes;
using HxController.Control;
using HxController.VirtualRig;

namespace HxController.Tests.Simulation.Scenarios;

/// <summary>Users' scenario files.</summary>
public sealed class ScenarioFileTests
{
    [Theory]
    [InlineData(
        """{"outlet":"coldOut","pump":"cold","duration":9.0,"events":[{"at":0,"targt":4}]}""",
        "events[0].targt: there is no such field"
    )]
    [InlineData(
        """{"outlet":"out","pump":"cold","duration":9,"events":[{"at":0,"target":4}]}""",
        "outlet must be hotOut or coldOut"
    )]
    [InlineData(
        """{"outlet":"coldOut","pump":"cold","duration":9,"rig":{"length":-1},"events":[{"at":0,"target":4}]}""",
        "length must be from 0.1 to 30"
    )]
    [InlineData(
        """{"outlet":"coldOut","pump":"cold","duration":9,"rig":{"bath":"kettle"},"events":[{"at":0,"target":4}]}""",
        "rig.bath: it must be one of ideal, thermostat, tank"
    )]
    [InlineData(
        """{"outlet":"coldOut","pump":"cold","duration":9,"rig":{"hot":{"deadBand":2}},"events":[{"at":0,"target":4}]}""",
        "hot.deadBand must be from 0 to 0.7"
    )]
    [InlineData("""{"outlet":"coldOut","pump":"cold","duration":9,"events":[]}""", "the first event")]
    public async Task A_mistake_in_a_scenario_is_named(string json, string message)
    {
        using var folder = new TempFolder();
        CommandResult ran = await Hxctl.RunAsync($"bench control {folder.Write("mine.json", json)}");
        Assert.Equal(2, ran.Exit);
        Assert.Contains(message, ran.Error);
    }
}
