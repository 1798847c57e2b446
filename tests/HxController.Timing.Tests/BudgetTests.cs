using System.Text.Json.Nodes;
using HxController.Firmware;
using Xunit.Abstractions;

namespace HxController.Timing.Tests;

/// <summary>The board's time, in IL instructions at 12 µs each and with 180 ms of 1-Wire in each tick.</summary>
public sealed class BudgetTests(ITestOutputHelper output)
{
    private readonly TimedBoard board = new();

    [Fact]
    public void Through_a_lesson_the_ticks_and_the_threads_keep_to_their_budgets()
    {
        board.Run(10);
        board.Do("""{"mode":"auto"}""", 3);
        (int ticksBefore, long before, double began) = (board.Ticks.Count, board.Instructions, board.Cpu.Milliseconds);
        board.Cpu.Profile = new CallTree("all threads");

        Teach();

        List<long> ticks = board.Ticks[ticksBefore..];
        double seconds = (board.Cpu.Milliseconds - began) / 1000;
        double eachSecond = (board.Instructions - before) / seconds;
        output.WriteLine(string.Join('\n', board.Cpu.Profile.Report(seconds, least: 50)));
        output.WriteLine($"Tick: mean {ticks.Average():0}, worst {board.Ticks.Max()}. All threads: {eachSecond:0}/s.");
        Assert.InRange(ticks.Average(), 20_000, 33_000);
        Assert.InRange(board.Ticks.Max(), 20_000, 66_000);
        Assert.InRange(eachSecond, 30_000, 50_000);
    }

    [Fact]
    public void Through_a_lesson_the_period_stays_a_second_and_the_heartbeat_never_lapses()
    {
        board.Run(10);
        board.Do("""{"mode":"auto"}""", 3);

        Teach();

        static double Between(JsonNode earlier, JsonNode later, string field) =>
            (double)later[field]! - (double)earlier[field]!;
        List<JsonNode> samples = [.. board.Monitor.Samples.Values.Skip(10)];
        List<double> periods =
        [
            .. samples.Zip(samples.Skip(1), (one, next) => Between(one, next, "uptime") / Between(one, next, "seq")),
        ];

        double longestRest = board.Beats.Zip(board.Beats.Skip(1), (earlier, later) => later - earlier).Max();
        output.WriteLine($"Period: {periods.Min():0.000} to {periods.Max():0.000} s. Heartbeat: {longestRest:0} ms.");
        Assert.InRange(periods.Average(), 0.999, 1.001);
        Assert.InRange(periods.Count(period => Math.Abs(period - 1) > 0.07), 0, periods.Count / 100);
        Assert.InRange(periods.Max(), 1, 1.75);
        Assert.InRange(longestRest, 900, 2000);
        Assert.Equal((0, 0), (board.Lapses, board.Chip.Reboots));
        Assert.All(board.Monitor.Samples.Values.Skip(10), sample => Assert.Empty(sample["faults"]!.AsArray()));
    }

    [Theory]
    [InlineData(30, 1)]
    [InlineData(10, 5)]
    public void Saving_settings_stops_nothing_and_costs_ticks_only_in_quick_succession(int apart, int mostTicksLost)
    {
        board.Run(10);
        board.Do("""{"mode":"auto"}""", 100);
        int first = board.Sample.Seq;

        for (int change = 1; change <= 10; change++)
            board.Do($$"""{"settings":{"hotInOffset":0.0{{change}},"kp":0.0{{change}}} }""", apart);

        Assert.InRange(10 * apart - (board.Sample.Seq - first), 0, mostTicksLost);
        Assert.InRange(board.Ticks.Max(), 20_000, 66_000);
        Assert.Equal((Mode.Auto, FaultSet.None), (board.Sample.Mode, board.Sample.Faults));
        Assert.Equal((0, 0), (board.Lapses, board.Chip.Reboots));
    }

    [Fact]
    public void A_press_of_a_fifth_of_a_second_counts_once_wherever_it_falls_in_the_period()
    {
        board.Run(10);
        board.Do("""{"mode":"auto","target":30}""", 20);

        for (int press = 0; press < 20; press++)
            Press(Pin.ButtonUp, thenWait: 0.85);
        Press(Pin.ButtonOk, thenWait: 3);

        Assert.Equal(30 + 20 * 0.5, board.Sample[Field.Target].Value);
    }

    [Fact]
    public void A_stuck_button_costs_no_more_than_none()
    {
        board.Run(20);
        VirtualThread panel = board.Cpu.Threads.Single(thread => thread.Priority == ThreadPriority.AboveNormal);
        board.Chip.Bench.Wiring.Write(Pin.ButtonOk, false);
        int before = panel.Steps.Count;

        board.Run(10);

        Assert.InRange(panel.Steps.Count - before, 50, 170);
    }

    [Fact]
    public void A_stop_behind_forty_set_points_acts_within_two_seconds_of_its_arrival()
    {
        board.Run(10);
        board.Do("""{"mode":"auto"}""", 100);
        for (int target = 0; target < 40; target++)
            board.Monitor.Send($$"""{"id":"{{target}}","target":{{30 + target / 4}}}""");
        board.Monitor.Send("""{"mode":"off"}""");
        while (board.Monitor.IsSending)
            board.Run(0.05);

        board.Run(2);

        Assert.False(board.Chip.Bench.Wiring.PumpsHavePower);
    }

    private void Press(Pin button, double thenWait)
    {
        board.Chip.Bench.Wiring.Write(button, false);
        board.Run(0.2);
        board.Chip.Bench.Wiring.Write(button, true);
        board.Run(thenWait);
    }

    // Long enough for what is learned to be saved.
    private void Teach()
    {
        board.Run(300);
        board.Do("""{"target":44}""", 150);
        board.Do("""{"arrangement":"parallel"}""", 200);
        board.Do("""{"target":36,"settings":{"hotInOffset":0.1}}""", 150);
        board.Do("""{"arrangement":"counter","outlet":"hotOut","target":42}""", 200);
        board.Do("""{"target":10}""", 300);
        board.Do("""{"settings":{"cleanUaFactor":1,"coldPumpCurve":[[0.3,0.5],[1,3]]}}""", 20);
    }
}
