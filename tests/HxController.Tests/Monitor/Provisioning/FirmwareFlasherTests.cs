using System.Runtime.Versioning;

namespace HxController.Tests.Monitor.Provisioning;

/// <summary>provision --run, with a script in nanoff's place that exits 0 whatever happens.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class FirmwareFlasherTests : IDisposable
{
    // In the form of nanoff's output. Another chip has a later build, and so has another series.
    private const string Listing = """
        Available targets:
          ESP32_PSRAM_REV0
            1.18.0.3
            1.17.0.99
            1.17.0.120
          ESP32_S3
            1.17.0.121
        """;

    private const string Details = """
        Native Assemblies:
          mscorlib v100.5.0.24, checksum 0x1549C856
          nanoFramework.Device.OneWire v100.0.4.0, checksum 0xB95C43B4
          nanoFramework.Hardware.Esp32 v100.0.10.0, checksum 0x6A20A689
          nanoFramework.Runtime.Events v100.0.8.0, checksum 0x0EAB00C9
          nanoFramework.Runtime.Native v100.0.10.0, checksum 0x0EAE898B
          nanoFramework.System.Collections v100.0.2.0, checksum 0x40DC251F
          nanoFramework.System.Text v100.0.0.1, checksum 0x8E6EB73D
          System.Device.Gpio v100.1.0.6, checksum 0x097E7BC5
          System.Device.I2c v100.0.0.2, checksum 0xFA806D33
          System.Device.Pwm v100.1.0.4, checksum 0xABF532C3
          System.Device.Wifi v100.0.6.5, checksum 0xEE721CDA
          System.IO.FileSystem v1.1.0.4, checksum 0x1777E2FE
          System.Net v100.2.0.12, checksum 0x8EFB9944
        """;

    private readonly TempFolder folder = new();

    private string Image => folder.File("firmware.bin");

    private string Calls => File.ReadAllText(folder.File("calls"));

    public void Dispose() => folder.Dispose();

    [Needs("socat")]
    public async Task It_flashes_the_pinned_runtime_and_ends_with_the_first_sample()
    {
        using var board = new FakeUsbBoard();
        await board.PluggedAsync();
        using ChildProcess provision = Provision(board.Port, Details, wait: 600);
        await provision.WaitForOutputAsync("Reading ");

        await board.PrintAsync(TestMonitor.Sample(0, "\"rig\":\"lab\""));

        Assert.Equal(0, await provision.ExitAsync());
        Assert.Contains("lab is running", provision.Output);
        Assert.Matches(@"--fwversion 1\.17\.0\.120\n.*--devicedetails\n.*--deploy.*\n--filedeployment", Calls);
    }

    [Needs("socat")]
    public async Task A_board_that_sends_no_sample_is_a_failure_although_nanoff_succeeded()
    {
        using var board = new FakeUsbBoard();
        await board.PluggedAsync();
        using ChildProcess provision = Provision(board.Port, Details, wait: 3);

        Assert.Equal(1, await provision.ExitAsync());
        Assert.Contains("No sample arrived. The board printed nothing", provision.Output);
    }

    [Needs("bash")]
    public async Task A_runtime_with_another_checksum_is_named_before_the_firmware_goes_on()
    {
        using ChildProcess provision = Provision("COM9", Details.Replace("8EFB9944", "D82C1452"), wait: 0);

        Assert.Equal(1, await provision.ExitAsync());
        Assert.Contains("System.Net differs", provision.Output);
        Assert.DoesNotContain("--deploy", Calls);
    }

    [Fact]
    public async Task An_image_from_the_preview_tools_is_refused()
    {
        await File.WriteAllTextAsync(Image, "NFMRK2\0\0");

        CommandResult ran = await Hxctl.RunAsync($"provision --port COM9 --image {Image} --data {folder.Path}");

        Assert.Contains("version 2 preview tools", ran.Error);
    }

    [Needs("bash")]
    public async Task The_workflow_passes_only_an_image_whose_every_assembly_is_of_version_1()
    {
        foreach ((string image, int exit) in new[] { ("NFMRK1\0a NFMRK1", 0), ("NFMRK1\0a NFMRK2", 1), ("", 1) })
        {
            await File.WriteAllTextAsync(Image, image);
            using var check = new ChildProcess($"bash {Repo.PathOf(".ci/check-image")} {Image}");
            Assert.Equal(exit, await check.ExitAsync());
        }
    }

    private ChildProcess Provision(string port, string details, int wait)
    {
        string script = $"""
            #!/bin/sh
            echo "$*" >> '{folder.File("calls")}'
            case "$*" in
              *--listtargets*) echo '{Listing}' ;;
              *--devicedetails*) echo '{details}' ;;
            esac
            """;
        File.WriteAllText(folder.File("nanoff"), script);
        File.SetUnixFileMode(folder.File("nanoff"), UnixFileMode.UserRead | UnixFileMode.UserExecute);
        File.WriteAllText(Image, "NFMRK1\0\0");
        string[] words = CommandLine.Split(
            $"provision --run --rig lab --port {port} --image {Image} --data {folder.Path} --wait {wait}"
        );
        return new ChildProcess(["dotnet", Repo.Hxctl, .. words], firstOnPath: folder.Path);
    }
}
