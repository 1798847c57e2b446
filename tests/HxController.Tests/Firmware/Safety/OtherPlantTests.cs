namespace HxController.Tests.Firmware.Safety;

/// <summary>What stops a rig and what does not, on a plant that is not the virtual rig.</summary>
public sealed class OtherPlantTests
{
    private const string Auto = """{"mode":"auto","target":37}""";
    private const string Manual = """{"mode":"manual","hotPump":0.55,"coldPump":0.55}""";
    private const double LitresPerHertz = 60.0 / 5880;

    [Theory]
    [InlineData("ColdIn", true, 0)]
    [InlineData("ColdIn", true, 500)]
    [InlineData("ColdIn", false, 500)]
    [InlineData("HotOut", true, 0)]
    [InlineData("HotOut", false, 500)]
    public void A_held_probe_that_falls_out_stops_the_rig_while_another_is_missing(
        string missing,
        bool hasMeters,
        int from
    )
    {
        var plant = new StirredCellPlant(new RigSettings { FlowMeters = hasMeters });
        plant.Probe = (role, celsius) =>
            role == Enum.Parse<ProbeRole>(missing) && plant.Samples.Count >= from ? null : celsius;
        plant.Run(600, Auto).InAir = ProbeRole.ColdOut;

        plant.RunUntilStopped(limit: 120);

        Assert.Contains("probeFalse", plant.FaultNames);
    }

    [Theory]
    [InlineData("coldOut", "cold", 37)]
    [InlineData("coldOut", "hot", 37)]
    [InlineData("hotOut", "cold", 40)]
    [InlineData("hotOut", "hot", 40)]
    public void A_held_probe_that_was_never_in_the_water_stops_the_rig(string outlet, string pump, int target)
    {
        var plant = new StirredCellPlant(new RigSettings { FlowMeters = false })
        {
            InAir = Enum.Parse<ProbeRole>(outlet, true),
        };

        plant.RunUntilStopped(200, $$"""{"mode":"auto","outlet":"{{outlet}}","pump":"{{pump}}","target":{{target}}}""");

        Assert.Contains("probeFalse", plant.FaultNames);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_healthy_rig_on_a_bath_that_never_moves_runs_on(bool hasMeters)
    {
        StirredCellPlant plant = new StirredCellPlant(new RigSettings { FlowMeters = hasMeters }).Run(900, Auto);

        plant.Run(900, """{"target":32}""").Run(900, """{"target":41,"hotPump":0.9}""").ColdSupply = 12;
        plant.Run(900).Run(900, """{"target":20}""").Run(900, Manual);

        Assert.Empty(plant.AllFaultNames);
    }

    [Fact]
    public void A_missing_cold_inlet_and_a_colder_tap_stop_nothing()
    {
        StirredCellPlant plant = new StirredCellPlant().Run(600, Manual);
        plant.Probe = (role, celsius) => role == ProbeRole.ColdIn ? null : celsius;

        plant.Run(60).ColdSupply = 6;

        Assert.Equal(Mode.Manual, plant.Run(900).Last.Mode);
    }

    [Theory]
    [InlineData("cold", 50, 0, Auto)]
    [InlineData("cold", 50, 600, Auto)]
    [InlineData("cold", 120, 600, Manual)]
    [InlineData("hot", 50, 0, Manual)]
    [InlineData("hot", 60, 600, Auto)]
    public void A_dry_pump_whose_meter_hums_is_named_and_no_probe_is_blamed(
        string side,
        int hertz,
        int after,
        string command
    )
    {
        Side dry = Enum.Parse<Side>(side, true);
        StirredCellPlant plant = new StirredCellPlant().Run(after, command);
        plant.GivenFlows[(int)dry] = 0;
        plant.Meter = (meter, flow) => meter == dry ? hertz * LitresPerHertz : flow;

        plant.RunUntilStopped(limit: 200, after == 0 ? command : null);

        Assert.Contains(side + "NoFlow", plant.FaultNames);
        Assert.DoesNotContain(plant.AllFaultNames, BlamesAProbe);
    }

    [Theory]
    [InlineData("cold", true, Manual)]
    [InlineData("hot", true, Auto)]
    [InlineData("cold", false, Manual)]
    [InlineData("hot", false, Auto)]
    public void A_pump_that_sticks_is_started_at_full_duty(string side, bool hasMeters, string command)
    {
        Side stuck = Enum.Parse<Side>(side, true);
        var plant = new StirredCellPlant(new RigSettings { FlowMeters = hasMeters });
        plant.BreakawayDuties[(int)stuck] = 0.65;

        plant.Run(600, command);

        Assert.Contains(plant.Samples, sample => sample[stuck.Pump()].Value == 1);
        Assert.Equal((0.55, true), (plant.Last[stuck.Pump()].Value, plant.Flows[(int)stuck] > 1));
        Assert.Empty(plant.FaultNames);
    }

    [Fact]
    public void Once_started_it_is_given_up_as_quickly_as_any_other()
    {
        var plant = new StirredCellPlant { BreakawayDuties = { [(int)Side.Cold] = 0.65 } };
        plant.Run(100, Manual).GivenFlows[(int)Side.Cold] = 0;

        plant.RunUntilStopped(limit: 11);

        Assert.Equal(["coldNoFlow"], plant.FaultNames);
    }

    [Fact]
    public void A_flow_below_the_meters_floor_is_said_and_tested_once()
    {
        var plant = new StirredCellPlant { Meter = (_, flow) => flow < 0.8 ? 0 : flow };

        plant.Run(200, Manual).Run(1200, """{"coldPump":0.33}""");

        Assert.Equal(["coldFlowBelowRange"], plant.FaultNames);
        Assert.Equal((Mode.Manual, false), (plant.Last.Mode, plant.Last.IsKnown(Field.ColdFlow)));
        Assert.InRange(plant.Samples.Count(sample => sample[Field.ColdPump].Value == 1), 1, 3);
    }

    [Fact]
    public void Control_that_needs_a_flow_below_the_floor_stops_nothing()
    {
        var plant = new StirredCellPlant(new RigSettings { MeterMinFlow = 1 })
        {
            Meter = (_, flow) => flow < 1 ? 0 : flow,
        };

        plant.Run(1800, """{"mode":"auto","target":44}""");

        Assert.Equal(Mode.Auto, plant.Last.Mode);
        Assert.Equal(["coldFlowBelowRange"], plant.FaultNames);
        Assert.Equal(44, plant.ColdOut, 0.3);
    }

    [Fact]
    public void A_pump_that_runs_dry_below_the_floor_is_found_by_the_temperatures()
    {
        var plant = new StirredCellPlant { Meter = (_, flow) => flow < 0.8 ? 0 : flow };
        plant.Run(600, """{"mode":"manual","hotPump":0.55,"coldPump":0.33}""").GivenFlows[(int)Side.Cold] = 0;

        plant.RunUntilStopped(limit: 200);

        Assert.Contains("coldNoFlow", plant.FaultNames);
    }

    [Theory]
    [InlineData("cold", 450.0 / 5880, Auto)]
    [InlineData("hot", 450.0 / 5880, Auto)]
    [InlineData("cold", 450.0 / 5880, Manual)]
    [InlineData("hot", 5880.0 / 450, Manual)]
    public void A_meter_with_the_wrong_factor_is_suspected_and_no_probe(string side, double factor, string command)
    {
        var plant = new StirredCellPlant
        {
            Meter = (meter, flow) => meter == Enum.Parse<Side>(side, true) ? factor * flow : flow,
        };

        plant.Run(900, command);

        Assert.Contains(side + "MeterSuspect", plant.FaultNames);
        Assert.DoesNotContain(plant.AllFaultNames, BlamesAProbe);
        Assert.NotEqual(Mode.Off, plant.Last.Mode);
    }

    private static bool BlamesAProbe(string fault) => fault == "probeFalse" || WireNames.Roles.Any(fault.StartsWith);
}
