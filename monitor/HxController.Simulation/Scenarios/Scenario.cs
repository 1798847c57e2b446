using System.Text.Json.Serialization;
using HxController.VirtualRig;

namespace HxController.Simulation.Scenarios;

/// <summary>
/// A rig, a pairing of outlet and pump, and what happens to them. docs/virtual-rig.md describes its file.
/// </summary>
internal sealed record Scenario
{
    [JsonIgnore]
    public string Name { get; init; } = "";

    public int V { get; init; } = 1;

    [JsonConverter(typeof(ScenarioJson.OutletConverter))]
    public required Side Outlet { get; init; }

    [JsonConverter(typeof(ScenarioJson.PumpConverter))]
    public required Side Pump { get; init; }

    public AsBuiltRig Rig { get; init; } = new();

    public int Seed { get; init; } = 1;

    /// <summary>Seconds, as is <see cref="ScoreFrom"/>.</summary>
    public required int Duration { get; init; }

    public int ScoreFrom { get; init; }

    public required IReadOnlyList<ScenarioEvent> Events { get; init; }

    [JsonIgnore]
    public string Pairing => $"{Outlet.Outlet().Name()} by {Pump.Name()} pump";

    /// <summary>
    /// The firmware on this scenario's rig, with the settings that the rig's owner would give it unless others are
    /// given.
    /// </summary>
    public SimulatedRig Build(RigSettings? settings = null)
    {
        settings ??= Rig.Settings();
        return new SimulatedRig(settings, new VirtualBench(settings, Rig, Seed));
    }

    /// <summary>The fields of a command that starts control with this pairing.</summary>
    public Dictionary<string, object> StartCommand() =>
        new()
        {
            ["mode"] = Mode.Auto.Name(),
            ["outlet"] = Outlet.Outlet().Name(),
            ["pump"] = Pump.Name(),
        };
}
