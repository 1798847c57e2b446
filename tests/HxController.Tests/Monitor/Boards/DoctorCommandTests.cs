using HxController.Monitor.Boards;

namespace HxController.Tests.Monitor.Boards;

/// <summary>hxctl doctor, on a USB port and through a monitor.</summary>
public sealed class DoctorCommandTests
{
    private const string Info = """
        {"rig":"lab","info":{"firmware":"0.2.0","runtime":"ESP32_REV3 1.17.0.9","totalHeap":61440,"wifiSignal":-85}}
        """;

    [Needs("socat")]
    public async Task It_reports_the_period_heap_probes_meters_and_faults_of_a_board_on_usb()
    {
        using var board = new FakeUsbBoard();
        await board.PluggedAsync();
        using var doctor = ChildProcess.Hxctl($"doctor --serial {board.Port} --samples 5 --duration 600");
        await doctor.WaitForOutputAsync("Reading ");

        await board.PrintAsync(["Ready.", Info, .. Enumerable.Range(0, 6).Where(seq => seq != 2).Select(SlowSample)]);
        await doctor.Process.WaitForExitAsync().WaitAsync(Wait.Deadline);

        string[] expected =
        [
            "0.2.0, on runtime ESP32_REV3 1.17.0.9",
            "5, with 1 missing",
            "1.250 s (1.250 to 1.250)",
            "4.0 KB free at the lowest, of 60 KB at the start",
            "55.00 °C (55.00 to 55.00), read 5 of 5 times",
            "Cold out   never read",
            "1.50 L/min (1.50 to 1.50), read 5 of 5 times; duty 0.55",
            "coldOutOpen (5 s)",
            "short of time",
            "short of memory",
            "signal is weak",
            "control loop is too slow",
        ];
        Assert.All(expected, words => Assert.Contains(words, doctor.Output));
    }

    [Fact]
    public async Task It_reports_on_a_rig_of_a_running_monitor_and_prints_no_password()
    {
        await using TestMonitor monitor = await TestMonitor.WithRigAsync(speed: 20);
        const string Secrets = """{"settings":{"wifiSsid":"our-own-net","wifiPassword":"hunter2"}}""";
        await monitor.CommandAsync("demo-1", """{"mode":"off"}""");
        Assert.Contains(
            "\"ok\":true",
            await (await monitor.CommandAsync("demo-1", Secrets)).Content.ReadAsStringAsync()
        );

        CommandResult ran = await Hxctl.RunAsync(
            $"doctor --rig demo-1 --url {monitor.Host.LocalUrl} --samples 5 --duration 600"
        );

        Assert.Contains("Period     1.000 s", ran.Output);
        Assert.Contains("simulated", ran.Output);
        Assert.DoesNotMatch("hunter2|our-own-net", ran.Output + ran.Error);
    }

    [Theory]
    [InlineData("doctor", "either --serial PORT or --rig NAME")]
    [InlineData("doctor --serial no-such-port --duration 1", "no-such-port could not be opened")]
    public async Task What_it_cannot_listen_to_is_named(string line, string message) =>
        Assert.Contains(message, (await Hxctl.RunAsync(line.Split(' '))).Error);

    [Theory]
    [InlineData("Brownout detector was triggered", "supply voltage drops")]
    [InlineData("Invalid native checksum: System.Net 0x1!=0x2", "its System.Net has a different version")]
    [InlineData("Cannot find any entrypoint!", "version 2 preview tools")]
    [InlineData("HxController cannot start: OutOfMemoryException: ", "PSRAM")]
    [InlineData("invalid header: 0xffffffff", "has no runtime installed")]
    [InlineData("waiting for download", "BOOT button")]
    public void What_a_board_prints_in_place_of_samples_names_the_cause(string printed, string cause) =>
        Assert.Contains(cause, BootFailureDiagnoser.In(["ets Jun  8 2016 00:22:57", printed]));

    [Theory]
    [InlineData(null, "printed nothing")]
    [InlineData("Hello from the last project", "some other program")]
    [InlineData("\u00f8\u0080x\u00fe\u0001", "--baud")]
    public void Silence_noise_or_other_text_names_a_likely_cause(string? printed, string cause) =>
        Assert.Contains(cause, BootFailureDiagnoser.WhyNoSamples(printed == null ? [] : [printed], garbledSamples: 0));

    private static string SlowSample(int seq) =>
        $$"""{"rig":"lab","v":1,"boot":1,"seq":{{seq}},"uptime":{{1 + 1.25 * seq}},"hotIn":55,"hotFlow":1.5,"""
        + """ "hotPump":0.55,"tickTime":0.95,"freeHeap":4096,"faults":["coldOutOpen"]}""";
}
