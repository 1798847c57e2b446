using HxController.Firmware;
using HxController.Monitor.Boards;
using HxController.Simulation.Trials;
using HxController.VirtualRig;

namespace HxController.Tests.Monitor.Boards;

/// <summary>The first-start list, as someone works through it on the virtual rig.</summary>
public sealed class FirstStartChecklistTests
{
    private readonly SimulatedRig rig = TestRig.Built(
        TestRig.Typical(),
        """{"mode":"manual","hotPump":0.5,"coldPump":0.4}"""
    );

    [Fact]
    public void A_sound_rig_that_has_warmed_up_passes_all_but_the_stop()
    {
        rig.SecondsUntil(() => rig.Sample.Steady);
        Assert.Equal(["ok", "ok", "ok", "not", "ok", "ok"], Listen(20).Select(line => line[9..].Split(' ')[0]));
    }

    [Fact]
    public void The_stop_counts_once_it_has_been_pressed_in_mid_run_and_released()
    {
        string[] lines = Listen(30, second => rig.Bench.Wiring.Write(Pin.StopReleased, second is < 10 or > 13));
        Assert.StartsWith("4 Stop   ok", lines[3]);
    }

    [Fact]
    public void A_loose_probe_and_a_stop_that_is_not_wired_are_named()
    {
        rig.Probe(ProbeRole.ColdOut).Fault = ProbeFault.Unplugged;
        rig.Bench.Wiring.Write(Pin.StopReleased, false);
        rig.Run(2);
        string[] lines = Listen(20);
        Assert.Contains("FIX      Cold out unplugged", lines[1]);
        Assert.Contains("GPIO 36", lines[3]);
    }

    [Fact]
    public void A_dry_pump_is_named()
    {
        rig.Bench.Plant.Cold.IsBlocked = true;
        Assert.Contains("No cold flow", Listen(40)[2]);
    }

    private string[] Listen(int seconds, Action<int>? meanwhile = null)
    {
        var link = new SimulatedLink(rig);
        int second = 0;
        var samples = rig.Record(seconds, () =>
        {
            meanwhile?.Invoke(second++);
            return link.Latest;
        });
        return [.. new FirstStartChecklist(samples).Lines()];
    }
}
