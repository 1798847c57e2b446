using System.Text.Json;
using HxController.Simulation.Generators;
using HxController.Simulation.Scenarios;
using HxController.VirtualRig;

namespace HxController.Simulation.Trials;

/// <summary>What <c>fouling</c> read on one rig. A reading that was null throughout is null here.</summary>
/// <param name="CleanWorst">The reading furthest from 0 while the tube was clean, in any second.</param>
/// <param name="InAuto">Once fouled, at the target that it was holding, with the pump wherever control took it.</param>
/// <param name="AtKnownFlows">Once fouled, at flows that the clean tube had run at.</param>
/// <param name="AtNewFlows">Once fouled, at flows drawn afresh.</param>
internal sealed record FoulingResult(double? CleanWorst, double? InAuto, double? AtKnownFlows, double? AtNewFlows);

/// <summary>
/// Runs a random rig with meters clean at five pairs of duties and at a target, and then with a fifth of its films
/// lost.
/// </summary>
internal sealed class FoulingTrial
{
    public const double TrueLoss = 0.2;

    private const int DutyPairs = 5;
    private const int StaySeconds = 900;

    private readonly ScenarioRandom random;
    private readonly Scenario scenario;
    private readonly SimulatedRig rig;

    private FoulingTrial(int index, int seed)
    {
        random = new ScenarioRandom(seed, index);
        scenario = RandomScenarioGenerator.WithoutEvents(RigFamily.AsBuilt, index, random);
        scenario.Rig.FlowMeters = true;
        rig = scenario.Build();
    }

    public static FoulingResult Run(int index, int seed) => new FoulingTrial(index, seed).Run();

    private FoulingResult Run()
    {
        List<object> manual = [.. Enumerable.Range(0, DutyPairs).Select(_ => Manual())];
        object auto = Auto();
        List<double> clean = [.. manual.Append(manual[1]).Append(auto).SelectMany(Stay)];

        rig.Bench.Plant.UaFactor *= 1 - TrueLoss;
        double? Fouled(object command) =>
            Stay(command) is [.., var last] && rig.Sample.IsKnown(Field.Fouling) ? last : null;
        return new FoulingResult(
            clean.Count == 0 ? null : clean.MaxBy(Math.Abs),
            Fouled(auto),
            Fouled(manual[0]),
            Fouled(Manual())
        );
    }

    private object Manual() =>
        new
        {
            mode = Mode.Manual.Name(),
            hotPump = random.Between(0.42, 1),
            coldPump = random.Between(0.42, 1),
        };

    private Dictionary<string, object> Auto()
    {
        ScenarioEvent state = ScenarioEvent
            .Accumulate([new() { At = 0, OtherPump = random.Between(0.45, 0.8) }])
            .Single();
        Dictionary<string, object> command = scenario.StartCommand();
        command["target"] = Math.Round(new PlantReachableRange(scenario, state).At(random.Between(0.2, 0.8)), 2);
        command[scenario.Pump.Other().Pump().Name()] = state.OtherPump!;
        return command;
    }

    private List<double> Stay(object command)
    {
        rig.Submit(JsonSerializer.Serialize(command));
        List<double> readings = [];
        for (int second = 0; second < StaySeconds; second++)
        {
            rig.Step();
            if (rig.Sample.IsKnown(Field.Fouling))
                readings.Add(rig.Sample[Field.Fouling].Value);
        }

        return readings;
    }
}
