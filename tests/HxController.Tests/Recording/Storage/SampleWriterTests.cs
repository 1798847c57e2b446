using HxController.Monitor.Live;
using HxController.Recording.Samples;
using HxController.Recording.Storage;

namespace HxController.Tests.Recording.Storage;

/// <summary>How samples are stored, timed, thinned and deleted.</summary>
public sealed class SampleWriterTests : IDisposable
{
    private const long Start = 1_800_000_000_000;
    private readonly TempFolder folder = new();
    private readonly Database database;
    private readonly SampleWriter writer;

    public SampleWriterTests() => writer = new SampleWriter(database = Database.OpenToWrite(folder.File("log")));

    private SampleHistory Log => SampleHistory.All(database)[0];

    private List<SampleRecord> Stored => [.. Log.Stream(SampleHistory.Earliest, SampleHistory.Latest)];

    public void Dispose()
    {
        writer.Dispose();
        database.Dispose();
        folder.Dispose();
    }

    [Fact]
    public void Repeated_and_reordered_samples_are_stored_once_at_the_time_they_were_measured()
    {
        Assert.Empty(writer.Write([Late(3)]));
        Assert.Equal(-1, writer.Write([Live(50)])[0].Ack);
        IncomingSample[] late = [.. Enumerable.Range(0, 100).Select(seq => Late(seq % 50))];
        new Random(1).Shuffle(late);
        Assert.Equal(50, writer.Write(late)[0].Ack);
        Assert.Equal(
            Enumerable.Range(0, 51).Select(seq => ((long)seq, Start + seq * 1000L)),
            Stored.Select(sample => (sample.Seq, sample.Time))
        );
    }

    [Fact]
    public void The_ack_stops_at_a_hole_until_the_rig_has_dropped_it_and_the_plot_breaks_there()
    {
        Assert.Equal(1, writer.Write([Live(0), Live(1), Live(700)])[0].Ack);
        IncomingSample next = Live(701);
        next.Sample.Oldest = 700;
        Assert.Equal(701, writer.Write([next])[0].Ack);
        Assert.Equal(
            [0, 1, null, 700, 701],
            TrendPlotData
                .Load(Log, SampleHistory.Earliest, SampleHistory.Latest, 100, false)
                .Samples.Select(sample => sample?.Seq)
        );
    }

    [Theory]
    [InlineData(3_600_000, 0)]
    [InlineData(-600_000, 0)]
    [InlineData(0, 1e-4)]
    [InlineData(0, -1e-4)]
    public void Time_follows_a_changed_or_drifting_clock_without_reordering(long jump, double drift)
    {
        var random = new Random(1);
        long Wall(int seq) => Start + (long)(seq * 1000L * (1 + drift)) + (seq > 100 ? jump : 0);
        writer.Write(
            Enumerable
                .Range(0, 20_000)
                .Select(seq => Live(seq) with { Arrival = new ArrivalTime(Wall(seq) + random.Next(300), seq * 1000L) })
        );
        Assert.Equal(Enumerable.Range(0, 20_000).Select(seq => (long)seq), Stored.Select(sample => sample.Seq));
        Assert.InRange(Stored[^1].Time - Wall(19_999), -100, 100);
    }

    [Fact]
    public void Simulated_boots_never_overlap_however_far_they_run_ahead()
    {
        foreach (int boot in new[] { 9, 2 })
            writer.Write(
                Enumerable
                    .Range(0, 500)
                    .Select(seq => new IncomingSample(
                        "a",
                        new SampleRecord
                        {
                            Boot = boot,
                            Seq = seq,
                            Uptime = seq + 1,
                            Simulated = true,
                        },
                        true,
                        new ArrivalTime(Start, 0)
                    ))
            );
        Assert.Equal(Enumerable.Repeat(9, 500).Concat(Enumerable.Repeat(2, 500)), Stored.Select(sample => sample.Boot));
    }

    [Theory]
    [InlineData(3000, 16)]
    [InlineData(30_000, 16)]
    [InlineData(30_000, 500)]
    public void A_thinned_plot_keeps_one_sample_spikes(int count, int points)
    {
        var random = new Random(1);
        Dictionary<int, double> spikes = new()
        {
            [count / 7] = 90,
            [count / 3] = 70,
            [count / 2] = 3,
        };
        writer.Write(
            Enumerable
                .Range(0, count)
                .Select(seq =>
                {
                    IncomingSample incoming = Live(seq);
                    incoming.Sample.Numbers[(int)Field.HotIn] = spikes.GetValueOrDefault(
                        seq,
                        55 + random.Next(3) / 16.0
                    );
                    incoming.Sample.Numbers[(int)Field.ColdOut] = 40 + Math.Sin(seq * 3.0 / count);
                    return incoming;
                })
        );
        List<SampleRecord> plot = Log.Plot(SampleHistory.Earliest, SampleHistory.Latest, points);
        Assert.InRange(plot.Count, points / 2, points);
        Assert.Equal(plot.Select(sample => sample.Seq).Order(), plot.Select(sample => sample.Seq));
        Assert.All(spikes, spike =>
            Assert.Contains(plot, sample => sample.Seq == spike.Key && sample[Field.HotIn] == spike.Value)
        );
        Assert.All(Log.Plot(Start + 1000_000, Start + 2000_000, points), sample =>
            Assert.InRange(sample.Seq, 1000, 2000)
        );
    }

    [Fact]
    public void A_year_keeps_a_small_spike_each_week_with_those_that_came_late_and_after_pruning()
    {
        const int Period = 1800;
        const int Week = 7 * 48;
        const int Spike = 170;
        static IncomingSample Sparse(int seq)
        {
            IncomingSample incoming = Live(seq * Period);
            incoming.Sample.Seq = seq;
            incoming.Sample.Numbers[(int)Field.HotIn] = seq % Week == Spike ? 57 : 55;
            incoming.Sample.Numbers[(int)Field.ColdOut] = 30 + seq * 7 % 11;
            return incoming with { IsLive = seq % (2 * Week) != Spike };
        }

        List<IncomingSample> year = [.. Enumerable.Range(0, 52 * Week).Select(Sparse)];
        writer.Write(year.Where(incoming => incoming.IsLive));
        writer.Write(year.Where(incoming => !incoming.IsLive));
        int Spikes() =>
            Log.Plot(SampleHistory.Earliest, SampleHistory.Latest, 500).Count(sample => sample[Field.HotIn] == 57);
        Assert.Equal(52, Spikes());

        Log.DeleteBefore(Start + (10L * Week + Spike + 1) * Period * 1000);
        Assert.Equal(41, Spikes());
    }

    [Fact]
    public async Task Old_data_goes_only_when_asked()
    {
        writer.Write(Enumerable.Range(0, 1000).Select(Live));
        string before = IsoTime.Of(Start + 600_000);
        Assert.Contains("Another hxctl", await Hxctl.ErrorAsync($"prune --data {database.Folder} --before {before}"));
        Assert.Equal(600, Log.DeleteBefore(Start + 600_000));
        Assert.Equal((600, 400), (Stored[0].Seq, Stored.Count));
    }

    private static IncomingSample Live(int seq) =>
        new(
            "a",
            new SampleRecord
            {
                Boot = 1,
                Seq = seq,
                Uptime = seq + 1,
            },
            true,
            new ArrivalTime(Start + seq * 1000L, seq * 1000L)
        );

    private static IncomingSample Late(int seq) =>
        Live(seq) with
        {
            IsLive = false,
            Arrival = new ArrivalTime(Start + 9_999_999, 9_999_999),
        };
}
