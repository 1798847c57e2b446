using HxController.VirtualRig;

namespace HxController.Tests.Firmware.Storage;

/// <summary>How often the flash is written, and what a restart then finds. Each save writes two copies.</summary>
public sealed class FlashWearTests
{
    private readonly SimulatedRig rig = TestRig.New(new RigSettings { Resume = true });

    private int Saves => (rig.Flash.Writes + rig.Bench.RunState.Writes) / 2;

    [Theory]
    [InlineData("""{"target":41}""")]
    [InlineData("""{"settings":{"kp":0.03}}""")]
    public void The_same_command_again_and_again_is_saved_once(string command)
    {
        int before = Saves;

        for (int times = 0; times < 720; times++)
            rig.Do(command);

        Assert.Equal(1, Saves - before);
    }

    [Theory]
    [InlineData("""{"target":41}""", """{"target":42}""")]
    [InlineData("""{"mode":"auto"}""", """{"mode":"off"}""")]
    [InlineData("""{"arrangement":"parallel"}""", """{"arrangement":"counter"}""")]
    [InlineData("""{"settings":{"kp":0.03}}""", """{"settings":{"kp":0.04}}""")]
    [InlineData("""{"settings":{"cleanUaFactor":1}}""", "{}")]
    public void No_stream_of_commands_saves_much_more_than_once_a_minute(string one, string other)
    {
        for (int second = 0; second < 3600; second++)
            rig.Try(second % 2 == 0 ? one : other);

        Assert.InRange(Saves, 1, 100);
    }

    [Fact]
    public void What_was_put_off_is_saved_in_the_end()
    {
        for (int target = 0; target <= 100; target++)
            rig.Do($$"""{"target":{{target / 2.0}}}""");
        rig.Run(120);

        rig.PowerCycle();
        rig.Step();

        Assert.Equal(50, rig.Value(Field.Target));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_stop_is_saved_at_once_after_a_flood_or_a_refused_write(bool refuses)
    {
        rig.Do("""{"mode":"auto"}""");
        rig.Bench.RunState.RefusesWrites = refuses;
        for (int change = 0; change < 50; change++)
            rig.Do($$"""{"target":{{35 + change % 2}}}""");
        rig.Bench.RunState.RefusesWrites = false;

        rig.Do("""{"mode":"off"}""");
        rig.PowerCycle();
        rig.Step();

        Assert.True(rig.IsSafe());
    }

    [Fact]
    public void A_supply_that_sags_as_the_pumps_start_is_tried_three_times()
    {
        rig.Do("""{"mode":"auto"}""");
        int resumes = 0;

        for (int start = 0; start < 10; start++)
        {
            rig.PowerCycle();
            rig.Step();
            resumes += rig.OutputsAreOff() ? 0 : 1;
        }

        Assert.Equal(3, resumes);
        Assert.Contains("resumeGivenUp", rig.FaultNames());
    }

    [Fact]
    public void Power_cuts_that_are_minutes_apart_are_always_resumed()
    {
        rig.Do("""{"mode":"auto"}""");

        for (int cut = 0; cut < 10; cut++)
        {
            rig.PowerCycle();
            rig.Run(180);
        }

        Assert.Equal(Mode.Auto, rig.Sample.Mode);
    }
}
