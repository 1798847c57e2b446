using System.Text;
using HxController.Firmware;

namespace HxController.Tests.Firmware.Backlogs;

/// <summary>Samples that wait for the network.</summary>
public sealed class BacklogTests
{
    private const int Plenty = 1_000_000;

    private readonly Random random = new(1);
    private readonly Backlog backlog = new();

    [Theory]
    [InlineData(1000)]
    [InlineData(67_108_000)]
    [InlineData(400L * 24 * 3600 * 1000)]
    public void A_sample_that_has_waited_is_sent_as_it_was_at_first(long startMilliseconds)
    {
        backlog.LimitTo(Plenty);
        var reader = NewReader();
        List<string> atFirst = [];
        for (int seq = 0; seq < 600; seq++)
        {
            backlog.Add(Any(seq, startMilliseconds + 1003L * seq));
            atFirst.Add(Encoding.UTF8.GetString(reader.Live(seq)!));
        }

        int[] inAnyOrder = [.. Enumerable.Range(0, 600), .. Enumerable.Range(0, 600).OrderBy(_ => random.Next())];
        Assert.All(inAnyOrder, seq => Assert.Equal(atFirst[seq], Encoding.UTF8.GetString(reader.Resent(seq)!)));
    }

    [Fact]
    public void At_its_limit_it_drops_the_oldest_and_counts_them()
    {
        backlog.LimitTo(5000);
        Add(600);

        var reader = NewReader();
        Assert.InRange(backlog.HeapBytes, 4000, 5000);
        Assert.Equal(backlog.Oldest, backlog.Dropped);
        Assert.Null(reader.Resent(backlog.Oldest - 1));
        Assert.NotNull(reader.Resent(backlog.Oldest));
    }

    [Fact]
    public void What_is_confirmed_is_given_back_and_not_counted_as_dropped()
    {
        backlog.LimitTo(Plenty);
        Add(600);

        backlog.Release(599);

        Assert.Equal((600, 0, BacklogBlock.HeapBytes), (backlog.Oldest, backlog.Dropped, backlog.HeapBytes));
    }

    [Fact]
    public void Samples_that_are_confirmed_in_time_take_no_block_and_those_after_them_are_still_held()
    {
        BacklogReader reader = NewReader();
        Dictionary<int, byte[]> sent = [];
        for (int seq = 0; seq < 60; seq++)
        {
            backlog.Add(Any(seq, 1000L * seq));
            sent[seq] = reader.Live(seq)!;
            bool acksArrive = seq / 10 % 2 == 0;
            if (acksArrive)
                backlog.Release(seq - 1);

            if (acksArrive && seq % 10 > 0)
                Assert.Equal(0, backlog.HeapBytes);
            for (int held = backlog.Oldest; held <= seq; held++)
                Assert.Equal(UpToOldest(sent[held]), UpToOldest(reader.Resent(held)!));
        }

        static string UpToOldest(byte[] json) => Encoding.UTF8.GetString(json).Split("\"oldest\"")[0];
    }

    [Fact]
    public void Shedding_gives_back_a_quarter_and_never_the_newest()
    {
        backlog.LimitTo(Plenty);
        Add(600);
        int before = backlog.HeapBytes;

        backlog.DropOldestQuarter();
        Assert.InRange(backlog.HeapBytes, 0.7 * before, 0.75 * before);

        for (int times = 0; times < 50; times++)
            backlog.DropOldestQuarter();
        Assert.NotNull(NewReader().Resent(599));
    }

    private BacklogReader NewReader() => new(backlog, TestRig.New().Bench);

    private void Add(int count)
    {
        for (int seq = 0; seq < count; seq++)
            backlog.Add(Any(seq, 1000L * seq));
    }

    private Sample Any(int seq, long milliseconds)
    {
        var sample = new Sample
        {
            Boot = 7,
            Seq = seq,
            UptimeMilliseconds = milliseconds,
            Mode = (Mode)random.Next(3),
            Outlet = (Side)random.Next(2),
            Pump = (Side)random.Next(2),
            Arrangement = (Arrangement)random.Next(2),
            Controller = (ControllerKind)random.Next(2),
            ArrangementIsKnown = random.Next(2) == 0,
            Steady = random.Next(2) == 0,
            Doubtful = random.Next(2) == 0,
            FlowsEstimated = random.Next(2) == 0,
            Faults = FaultSet.From([random.Next(1 << (int)Fault.ValvesStuck), 0, 0, 0], 0),
        };
        foreach (ProbeRole role in Enum.GetValues<ProbeRole>())
            if ((ProbeProblem)random.Next(7) is var problem and not ProbeProblem.None)
                sample.Faults |= FaultSet.Of(Faults.Of(role, problem));
        foreach (Field field in Enum.GetValues<Field>().Where(_ => random.Next(5) > 0))
            sample[field] = Reading.Of(random.Next(-200, 9000) / Math.Pow(10, field.Decimals()));
        if (random.Next(2) == 0)
            sample[Field.FreeHeap] = Reading.Of(random.Next(4_000_000));
        sample.Derive();
        return sample;
    }
}
