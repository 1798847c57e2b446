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
    public static SimulatedRig Running(AsBuiltRig build, int seed, Side outlet = Side.Cold, Side pump = Side.Cold)
    {
        SimulatedRig rig = New(build, seed);
        rig.Run(30);
        rig.Submit("""{"mode":"manual","hotPump":0.6,"coldPump":0.55}""");

        rig.Run(400);
        rig.Submit(
            $$"""{"mode":"auto","outlet":"{{outlet.Outlet().Name()}}","pump":"{{pump.Name()}}","target":{{rig.Bench.Plant.Stream(outlet).Outlet:0.0}}}"""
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
        Action<AsBuiltRig>? change = null,
        Action<SimulatedRig>? watch = null
    )
    {
        var random = new ScenarioRandom(seed, index);
        AsBuiltRig build = RandomRigGenerator.Draw(family, random);
        change?.Invoke(build);
        SimulatedRig rig = New(build, random.Seed());
        if (random.OneIn(8))
            rig.Bench.Plant.Hot.Supply = rig.Bench.Plant.Hot.Inlet = rig.Bench.Plant.Cold.Supply;

        FaultSet faults = FaultSet.None;
        for (int second = 0, next = 1; second < Hour && !faults.Overlaps(Faults.Stopping); second++)
        {
            string? command = second == next ? RandomChange(rig, random) : null;
            if (command != null)
            {
                rig.Submit(command);
                next += 20 + random.Below(random.OneIn(3) ? 100 : 700);
            }

            rig.Step();
            watch?.Invoke(rig);
            faults |= rig.Sample.Faults;
        }

        return faults;
    }

    public static IEnumerable<string> NamesOf(FaultSet faults) => faults.ToArray().Select(Faults.Name);

    private static SimulatedRig New(AsBuiltRig build, int seed)
    {
        RigSettings settings = build.Settings();
        var rig = new SimulatedRig(settings, new VirtualBench(settings, build, seed));
        rig.Step();
        return rig;
    }

    private static string RandomChange(SimulatedRig rig, ScenarioRandom random)
    {
        Plant plant = rig.Bench.Plant;
        string Duty() => $"{random.Between(0.45, 1):0.00}";
        string pump = random.OneIn(2) ? "hot" : "cold";
        string other = pump == "hot" ? "cold" : "hot";
        switch (rig.Sample.Mode == Mode.Off ? random.Below(2) : random.Below(9))
        {
            case 0:
                return $$"""{"mode":"manual","hotPump":{{Duty()}},"coldPump":{{Duty()}}}""";
            case 1 or 2:
                string outlet = random.OneIn(2) ? "hotOut" : "coldOut";
                return $$"""{"mode":"auto","outlet":"{{outlet}}","pump":"{{pump}}","{{other}}Pump":{{Duty()}},"target":{{random.Between(22, 53):0.0}}}""";
            case 3:
                return $$"""{"target":{{random.Between(22, 53):0.0}}}""";
            case 4 or 5:
                return $$"""{"arrangement":"{{(rig.Sample.Arrangement == Arrangement.Counter ? "parallel" : "counter")}}"}""";
            case 6:
                return """{"mode":"off"}""";
            case 7:
                plant.Hot.Supply = random.OneIn(4) ? plant.Cold.Supply : random.Between(35, 56);
                return "{}";
            default:
                plant.Cold.Supply = random.Between(12, 25);
                plant.UaFactor = random.Between(0.7, 1);
                return "{}";
        }
    }
}
