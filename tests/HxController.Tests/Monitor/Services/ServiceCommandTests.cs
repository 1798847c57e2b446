using HxController.Monitor.Services;

namespace HxController.Tests.Monitor.Services;

/// <summary><c>hxctl service</c>.</summary>
public sealed class ServiceCommandTests
{
    [Needs("systemd-analyze")]
    public async Task Systemd_reads_from_the_unit_the_very_options_that_were_given()
    {
        using var folder = new TempFolder();
        const string Hook = "https://a:p%40ss@hook.example/x?y=1&z=2";
        string unit = await Hxctl.OutputAsync($"service --lan --data {folder.File("my lab")} --webhook {Hook}");
        string read = await ChildProcess.RunAsync(
            $"env SYSTEMD_LOG_LEVEL=debug systemd-analyze verify {folder.Write("hxctl.service", unit)}"
        );
        Assert.Contains($"serve --no-browser --data \"{folder.File("my lab")}\" --lan --webhook \"{Hook}\"", read);
    }

    [Fact]
    public void For_Windows_the_command_is_quoted_twice_and_names_its_data_folder()
    {
        var plan = new ServiceDefinition([@"C:\My Tools\hxctl.exe"], ["serve", "--lan"], "data");
        string line = WindowsServiceCommands.Line(WindowsServiceCommands.Steps(plan)[0]);
        Assert.StartsWith("""sc.exe create hxctl binPath= "\"C:\My Tools\hxctl.exe\" --as-windows-service """, line);
        Assert.Contains("serve --lan --data data\" start= auto", line);
    }
}
