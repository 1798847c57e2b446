using System.Text.Json.Nodes;
using HxController.Control;
using HxController.VirtualRig;

namespace HxController.Tests.Control.FixedGain;

/// <summary>The plain PID and its autotune.</summary>
public sealed class PidTests
{
    [Fact]
    public void The_PID_follows_its_equation_and_does_not_wind_up()
    {
        var pid = new Pid(new PidGains(0.1, 0.01, 5), firstOutput: 0.5);
        Assert.Equal(0.5, pid.Update(40, 40, 1, 0.3, 1));
        Assert.Equal(0.5 + 0.1 * 2 + 0.01 * 2, pid.Update(42, 40, 1, 0.3, 1), 1e-12);
        Assert.Equal(0.72, pid.Update(99, 0, 0, 0.3, 1), 1e-12);
        for (int second = 0; second < 5000; second++)
            pid.Update(42, 40, 1, 0.3, 1);
        Assert.Equal(0.8, pid.Update(40, 40, 1, 0.3, 1), 1e-12);
    }

    [Fact]
    public void An_autotune_shows_progress_and_saves_gains_that_hold_the_target()
    {
        SimulatedRig rig = TestRig.Running(
            new RigSettings
            {
                Controller = ControllerKind.Pid,
                Kp = 0,
                Ki = 0,
                Kd = 0,
            },
            60
        );
        rig.Do("""{"autotune":true}""");
        rig.SecondsUntil(() => rig.Sample[Field.AutotuneProgress].Or(0) > 0.5);
        rig.SecondsUntil(() => !rig.Sample.IsKnown(Field.AutotuneProgress));
        Assert.StartsWith("saved", rig.Firmware.Status.AutotuneResult);
        rig.PowerCycle();
        rig.Do("""{"mode":"auto","target":42}""");
        rig.Run(600);
        for (int second = 0; second < 60; second++, rig.Step())
            Assert.Equal(42, rig.Value(Field.ColdOut), 0.2);
        Assert.Equal(
            rig.Value(Field.ColdPump),
            rig.Value(Field.PTerm) + rig.Value(Field.ITerm) + rig.Value(Field.DTerm),
            0.002
        );
    }

    [Theory]
    [InlineData(54, 55, "stayed below the target for 300 s")]
    [InlineData(40, 65, "left mode auto")]
    public void An_autotune_that_cannot_finish_says_why_and_keeps_the_old_gains(
        double target,
        double bath,
        string reason
    )
    {
        SimulatedRig rig = TestRig.Running();
        rig.Do($$"""{"target":{{target}},"autotune":true}""");
        rig.Bench.Plant.Hot.Supply = bath;
        rig.SecondsUntil(() => !rig.Sample.IsKnown(Field.AutotuneProgress), 305);
        Assert.Contains(reason, rig.Firmware.Status.AutotuneResult);
        Assert.Equal(new RigSettings().Kp, rig.Firmware.Status.Settings.Kp);
    }
}
