using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using HxController.Recording.Rigs;
using Microsoft.Extensions.Time.Testing;

namespace HxController.Tests.Recording.Usb;

/// <summary>A board on a USB port.</summary>
public sealed class SerialSampleReceiverTests
{
    [Needs("socat")]
    public async Task Samples_on_a_serial_port_are_logged_among_other_lines_and_after_unplugging()
    {
        using var folder = new TempFolder();
        string port = folder.File("ttyUSB0");
        string board = folder.File("board");
        await using TestMonitor monitor = await TestMonitor.StartAsync(settings => settings with { SerialPort = port });
        for (int plugged = 1; plugged <= 2; plugged++)
        {
            using (var cable = new ChildProcess($"socat pty,raw,echo=0,link={port} pty,raw,echo=0,link={board}"))
            {
                await Wait.UntilAsync(() =>
                    monitor.Messages.ToString().Split("Reading ").Length > plugged && File.Exists(board)
                );
                string bootNoise = "ets Jun  8 2016 \0\u0001{rst\r\n";
                string unnamed = $"Ready.{TestMonitor.Sample(plugged)}\r\n";
                string named = TestMonitor.Sample(plugged, "\"rig\":\"named\"") + "\n";
                string torn = "{\"v\":1,\"seq\":9,\n";
                await File.WriteAllTextAsync(board, bootNoise + unnamed + named + torn);
                await monitor.SamplesAsync("named", plugged);
                await Wait.UntilAsync(() => monitor.Part<RigRegistry>().Malformed == plugged);
            }

            File.Delete(port);
            File.Delete(board);
        }

        Assert.Equal(2, (await monitor.SamplesAsync("ttyUSB0", 2)).Count);
        Assert.Contains(
            "takes no commands",
            await (await monitor.CommandAsync("named", "{}")).Content.ReadAsStringAsync()
        );
    }

    [Needs("socat", "cc")]
    public async Task Opening_the_port_never_leaves_RTS_raised_without_DTR_which_resets_a_board()
    {
        using var folder = new TempFolder();
        using var board = new FakeUsbBoard();
        await board.PluggedAsync();
        string lines = folder.File("lines.so");
        await ChildProcess.RunAsync($"cc -shared -fPIC -o {lines} {Repo.Data("modem-lines.c")}");

        using var doctor = new ChildProcess($"env LD_PRELOAD={lines} dotnet {Repo.Hxctl} doctor --serial {board.Port}");
        await doctor.WaitForOutputAsync("Reading ");
        Assert.DoesNotContain("DTR=0 RTS=1", doctor.Output);
        Assert.Contains("DTR=0 RTS=0", doctor.Output);
    }
}
