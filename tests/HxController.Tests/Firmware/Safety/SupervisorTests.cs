using HxController.Firmware;
using HxController.VirtualRig;

namespace HxController.Tests.Firmware.Safety;

/// <summary>Threads that hang or die. docs/safety.md lists the cases.</summary>
public sealed class SupervisorTests
{
    [Fact]
    public void A_hung_control_thread_ends_safe_with_the_reason_saved_and_a_restart()
    {
        SimulatedRig rig = TestRig.Running(new RigSettings { Resume = true });
        int boot = rig.Sample.Boot;
        for (int step = 0; step <= 3000 / Supervisor.StepMilliseconds; step++)
            rig.Firmware.Supervisor.Step();
        Assert.True(rig.OutputsAreOff());
        rig.Run(2);
        Assert.True(rig.IsSafe() && rig.Sample.Boot != boot);
        Assert.Equal(["controlFailed"], rig.FaultNames());
        Assert.Equal("the control thread hung", rig.Firmware.Status.LastFailure);
    }

    [Fact]
    public void When_the_runtime_freezes_the_heartbeat_cuts_the_pumps_and_they_stay_off_if_it_thaws()
    {
        SimulatedRig rig = TestRig.Running();
        for (int second = 0; second < 5; second++)
            rig.Bench.AdvanceOneSecond();
        Assert.False(rig.Bench.Wiring.PumpsHavePower);
        rig.Step();
        Assert.True(rig.IsSafe());
        Assert.Equal(["controlStalled"], rig.FaultNames());
    }

    [Fact]
    public async Task A_connect_that_never_returns_is_a_named_fault_that_changes_nothing_else()
    {
        using ManualResetEventSlim entered = new();
        using ManualResetEventSlim released = new();
        var mqtt = new FakeMqtt
        {
            OnConnect = () =>
            {
                entered.Set();
                released.Wait();
            },
        };
        SimulatedRig stuck = TestRig.New(mqtt: mqtt);
        SimulatedRig alone = TestRig.New();
        Task network = Task.Run(() => stuck.Firmware.Network!.Step());
        entered.Wait();
        foreach (SimulatedRig rig in new[] { stuck, alone })
        {
            rig.Do("""{"mode":"auto"}""");
            rig.Run(100);
        }

        Assert.Equal(["networkStuck"], stuck.FaultNames());
        Assert.Equal(
            (alone.Sample.Boot, alone.Bench.Plant.Cold.Outlet),
            (stuck.Sample.Boot, stuck.Bench.Plant.Cold.Outlet)
        );
        released.Set();
        await network;
        stuck.Step();
        Assert.Empty(stuck.FaultNames());
    }

    [Fact]
    public void A_lost_network_and_displays_that_fail_or_stick_are_named_and_control_goes_on()
    {
        SimulatedRig rig = TestRig.New(mqtt: new FakeMqtt { IsReachable = false });
        rig.Bench.Lcd.IsUnplugged = true;
        rig.Do("""{"mode":"auto"}""");
        rig.Firmware.Network!.Step();
        rig.Press(Pin.ButtonOk, Pin.ButtonOk);
        Assert.Equal(["networkDown", "displayFailed"], rig.FaultNames());
        rig.Bench.Lcd.IsUnplugged = false;
        rig.Run(10);
        Assert.Contains("Hot ", rig.Screen());

        rig.Firmware.Status.Panel.Begin(rig.Bench.Milliseconds);
        rig.Run(200);
        Assert.Equal(["networkDown", "displayStuck"], rig.FaultNames());
        Assert.InRange(rig.Value(Field.ColdOut), 39.8, 40.2);
    }
}
