using System.Text.Json.Nodes;
using HxController.VirtualRig;

namespace HxController.Tests.Firmware.Commands;

/// <summary>Commands over MQTT, and what the rig publishes.</summary>
public sealed class CommandTests
{
    private readonly FakeMqtt mqtt = new();
    private readonly SimulatedRig rig;

    public CommandTests()
    {
        rig = TestRig.New(mqtt: mqtt);
        rig.Firmware.Network!.Step();
    }

    [Theory]
    [InlineData("""{"target":101}""", "target must be a number from 0 to 100")]
    [InlineData("""{"target":"42"}""", "target must be a number")]
    [InlineData("""{"target":NaN}""", "not JSON")]
    [InlineData("""{"target":1e999}""", "too large")]
    [InlineData("""{"target":30,"target":31}""", "'target' is given twice")]
    [InlineData("""{"target":30,"speed":1}""", "unknown field 'speed'")]
    [InlineData("""{"target":30,"mode":"fast"}""", "mode must be off, manual or auto")]
    [InlineData("""{"target":30,"hotPump":0.5}""", "cannot be set in mode off")]
    [InlineData("""{"target":30,"mode":"auto","coldPump":0.5}""", "controlling pump")]
    [InlineData("""{"target":30,"mode":"auto","settings":{"length":2}}""", "stop the rig before changing length")]
    [InlineData("""{"target":30,"settings":{"shellDiameter":0.005}}""", "shellDiameter must be larger")]
    [InlineData("""{"target":30,"settings":{"brokerAddress":"broker.local"}}""", "IPv4 address")]
    [InlineData("[1]", "must be a JSON object")]
    public void A_bad_command_is_refused_whole_with_a_reason(string command, string reason)
    {
        JsonNode reply = Send(command);
        Assert.False((bool)reply["ok"]!);
        Assert.Contains(reason, (string)reply["error"]!);
        Assert.True(rig.IsSafe() && rig.Value(Field.Target) == 40);
    }

    [Fact]
    public void A_command_is_judged_by_the_mode_that_it_leaves()
    {
        Assert.Equal(
            """{"id":"a1","ok":true}""",
            Send("""{"id":"a1","mode":"auto","pump":"hot","coldPump":0.4}""").ToJsonString()
        );
        Assert.Equal(0.4, rig.Bench.Wiring.Signal(Side.Cold));
        Assert.False((bool)Send("""{"mode":"off","coldPump":0.4}""")["ok"]!);
        Assert.True(rig.IsSafe());
    }

    [Fact]
    public void A_repeat_within_a_minute_gets_the_first_reply_and_does_not_act()
    {
        const string Repeated = """{"id":"x","target":30}""";
        Send(Repeated);
        Send("""{"id":"x","target":35}""");
        Assert.True((bool)Send(Repeated)["ok"]!);
        Assert.Equal(35, rig.Value(Field.Target));
        rig.Run(60);
        Send(Repeated);
        Assert.Equal(30, rig.Value(Field.Target));
    }

    [Fact]
    public void Past_the_rate_limit_only_a_stop_is_taken()
    {
        for (int id = 0; id < 120; id++)
        {
            mqtt.Deliver("hx/bench/command", $$"""{"id":"{{id}}","mode":"manual"}""");
            if (id % 10 == 9)
                Exchange();
        }

        Assert.Contains("120 commands in a minute", (string)Send("""{"id":"a","target":30}""")["error"]!);
        Assert.True((bool)Send("""{"id":"b","mode":"off"}""")["ok"]!);
    }

    [Fact]
    public void A_flood_of_commands_cannot_crowd_out_a_stop()
    {
        Assert.Equal(
            "too many commands at once",
            Enumerable.Range(0, 40).Select(_ => rig.Submit("""{"mode":"auto"}""")).ToList()[^1].Error
        );
        rig.Do("""{"mode":"off"}""");
        Assert.True(rig.IsSafe());
    }

    [Fact]
    public void A_retained_command_is_ignored()
    {
        mqtt.Deliver("hx/bench/command", """{"mode":"auto"}""", retained: true);
        Exchange();
        Assert.True(rig.IsSafe());
        Assert.Empty(mqtt.On("reply"));
    }

    [Fact]
    public void Status_and_info_are_retained_and_hold_no_secret()
    {
        Send("""{"settings":{"length":1.5,"wifiPassword":"hunter2","brokerPassword":"hunter2"}}""");
        Assert.Equal(1.5, (double)JsonNode.Parse(mqtt.On("info")[^1])!["settings"]!["length"]!);
        Assert.DoesNotContain("hunter2", string.Concat(mqtt.On("info")));
        Assert.Equal(
            ["hx/bench/info", "hx/bench/status"],
            mqtt.Sent.Where(message => message.Retain).Select(message => message.Topic).Distinct()
        );
    }

    [Fact]
    public void A_sample_has_every_field_of_the_contract_and_null_for_what_is_unknown()
    {
        JsonObject sample = JsonNode.Parse(mqtt.On("telemetry")[0])!.AsObject();
        const string Contract =
            "v boot seq uptime simulated hotIn hotOut coldIn coldOut hotFlow coldFlow hotPump coldPump "
            + "arrangement mode outlet pump target "
            + "hotHeatRate coldHeatRate heatRate imbalance lmtd cr effectiveness ntu ua steady faults";
        Assert.All(Contract.Split(' '), name => Assert.True(sample.ContainsKey(name), name));
        Assert.All(new[] { "hotFlow", "heatRate", "effectiveness", "lmtd" }, name => Assert.Null(sample[name]));
        Assert.Equal((0, "noFlow"), ((int)sample["seq"]!, (string?)sample["unknownReason"]));
    }

    private JsonNode Send(string command)
    {
        int before = mqtt.On("reply").Count;
        mqtt.Deliver("hx/bench/command", command);
        Exchange();
        return JsonNode.Parse(mqtt.On("reply")[before])!;
    }

    private void Exchange()
    {
        rig.Firmware.Network!.Step();
        rig.Step();
        rig.Firmware.Network.Step();
    }
}
