using HxController.Protocol;
using HxController.Simulation.Generators;
using HxController.Thermal;
using HxController.VirtualRig;

namespace HxController.TestKit;

/// <summary>Runs of random rigs, healthy or with something wrong, for the checks against physics.</summary>
internal static class SafetyTrials
{
    private const int Hour = 3600;

    /// <summary>The rig is started, and holds an outlet at a target that it can reach.</summary>
    public static SimulatedRig Running(RigBuild build, int seed, Side outlet = Side.Cold, Side pump = Side.Cold)
    {
        SimulatedRig rig = New(build, seed);
        rig.Run(30);
        rig.Submit("""{"mode":"manual","hotPump":0.6,"coldPump":0.55}""");

        rig.Run(400);
        rig.Submit(
            $$"""{"mode":"auto","outlet":"{{outlet.Outlet().Name()}}","pump":"{{pump.Name()}}","target":{{rig.Bench.Plant.On(outlet).Outlet:0.0}}}"""
        );
        rig.Run(400);
        return rig;
    }

    /// <summary>
    /// An hour of starts, stops, targets, changeovers and changes of the bath. Gives every fault that showed.
    /// </summary>
    public static FaultSet HealthyHour(
        RigFamily family,
        int index,
        int seed,
        Action<RigBuild>? change = null,
        Action<SimulatedRig>? watch = null
    )
    {
        var dice = new ScenarioRandom(seed, index);
        RigBuild build = RandomRigGenerator.Draw(family, dice);
        change?.Invoke(build);
        SimulatedRig rig = New(build, dice.Seed());
        if (dice.OneIn(8))
            rig.Bench.Plant.Hot.Supply = rig.Bench.Plant.Hot.Inlet = rig.Bench.Plant.Cold.Supply;

        FaultSet faults = FaultSet.None;
        for (int second = 0, next = 1; second < Hour && !faults.Overlaps(Faults.Stopping); second++)
        {
            string? command = second == next ? Meddle(rig, dice) : null;
            if (command != null)
            {
                rig.Submit(command);
                next += 20 + dice.Below(dice.OneIn(3) ? 100 : 700);
            }

            rig.Step();
            watch?.Invoke(rig);
            faults |= rig.Sample.Faults;
        }

        return faults;
    }

    public static IEnumerable<string> NamesOf(FaultSet faults) => faults.ToArray().Select(Faults.Name);

    private static SimulatedRig New(RigBuild build, int seed)
    {
        RigSettings settings = build.Settings();
        var rig = new SimulatedRig(settings, new VirtualBench(settings, build, seed));
        rig.Step();
        return rig;
    }

    private static string Meddle(SimulatedRig rig, ScenarioRandom dice)
    {
        Plant plant = rig.Bench.Plant;
        string Duty() => $"{dice.Between(0.45, 1):0.00}";
        string pump = dice.OneIn(2) ? "hot" : "cold";
        string other = pump == "hot" ? "cold" : "hot";
        switch (rig.Sample.Mode == Mode.Off ? dice.Below(2) : dice.Below(9))
        {
            case 0:
                return $$"""{"mode":"manual","hotPump":{{Duty()}},"coldPump":{{Duty()}}}""";
            case 1 or 2:
                string outlet = dice.OneIn(2) ? "hotOut" : "coldOut";
                return $$"""{"mode":"auto","outlet":"{{outlet}}","pump":"{{pump}}","{{other}}Pump":{{Duty()}},"target":{{dice.Between(22, 53):0.0}}}""";
            case 3:
                return $$"""{"target":{{dice.Between(22, 53):0.0}}}""";
            case 4 or 5:
                return $$"""{"arrangement":"{{(rig.Sample.Arrangement == Arrangement.Counter ? "parallel" : "counter")}}"}""";
            case 6:
                return """{"mode":"off"}""";
            case 7:
                plant.Hot.Supply = dice.OneIn(4) ? plant.Cold.Supply : dice.Between(35, 56);
                return "{}";
            default:
                plant.Cold.Supply = dice.Between(12, 25);
                plant.UaFactor = dice.Between(0.7, 1);
                return "{}";
        }
    }
}
