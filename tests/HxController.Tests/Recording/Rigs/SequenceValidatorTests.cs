using HxController.Recording.Samples;

namespace HxController.Tests.Recording.Rigs;

/// <summary>One wrong sample among a boot's, from any sender.</summary>
public sealed class SequenceValidatorTests : IDisposable
{
    private readonly SteppedMonitor monitor = new();

    public void Dispose() => monitor.Dispose();

    public static IEnumerable<object[]> Garbles =>
        from place in new[] { 0, 1, 5 }
        from sample in new[]
        {
            Json(17999 + place, 1),
            Json(17999 + place, 180_000),
            Json(17999 + place, 18_012),
            Json(1_799_900, 18_000 + place),
            Json(1799, 18_000 + place),
            Json(900_000, 900_001),
        }
        select new object[] { place, sample };

    [Theory]
    [MemberData(nameof(Garbles))]
    public async Task It_moves_neither_the_clock_nor_the_sequence(int place, string garbled)
    {
        long start = monitor.Now;
        for (int second = 0; second < 12; second++)
            await monitor.HearAsync("a", second == place ? garbled : Json(17999 + second, 18_000 + second));

        List<SampleRecord> after = [.. monitor.Stored("a").TakeLast(11 - place)];
        Assert.Equal(
            Enumerable.Range(place + 1, 11 - place).Select(second => (17999L + second, start + 1000 * second)),
            after.Select(sample => (sample.Seq, sample.Time))
        );
        Assert.Equal(18_010, monitor.Rigs.Find("a")!.Latest!.Seq);
    }

    [Fact]
    public async Task Nor_does_it_as_the_first_after_a_restart_of_the_monitor()
    {
        long start = monitor.Now;
        await monitor.HearAsync("a", Json(17999, 18_000));
        monitor.Restart();
        foreach (string sample in new[] { Json(18_000, 1), Json(18_001, 18_002) })
            await monitor.HearAsync("a", sample);
        Assert.Equal([start, start + 2000], monitor.Stored("a").Select(sample => sample.Time));
    }

    [Fact]
    public async Task One_that_is_a_little_ahead_in_both_does_not_freeze_the_page()
    {
        foreach (int seq in new[] { 10, 11, 500, 12, 13 })
            await monitor.HearAsync("a", TestMonitor.Sample(seq));
        Assert.Equal(13, monitor.Rigs.Find("a")!.Latest!.Seq);
    }

    [Fact]
    public async Task A_garbled_boot_is_neither_a_restart_nor_a_second_board()
    {
        for (int seq = 100; seq < 110; seq++)
            await monitor.HearAsync("a", TestMonitor.Sample(seq, boot: seq == 103 ? 134 : 1234));
        Assert.All(monitor.Stored("a"), sample => Assert.Equal(1234, sample.Boot));
        Assert.Single(monitor.Rigs.All);
    }

    [Fact]
    public async Task A_garbled_clock_does_not_lengthen_the_deadlines_of_commands()
    {
        foreach ((int seq, int clock) in new[] { (0, 1000), (1, 2000), (2, 9_000_000), (3, 4000) })
            await monitor.HearAsync("a", TestMonitor.Sample(seq, $"\"clock\":{clock}"));
        Assert.InRange(monitor.Rigs.Find("a")!.Clock.DeadlineIn(TimeSpan.Zero)![1], 4990, 5000);
    }

    [Fact]
    public async Task A_recording_that_is_replayed_fast_keeps_its_own_pace()
    {
        long start = monitor.Now;
        await monitor.HearAsync("a", [.. Enumerable.Range(0, 5).Select(seq => Json(seq, 1 + 600 * seq))]);
        Assert.Equal(
            Enumerable.Range(0, 5).Select(seq => start + 600_000 * seq),
            monitor.Stored("a").Select(sample => sample.Time)
        );
    }

    private static string Json(long seq, double uptime) => $$"""{"v":1,"boot":1,"seq":{{seq}},"uptime":{{uptime}}}""";
}
