using HxController.Monitor.Settings;

namespace HxController.Tests.Firmware.Diagnostics;

/// <summary>Readings that are wrong or noisy, on a rig that is in no danger.</summary>
public sealed class WarningTests
{
    private const string Auto = """{"mode":"auto","target":37}""";
    private const string Manual = """{"mode":"manual","hotPump":0.55,"coldPump":0.55}""";

    [Theory]
    [InlineData("Cold", 2, 0)]
    [InlineData("Cold", 2, 700)]
    [InlineData("Cold", 0.5, 700)]
    [InlineData("Hot", 0.6, 0)]
    public void A_meter_that_is_far_off_makes_the_figures_doubtful(string side, double factor, int from)
    {
        var plant = new StirredCellPlant();
        plant.Meter = (meter, flow) =>
            meter == Enum.Parse<Side>(side) && plant.Samples.Count >= from ? factor * flow : flow;

        plant.Run(1200, Auto);

        Assert.Equal(["heatImbalance"], plant.FaultNames);
        Assert.Equal((Mode.Auto, true), (plant.Last.Mode, plant.Last.Doubtful));
    }

    [Theory]
    [InlineData("HotIn", -10)]
    [InlineData("ColdIn", 8)]
    [InlineData("HotOut", 8)]
    public void So_does_a_probe_that_is_far_off_from_the_start(string role, double kelvin)
    {
        var plant = new StirredCellPlant
        {
            Probe = (probe, celsius) => probe == Enum.Parse<ProbeRole>(role) ? celsius + kelvin : celsius,
        };

        plant.Run(900, Auto);

        Assert.Equal(["heatImbalance"], plant.AllFaultNames);
        Assert.Equal((Mode.Auto, true), (plant.Last.Mode, plant.Last.Doubtful));
    }

    [Fact]
    public void Meters_that_are_as_far_off_as_their_makers_allow_raise_nothing()
    {
        var plant = new StirredCellPlant { Meter = (meter, flow) => flow * (meter == Side.Hot ? 1.15 : 0.85) };

        plant.Run(900, Auto);

        Assert.Empty(plant.AllFaultNames);
        Assert.DoesNotContain(plant.Samples, sample => sample.Doubtful);
    }

    [Fact]
    public void The_warning_ends_when_the_meter_is_right_again()
    {
        var plant = new StirredCellPlant { Meter = (meter, flow) => meter == Side.Cold ? 2 * flow : flow };
        Assert.True(plant.Run(400, Manual).Last.Doubtful);

        plant.Meter = (_, flow) => flow;

        Assert.Equal((false, true), (plant.Run(120).Last.Doubtful, plant.Last.Faults.IsEmpty));
    }

    [Theory]
    [InlineData(Manual)]
    [InlineData(Auto)]
    public void Meters_that_jitter_by_45_percent_are_filtered(string command)
    {
        var plant = new StirredCellPlant();
        plant.Meter = (_, flow) => flow * (0.55 + 0.9 * plant.Random.NextDouble());

        plant.Run(1200, command);

        Assert.InRange(plant.WarningsBegun, 0, 10);
        Assert.InRange(plant.Samples.TakeLast(600).Count(sample => sample.Steady), 450, 600);
        Check.Within(plant.Flows[(int)Side.Hot], plant.Last[Field.HotFlow].Value, 0.05);
        Check.Within(plant.Flows[(int)Side.Cold], plant.Last[Field.ColdFlow].Value, 0.1);
    }

    [Fact]
    public void A_jittering_meter_still_follows_a_change_of_flow()
    {
        var plant = new StirredCellPlant();
        plant.Meter = (_, flow) => flow * (0.55 + 0.9 * plant.Random.NextDouble());
        plant.Run(600, Manual).GivenFlows[(int)Side.Hot] = 0.8;

        Check.Within(0.8, plant.Run(90).Last[Field.HotFlow].Value, 0.15);
    }

    [Fact]
    public void With_15_percent_of_the_reads_failing_the_rig_runs_on_and_is_steady()
    {
        var plant = new StirredCellPlant();
        plant.Probe = (_, celsius) => plant.Random.NextDouble() < 0.15 ? null : celsius;

        plant.Run(1200, Auto);
        Assert.InRange(plant.WarningsBegun, 0, 20);
        Assert.Contains(plant.Samples, sample => sample.Steady);

        Assert.Equal(Mode.Auto, plant.Run(10 * 3600).Last.Mode);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(600)]
    public void A_closed_tap_is_said_on_the_starter_rig(int after)
    {
        RigSettings settings = SettingsPatch.Apply(
            new RigSettings(),
            JsonReader.Parse(Ascii.Bytes(RigPresets.SettingsOf(RigPresets.Starter).ToJsonString()))
        );
        settings.PumpCurves[(int)Side.Hot] = [0.5, 1.125, 1, 3];
        var plant = new StirredCellPlant(settings) { GivenFlows = { [(int)Side.Cold] = settings.UnpumpedFlow } };
        const string Start = """{"mode":"auto","target":46}""";
        plant.Run(after, Start);
        Assert.Empty(plant.AllFaultNames);

        plant.GivenFlows[(int)Side.Cold] = 0;
        plant.Run(900, Start);

        Assert.Equal(["statedFlowMissing"], plant.FaultNames);
        Assert.Equal((Mode.Auto, true), (plant.Last.Mode, plant.Last.Doubtful));
    }
}
