namespace HxController.Tests.Recording.Rigs;

/// <summary>The firmware and the monitor on a virtual clock, with a hostile link between them.</summary>
public sealed class SeededFaultTests
{
    [Fact]
    public async Task Sixty_faults_in_a_row_lose_and_double_nothing()
    {
        using var run = new OutageSimulation(seed: 1);
        Assert.Empty(await run.PlayAsync(outages: 60, longest: 60));
    }

    // The faults benchmark plays many more, of both lengths.
    [Fact]
    public async Task Twenty_short_runs_lose_no_sample_and_no_alarm()
    {
        int faults = 0;
        for (int seed = 0; seed < 20; seed++)
        {
            using var run = new OutageSimulation(seed);
            Assert.Empty((await run.PlayAsync(outages: 3, longest: 16)).Select(loss => $"seed {seed}: {loss}"));
            faults += run.Faults;
        }

        Assert.InRange(faults, 10, int.MaxValue);
    }

    [Theory]
    [InlineData(600, false)]
    [InlineData(1800, true)]
    public async Task The_backlog_holds_an_outage_and_beyond_that_counts_what_it_drops(int outage, bool drops)
    {
        using var run = new OutageSimulation(0);
        run.Rig.Firmware.Control.Backlog.LimitTo(heapBytes: 4000);
        await run.RunAsync(Outage.None, 5);
        await run.RunAsync(Outage.Cut, outage);
        await run.CatchUpAsync();

        long dropped = run.Monitor.Rigs.Find("bench")!.Latest!.Dropped;
        Assert.Equal(drops, dropped > 0);
        Assert.Equal(run.Samples - dropped, run.Monitor.Stored("bench").Count);
    }

    [Fact]
    public async Task Without_acks_nothing_is_sent_again()
    {
        using var run = new OutageSimulation(0);
        await run.RunAsync(Outage.Cut, 30);
        run.Link.IsReachable = true;
        for (int second = 0; second < 60; second++, run.Rig.Step())
            run.Rig.Firmware.Network!.Step();

        Assert.NotEmpty(run.Link.On("telemetry"));
        Assert.Empty(run.Link.On("backlog"));
    }
}
