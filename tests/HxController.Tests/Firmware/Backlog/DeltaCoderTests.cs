using HxController.Firmware;

namespace HxController.Tests.Firmware.Backlogs;

/// <summary>The backlog's records, and the room that they have for more fields and faults.</summary>
public sealed class DeltaCoderTests
{
    [Fact]
    public void Records_of_63_numbers_come_back_whole_until_the_run_is_full()
    {
        var random = new Random(1);
        int[] extremes = [int.MinValue, -1, 0, 1, int.MaxValue];
        var writer = new DeltaCoder(63);
        var reader = new DeltaCoder(63);
        byte[] run = new byte[5000];
        int records = 0;

        for (int start = 0; ; records++)
        {
            int[] next = [.. writer.Last.Select(was => random.Next(4) == 0 ? extremes[random.Next(5)] : was)];
            next[62] = records + 1;
            int end = writer.Write(next, run, start);
            if (end < 0)
                break;

            Assert.Equal(end, start = reader.Read(run, start));
            Assert.Equal(next, reader.Last);
        }

        Assert.InRange(records, 50, 200);
    }

    [Fact]
    public void Numbers_that_do_not_change_take_no_room()
    {
        int[] numbers = new int[63];
        numbers[0] = 3;

        Assert.Equal(1, new DeltaCoder(63).Write(numbers, new byte[1], 0));
    }

    [Fact]
    public void The_highest_fault_waits_in_the_backlog_like_any_other()
    {
        var backlog = new Backlog();
        backlog.Add(new Sample { Seq = 0 });
        backlog.Add(new Sample { Seq = 1, Faults = FaultSet.Of((Fault)127).With((Fault)63) });
        backlog.Add(new Sample { Seq = 2 });
        backlog.Add(new Sample { Seq = 3 });

        Assert.Equal([(Fault)63, (Fault)127], new BacklogCursor(backlog).Read(1)!.Faults.ToArray());
    }
}
