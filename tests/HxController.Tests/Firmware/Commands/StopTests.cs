using System.Text;
using System.Text.Json.Nodes;
using HxController.Firmware;
using HxController.VirtualRig;

namespace HxController.Tests.Firmware.Commands;

/// <summary>A stop always acts, and nothing starts a pump that nobody expects to run.</summary>
public sealed class StopTests
{
    private const string Stop = """{"id":"s","mode":"off"}""";
    private const string Start = """{"mode":"auto"}""";

    private readonly FakeMqtt mqtt = new();
    private readonly SimulatedRig rig;

    public StopTests()
    {
        RigSettings settings = new() { Resume = true };
        rig = new SimulatedRig(settings, new VirtualBench(settings, TestRig.Typical(), seed: 7), mqtt: mqtt);
        Pass(2);
    }

    [Fact]
    public void The_same_stop_acts_again_after_a_start()
    {
        Send(Stop);
        Send(Start);

        Assert.True((bool)Send(Stop)["ok"]!);
        Assert.True(rig.IsSafe());
    }

    [Theory]
    [InlineData("""{"mode":"off","hotPump":0,"coldPump":0}""", null)]
    [InlineData("""{"mode":"off","hotPump":0.5}""", "hotPump cannot be set in mode off")]
    [InlineData("""{"speed":3,"mode":"off"}""", "unknown field 'speed'")]
    [InlineData("""{"mode":"off","target":900}""", "target must be")]
    [InlineData("""{"mode":"off","settings":{"brokerAddress":"a.local"}}""", "IPv4")]
    [InlineData("""{"mode":"off","mode":"off"}""", "given twice")]
    [InlineData("""{"id":7,"mode":"off"}""", "id must be")]
    [InlineData("""{"mode" : "off",""", "not JSON")]
    [InlineData("""{"mode":"off","target":30,"notAfter":[1,0]}""", "too late")]
    public void Whatever_else_a_stop_holds_it_acts_and_says_what_was_left_undone(string command, string? undone)
    {
        Send(Start);

        JsonNode reply = Send(command);

        Assert.True(rig.IsSafe());
        Assert.Equal((undone == null, 40), ((bool)reply["ok"]!, rig.Value(Field.Target)));
        Assert.Matches(undone == null ? "^$" : "^stopped, but.*" + undone, (string?)reply["error"] ?? "");
    }

    [Theory]
    [InlineData(40)]
    [InlineData(2000)]
    public void A_stop_behind_a_flood_acts_within_two_seconds_and_is_answered(int ahead)
    {
        Send(Start);
        for (int id = 0; id < ahead; id++)
            mqtt.Deliver("hx/bench/command", $$"""{"id":"{{id}}","mode":"auto","target":{{30 + id % 10}}}""");
        mqtt.Deliver("hx/bench/command", Stop);

        Pass(1);
        Assert.DoesNotContain(false, Enumerable.Range(0, 30).Select(_ => Pass(1).OutputsAreOff()).ToList());
        Assert.Contains("""{"id":"s","ok":true}""", mqtt.On("reply"));
    }

    [Theory]
    [InlineData(0, -1, false)]
    [InlineData(1, 9000, false)]
    [InlineData(0, 9000, true)]
    public void A_start_acts_only_before_its_deadline_and_in_its_boot(int bootsAgo, int milliseconds, bool acts)
    {
        JsonNode sample = JsonNode.Parse(mqtt.On("telemetry")[^1])!;
        string deadline = $"[{(int)sample["boot"]! - bootsAgo},{(long)sample["clock"]! + milliseconds}]";

        JsonNode reply = Send($$"""{"mode":"auto","notAfter":{{deadline}}}""");

        Assert.Equal((acts, acts), ((bool)reply["ok"]!, rig.Sample.Mode == Mode.Auto));
    }

    [Fact]
    public void A_repeat_with_a_new_deadline_is_still_a_repeat()
    {
        Send("""{"id":"x","target":30,"notAfter":[1,50000]}""");
        Send("""{"target":35}""");

        Send("""{"id":"x","target":30,"notAfter":[1,60000]}""");

        Assert.Equal(35, rig.Value(Field.Target));
    }

    [Fact]
    public void A_leased_run_goes_on_while_it_is_renewed_and_then_stops()
    {
        Send("""{"mode":"auto","lease":10}""");
        for (int renewal = 0; renewal < 5; renewal++)
        {
            Assert.Equal(Mode.Auto, Pass(7).Sample.Mode);
            Send("""{"lease":10}""");
        }

        Assert.InRange(rig.SecondsUntil(rig.IsSafe), 9, 11);
        Assert.Equal(["leaseExpired"], rig.FaultNames());

        Send(Start);
        Assert.Equal((Mode.Auto, FaultSet.None), (Pass(60).Sample.Mode, rig.Sample.Faults));
    }

    [Fact]
    public void A_leased_run_is_not_resumed()
    {
        Send("""{"mode":"auto","lease":30}""");

        rig.PowerCycle();

        Assert.True(Pass(2).IsSafe());
    }

    [Fact]
    public void After_any_commands_faults_and_restarts_a_stop_leaves_both_pumps_at_0_within_two_seconds()
    {
        var random = new Random(13);
        var fuzz = new CommandFuzz(13);
        int stoppedRunning = 0;
        for (int round = 0; round < 400; round++)
        {
            Mend();
            for (int events = random.Next(30); events > 0; events--)
                Disturb(random, fuzz);
            Pass(mqtt.IsConnected ? 0 : 20);
            stoppedRunning += rig.Bench.Wiring.PumpsHavePower ? 1 : 0;

            mqtt.Deliver("hx/bench/command", random.Next(2) == 0 ? Stop : """{"mode":"off","hotPump":1,"x":0}""");

            Assert.True(Pass(2).OutputsAreOff(), $"Round {round}");
            rig.PowerCycle();
            Assert.True(Pass(2).OutputsAreOff(), $"Round {round}, after a restart");
        }

        Assert.InRange(stoppedRunning, 60, 400);
    }

    // FUZZ_COMMANDS makes a long run of it.
    [Fact]
    public void No_damaged_command_goes_unanswered_or_breaks_the_link()
    {
        var fuzz = new CommandFuzz(1);
        int count = int.Parse(Environment.GetEnvironmentVariable("FUZZ_COMMANDS") ?? "5000", null);
        int accepted = 0;
        for (int sent = 0; sent < count; sent++)
        {
            byte[] command = fuzz.Next();
            if (command.Length == 0)
                continue;
            mqtt.Sent.Clear();
            mqtt.Deliver("hx/bench/command", command);
            Pass(1);

            Assert.True(
                mqtt.On("reply").Count == 1 && !rig.Firmware.Status.NetworkDown,
                Encoding.Latin1.GetString(command)
            );
            accepted += (bool)JsonNode.Parse(mqtt.On("reply")[0])!["ok"]! ? 1 : 0;

            // One of them asks for a restart.
            if (sent % 50 == 49 || Encoding.Latin1.GetString(command).Contains("restart", StringComparison.Ordinal))
                Pass(5);
        }

        Assert.InRange(accepted, count / 20, count / 2);
    }

    private void Mend()
    {
        rig.Bench.Wiring.Write(Pin.StopReleased, true);
        rig.Bench.Wiring.Write(Pin.Dry, true);
        foreach (VirtualProbe probe in rig.Bench.Probes)
            probe.Fault = ProbeFault.None;
        string settings = $$"""{"pumps":"both","minDuty":0.3,"hotInProbe":"{{rig.Probe(ProbeRole.HotIn).Code}}"}""";
        Pass(60);
        Send($$"""{"settings":{{settings}}}""");
        Pass(5);
    }

    private void Disturb(Random random, CommandFuzz fuzz)
    {
        switch (random.Next(16))
        {
            case 0 when random.Next(3) == 0:
                rig.PowerCycle();
                Pass(2);
                break;
            case 1:
                rig.Bench.Wiring.Write(random.Next(2) == 0 ? Pin.StopReleased : Pin.Dry, random.Next(4) > 0);
                break;
            case 2:
                rig.Probe((ProbeRole)random.Next(4)).Fault = random.Next(4) > 0 ? default : (ProbeFault)random.Next(6);
                break;
            case < 6:
                mqtt.Deliver("hx/bench/command", """{"mode":"manual","coldPump":0.7,"clearFaults":true}""");
                break;
            case < 10:
                Pass(random.Next(8));
                break;
            default:
                byte[] command = fuzz.Next();
                if (!Encoding.Latin1.GetString(command).Contains("restart", StringComparison.Ordinal))
                    mqtt.Deliver("hx/bench/command", command);
                break;
        }
    }

    private JsonNode Send(string command)
    {
        int before = mqtt.On("reply").Count;
        mqtt.Deliver("hx/bench/command", command);
        Pass(1);
        return JsonNode.Parse(mqtt.On("reply")[before])!;
    }

    private SimulatedRig Pass(int seconds)
    {
        for (int second = 0; second < seconds; second++)
        {
            rig.Firmware.Network!.Step();
            rig.Step();
            rig.Firmware.Network.Step();
        }

        return rig;
    }
}
