using System.Net;
using System.Net.NetworkInformation;
using HxController.Monitor.Serving;
using HxController.Recording;

namespace HxController.Tests.Monitor.Serving;

/// <summary><c>hxctl serve</c>.</summary>
public sealed class ServeCommandTests
{
    [Fact]
    public void Only_lan_opens_more_than_loopback()
    {
        Assert.Equal(IPAddress.Loopback, new ServeSettings("").ListenOn);
        Assert.Equal(IPAddress.Any, new ServeSettings("") { Lan = true }.ListenOn);
    }

    [Fact]
    public async Task A_port_in_use_is_named_with_the_option_that_changes_it()
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync();
        using var folder = new TempFolder();
        int port = monitor.Host.Broker.Port;
        CommandResult ran = await Hxctl.RunAsync(
            $"serve --data {folder.Path} --http-port 0 --mqtt-port {port} --no-browser"
        );
        Assert.Equal(1, ran.Exit);
        Assert.Contains($"Port {port} is already in use. Choose another with --mqtt-port", ran.Error);
    }

    [Fact]
    public async Task A_start_that_fails_leaves_the_folder_free()
    {
        await using TestMonitor other = await TestMonitor.StartAsync();
        using var folder = new TempFolder();
        await Assert.ThrowsAsync<FailureException>(() =>
            TestMonitor.StartAsync(settings => settings with { MqttPort = other.Host.Broker.Port }, folder.Path)
        );
        await using TestMonitor monitor = await TestMonitor.StartAsync(folder: folder.Path);
        Assert.Equal("[]", await monitor.Http.GetStringAsync("api/rigs"));
    }

    [Fact]
    public async Task A_second_monitor_on_one_folder_is_refused()
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync();
        Assert.Contains(
            "Another hxctl is already using",
            await Hxctl.ErrorAsync($"serve --data {monitor.Folder} --no-browser")
        );
    }

    [Fact]
    public async Task The_page_answers_on_the_IPv6_loopback_where_there_is_one()
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync();
        bool hasIPv6 = NetworkInterface
            .GetAllNetworkInterfaces()
            .SelectMany(adapter => adapter.GetIPProperties().UnicastAddresses)
            .Any(own => own.Address.Equals(IPAddress.IPv6Loopback));
        using HttpClient http = Loopback.Client(
            hasIPv6 ? $"http://[::1]:{monitor.Host.HttpPort}" : monitor.Host.LocalUrl
        );
        http.DefaultRequestHeaders.Host = $"[::1]:{monitor.Host.HttpPort}";
        Assert.Equal("[]", await http.GetStringAsync("api/rigs"));
    }

    [Needs("bash")]
    public async Task A_hang_up_or_a_termination_ends_it_cleanly()
    {
        foreach (string signal in new[] { "HUP", "TERM" })
        {
            using var folder = new TempFolder();

            // A signal that is ignored where the tests were started, as under nohup, would stay so.
            string[] serve = CommandLine.Split($"demo --data {folder.Path} --http-port 0 --mqtt-port 0 --no-browser");
            using var monitor = new ChildProcess(["env", "--default-signal", "dotnet", Repo.Hxctl, .. serve]);
            await monitor.WaitForOutputAsync("Ctrl+C");
            await ChildProcess.RunAsync($"bash -c {$"kill -{signal} {monitor.Process.Id}"}");
            Assert.Equal(0, await monitor.ExitAsync());
            Assert.False(File.Exists(folder.File("hx.db-wal")));
        }
    }

    [Theory]
    [InlineData("lab.example", "must look like")]
    [InlineData("https://lab.example/hx", "takes no path")]
    public async Task A_public_url_that_cannot_work_is_refused(string url, string message) =>
        Assert.Contains(message, await Hxctl.ErrorAsync($"serve --public-url {url}"));
}
