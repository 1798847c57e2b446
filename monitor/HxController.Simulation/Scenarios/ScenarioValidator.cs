using HxController.VirtualRig;

namespace HxController.Simulation.Scenarios;

/// <summary>What a scenario's values may be.</summary>
internal static class ScenarioValidator
{
    public static IEnumerable<string> Mistakes(Scenario scenario) =>
        StructureErrors(scenario)
            .Concat(Limits(scenario).Where(limit => limit.IsViolated).Select(limit => limit.Message));

    private static IEnumerable<string> StructureErrors(Scenario scenario)
    {
        IReadOnlyList<ScenarioEvent> events = scenario.Events;
        if (scenario.V != 1)
            yield return "it is from a newer hxctl";
        if (events is not [{ At: 0, Target: not null }, ..] || events.Contains(null))
            yield return "the first event must be at 0, and give a target";
        if (events.Zip(events.Skip(1)).Any(pair => pair.Second.At < pair.First.At))
            yield return "events must be in order of time";
    }

    private static IEnumerable<AllowedRange> Limits(Scenario scenario)
    {
        int last = scenario.Duration - 1;
        AllowedRange[] times =
        [
            new("duration", scenario.Duration, 1, 86400),
            new("scoreFrom", scenario.ScoreFrom, 0, last),
        ];
        return times
            .Concat(Limits(scenario.Rig))
            .Concat(Limits("hot", scenario.Rig.Hot))
            .Concat(Limits("cold", scenario.Rig.Cold))
            .Concat(scenario.Events.SelectMany(change => Limits(change, last)));
    }

    private static AllowedRange[] Limits(AsBuiltRig rig) =>
        [
            new("length", rig.Length, 0.1, 30),
            new("meterFactor", rig.MeterFactor, 100, 50000),
            new("uaFactor", rig.UaFactor, 0.1, 10),
            new("pumpFactor", rig.PumpFactor, 0.5, 2),
            new("shellHeatCapacity", rig.ShellHeatCapacity, 0, 20000),
            new("plateUa", rig.PlateUa, 5, 1000),
            new("plateVolume", rig.PlateVolume, 10, 2000),
            new("plateHeatCapacity", rig.PlateHeatCapacity, 10, 20000),
            new("probeLag", rig.ProbeLag, 0.5, 60),
            new("wellLag", rig.WellLag, 0, 120),
            new("probeError", rig.ProbeError, 0, 3),
            new("probeFailures", rig.ProbeFailures, 0, 1),
            new("bathVolume", rig.BathVolume, 1, 1000),
            new("bathPower", rig.BathPower, 100, 20000),
            new("bathSwing", rig.BathSwing, 0, 5),
            new("bathPeriod", rig.BathPeriod, 0, 3600),
        ];

    private static AllowedRange[] Limits(string name, AsBuiltStream side) =>
        [
            new(name + ".filmFactor", side.FilmFactor, 0.1, 10),
            new(name + ".transitionStart", side.TransitionStart, 100, 20000),
            new(name + ".transitionEnd", side.TransitionEnd, Math.Max(1500, side.TransitionStart + 100), 50000),
            new(name + ".deadBand", side.DeadBand, 0, 0.7),
            new(name + ".maxFlow", side.MaxFlow, 0.5, 30),
            new(name + ".flatAbove", side.FlatAbove, Math.Round(side.DeadBand + 0.1, 6), 1),
            new(name + ".viscousShare", side.ViscousShare, 0, 0.9),
            new(name + ".leg", side.Leg, 0, 2000),
            new(name + ".meterError", side.MeterError, -0.5, 0.5),
            new(name + ".meterFloor", side.MeterFloor, 0.01, 5),
            new(name + ".meterJitter", side.MeterJitter, 0, 1),
            new(name + ".breakawayDuty", side.BreakawayDuty, 0, 1),
        ];

    private static AllowedRange[] Limits(ScenarioEvent change, int lastSecond) =>
        [
            new("at", change.At, 0, lastSecond),
            new("target", change.Target, 0, 100),
            new("otherPump", change.OtherPump, 0, 1),
            new("hotSupply", change.HotSupply, 0, 59.5),
            new("coldSupply", change.ColdSupply, 0, 59.5),
        ];

    /// <summary>A value and its range. One that was not given is not broken.</summary>
    private readonly record struct AllowedRange(string Name, double? Value, double Low, double High)
    {
        public bool IsViolated => Value != null && !(Value >= Low && Value <= High);

        public string Message => $"{Name} must be from {Low} to {High}, not {Value}";
    }
}
