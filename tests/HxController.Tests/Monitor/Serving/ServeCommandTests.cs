using System.Net;
using HxController.Monitor.Serving;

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
        Ran ran = await Hxctl.RunAsync($"serve --data {folder.Path} --http-port 0 --mqtt-port {port} --no-browser");
        Assert.Equal(1, ran.Exit);
        Assert.Contains($"Port {port} is already in use. Choose another with --mqtt-port", ran.Error);
    }

    [Fact]
    public async Task A_second_monitor_on_one_folder_is_refused()
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync();
        using Child second = Child.Hxctl($"serve --data {monitor.Folder} --no-browser");
        await second.SaysAsync("Another hxctl is already using");
    }
}
