extern alias esp32;

using HxController.Firmware;
using HxController.Thermal;
using HxController.VirtualRig;
using MqttClient = esp32::nanoFramework.M2Mqtt.MqttClient;

namespace HxController.Timing.Tests;

/// <summary>The board's threads, when memory runs out or the network fails them.</summary>
public sealed class ResourceFailureTests
{
    [Theory]
    [InlineData(ThreadPriority.Lowest, "the network's")]
    [InlineData(ThreadPriority.AboveNormal, "the panel's")]
    public void Running_out_of_memory_on_another_thread_never_stops_control(ThreadPriority priority, string thread)
    {
        TimedBoard board = Running();
        int first = board.Sample.Seq;
        var random = new Random(1);
        int failures = 0;

        board.Cpu.OnCall = running =>
        {
            if (running.Priority == priority && random.Next(300) == 0)
                RunOut(ref failures);
        };
        board.Run(200);
        board.Cpu.OnCall = null;

        Assert.True(failures > 50, $"Only {failures} on {thread} thread.");
        Assert.InRange(board.Sample.Seq - first, 199, 201);
        Assert.Equal((Mode.Auto, 0, 0), (board.Sample.Mode, board.Lapses, board.Chip.Reboots));
        board.Run(30);
        board.Do("""{"target":41}""", 5);
        Assert.Equal("auto   41.0 counter ", board.Chip.Bench.Lcd.Line(3));
    }

    [Fact]
    public void A_tick_that_runs_out_of_memory_does_not_hold_up_the_network()
    {
        TimedBoard board = Running();
        int failures = 0;
        board.Cpu.OnNative += member =>
        {
            if (member == "GpioPulseCounter.Read" && failures == 0)
                RunOut(ref failures);
        };
        while (failures == 0)
            board.Run(0.02);
        board.Monitor.Replies.Clear();

        // The network's thread refuses this by itself, well before the next tick.
        board.Monitor.Send("{");
        board.Run(0.5);

        Assert.Contains("\"ok\":false", Assert.Single(board.Monitor.Replies));
    }

    [Fact]
    public void Memory_that_keeps_running_out_is_taken_from_the_backlog()
    {
        TimedBoard board = Running();
        CutTheLink(board, seconds: 400);
        int failures = 0;

        board.Cpu.OnNative += member =>
        {
            if (member == "Console.Write" && failures < 4)
                RunOut(ref failures);
        };
        RestoreTheLink(board, seconds: 60);

        Assert.InRange((int)board.Monitor.Samples.Values.Last()["dropped"]!, 1, 400);
        Assert.Equal(Mode.Auto, board.Sample.Mode);
    }

    [Fact]
    public void Ten_minutes_of_an_outage_arrive_afterwards_while_the_ticks_go_on()
    {
        TimedBoard board = Running();
        int first = board.Sample.Seq;

        CutTheLink(board, seconds: 600);
        RestoreTheLink(board, seconds: 900);

        Assert.Equal(1, 1500.0 / (board.Sample.Seq - first), precision: 2);
        Assert.Equal(board.Monitor.Samples.Keys.Last() + 1, board.Monitor.Samples.Count);
        Assert.InRange(board.Sample.Seq - board.Monitor.Samples.Keys.Last(), 0, 2);
    }

    [Fact]
    public void A_connect_that_never_returns_is_abandoned_and_tried_again_with_a_new_client()
    {
        var board = new TimedBoard();
        board.Chip.OnConnect = () =>
        {
            board.Chip.OnConnect = null;
            VirtualThread.Current!.Sleep(double.PositiveInfinity);
        };

        board.Run(55);
        Assert.Empty(board.Monitor.Samples);

        board.Run(45);
        Assert.Equal(2, board.Chip.Clients.Count);
        Assert.Equal(0, board.Monitor.Samples.Keys.First());
        Assert.Empty(board.Sample.Faults.ToArray());
    }

    [Fact]
    public void An_exception_in_the_control_thread_ends_safe_with_the_reason_saved_and_a_restart()
    {
        TimedBoard board = Running();

        board.Cpu.OnNative += member =>
        {
            if (member == "GpioPulseCounter.Read")
                throw new InvalidOperationException("planted");
        };
        board.Run(3);

        VirtualWiring wiring = board.Chip.Bench.Wiring;
        Assert.Equal((0, 0, false), (wiring.Signal(Side.Hot), wiring.Signal(Side.Cold), wiring.IsHigh(Pin.PumpSupply)));
        Assert.Equal(1, board.Chip.Reboots);
        Assert.Equal("InvalidOperationException: planted", RestartReasonFile.Read(board.Chip.Flash));
    }

    [Fact]
    public void A_bare_board_runs_the_virtual_rig_on_its_threads_and_drives_no_pin()
    {
        var board = new TimedBoard(simulates: true);

        board.Run(30);

        Assert.True(board.Sample is { Simulated: true, Mode: Mode.Auto, Faults.IsEmpty: true, Seq: > 15 });
        Assert.False(board.Chip.Bench.Wiring.IsHigh(Pin.PumpSupply));
    }

    private static TimedBoard Running()
    {
        var board = new TimedBoard();
        board.Run(10);
        board.Do("""{"mode":"auto"}""", 50);
        return board;
    }

    private static void RunOut(ref int failures)
    {
        failures++;
#pragma warning disable CA2201 // It stands for the runtime's own.
        throw new OutOfMemoryException();
#pragma warning restore CA2201
    }

    private static void CutTheLink(TimedBoard board, int seconds)
    {
        board.Chip.BrokerRefuses = true;
        ((MqttClient)board.Chip.Clients[^1]!).Dispose();
        board.Run(seconds);
    }

    private static void RestoreTheLink(TimedBoard board, int seconds)
    {
        board.Chip.BrokerRefuses = false;
        board.Run(seconds);
    }
}
