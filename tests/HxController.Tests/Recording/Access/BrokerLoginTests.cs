using System.Text.Json.Nodes;
using HxController.Firmware;
using HxController.Recording.Access;
using HxController.Recording.Mqtt;
using HxController.Recording.Rigs;
using HxController.Simulation.RealTime;
using HxController.VirtualRig;

namespace HxController.Tests.Recording.Access;

/// <summary>Who may use the broker with --lan, where one rig, lab, has been provisioned.</summary>
public sealed class BrokerLoginTests : IAsyncLifetime
{
    private TestMonitor monitor = null!;
    private CommandResult provisioned = null!;
    private RigSettings board = null!;

    private CredentialStore Keys => monitor.Host.Credentials!;

    private string FileList => Path.Combine(monitor.Folder, "provision", "lab", "files.json");

    public async Task InitializeAsync()
    {
        monitor = await TestMonitor.StartAsync(settings => settings with { Lan = true });
        string[] network = CommandLine.Split($"--ssid Café --wifi-password hunter2 --broker {monitor.Host.Broker}");
        provisioned = await Hxctl.RunAsync([
            .. CommandLine.Split($"provision --data {monitor.Folder} --rig lab --port COM5"),
            .. network,
        ]);
        board = await AsBoardReadsAsync();
        await Wait.UntilAsync(() => Keys.Rigs.Any());
    }

    public async Task DisposeAsync() => await monitor.DisposeAsync();

    [Fact]
    public void The_board_gets_its_name_and_network_through_the_command_that_is_printed()
    {
        Assert.Equal($"nanoff --filedeployment {FileList}", provisioned.Output.Trim());
        Assert.Equal(
            ("lab", "Café", "127.0.0.1", monitor.Host.Broker.Port),
            (board.Rig, board.WifiSsid, board.BrokerAddress, board.BrokerPort)
        );
    }

    [Fact]
    public async Task Its_password_is_neither_printed_nor_kept()
    {
        string kept = await File.ReadAllTextAsync(Path.Combine(monitor.Folder, "access.json"));
        Assert.DoesNotContain(board.BrokerPassword, provisioned.Output + provisioned.Error + kept);
    }

    [Fact]
    public async Task Nobody_gets_in_without_their_own_password()
    {
        (string?, string?)[] logins = [(null, null), ("lab", "wrong"), ("other", board.BrokerPassword)];
        foreach ((string? user, string? password) in logins)
        {
            using TestClient refused = await monitor.ClientAsync(user, password);
            Assert.False(refused.Mqtt.IsConnected);
        }
    }

    [Fact]
    public async Task A_viewer_cannot_take_a_rigs_client_id()
    {
        using TestClient rig = await monitor.ClientAsync("lab", board.BrokerPassword);
        using TestClient impostor = await TestClient.ConnectAsync(As("viewer", Keys.ViewerToken), "hx-lab");
        Assert.False(impostor.Mqtt.IsConnected);
    }

    [Fact]
    public async Task A_client_that_takes_anothers_id_does_not_inherit_its_rights()
    {
        using TestClient first = await TestClient.ConnectAsync(
            As("operator", Keys.OperatorToken),
            "shared",
            clean: false
        );
        using TestClient second = await TestClient.ConnectAsync(As("viewer", Keys.ViewerToken), "shared", clean: false);
        Assert.False(await second.SubscribeAsync("#"));
    }

    [Theory]
    [InlineData("lab", "hx/lab/#", true)]
    [InlineData("lab", "hx/+/command", false)]
    [InlineData("lab", "#", false)]
    [InlineData("viewer", "hx/+/telemetry", true)]
    [InlineData("viewer", "hx/#", false)]
    public async Task Each_may_subscribe_only_to_what_is_theirs(string user, string filter, bool granted)
    {
        using TestClient client = await monitor.ClientAsync(
            user,
            user == "lab" ? board.BrokerPassword : Keys.ViewerToken
        );
        Assert.Equal(granted, await client.SubscribeAsync(filter));
    }

    [Fact]
    public async Task A_viewer_cannot_command_and_a_rig_cannot_publish_for_another()
    {
        using TestClient rig = await monitor.ClientAsync("lab", board.BrokerPassword);
        using TestClient viewer = await monitor.ClientAsync("viewer", Keys.ViewerToken);
        await rig.SubscribeAsync("hx/lab/#");
        await viewer.PublishAsync("hx/lab/command", """{"mode":"auto"}""");
        await rig.PublishAsync("hx/other/telemetry", TestMonitor.Sample(0));
        await rig.PublishAsync("hx/lab/telemetry", TestMonitor.Sample(0));
        await Wait.UntilAsync(() => rig.Received.Count == 2);
        Assert.Equal(["hx/lab/ack", "hx/lab/telemetry"], rig.Received.Select(message => message.Topic).Order());
        Assert.Equal("lab", monitor.Part<RigRegistry>().All.Single().Name);
    }

    [Fact]
    public async Task A_revoked_rig_is_dropped()
    {
        using TestClient rig = await monitor.ClientAsync("lab", board.BrokerPassword);
        Assert.True(rig.Mqtt.IsConnected);
        await Hxctl.RunAsync($"access revoke lab --data {monitor.Folder}");
        await Wait.UntilAsync(() => !rig.Mqtt.IsConnected);
    }

    [Fact]
    public async Task A_viewer_with_the_operators_client_id_does_not_disconnect_them()
    {
        using TestClient first = await TestClient.ConnectAsync(As("operator", Keys.OperatorToken), "shared");
        using TestClient second = await TestClient.ConnectAsync(As("viewer", Keys.ViewerToken), "shared");
        Assert.True(await first.SubscribeAsync("hx/#"));
    }

    [Fact]
    public async Task Provisioning_again_locks_nobody_out_and_revoking_ends_both_passwords()
    {
        string newer = new CredentialStore(monitor.Folder).IssuePassword("lab");
        Keys.Refresh();
        using TestClient running = await monitor.ClientAsync("lab", board.BrokerPassword);
        using TestClient reflashed = await monitor.ClientAsync("lab", newer);
        Assert.True(running.Mqtt.IsConnected && reflashed.Mqtt.IsConnected);

        Keys.Revoke("lab");
        await Wait.UntilAsync(() => !running.Mqtt.IsConnected && !reflashed.Mqtt.IsConnected);
    }

    [Fact]
    public async Task A_rig_that_the_operator_renames_comes_back_under_its_new_name_alone()
    {
        using var rig = new RealTimeVirtualRig(
            "lab",
            VirtualRigDefinition.Ideal,
            1,
            10,
            As("lab", board.BrokerPassword)
        );
        RigRegistry rigs = monitor.Part<RigRegistry>();
        await Wait.UntilAsync(() => rigs.Find("lab")?.Latest != null);
        CommandSender commandSender = monitor.Part<CommandSender>();
        Assert.True(
            (await commandSender.SendAsync("lab", new { mode = "off", settings = new { rig = "sink" } })).Accepted
        );
        Assert.True((await commandSender.SendAsync("lab", new { restart = true })).Accepted);

        await Wait.UntilAsync(() => rigs.Find("sink")?.Latest != null);
        await Wait.UntilAsync(() => Keys.Rigs.SequenceEqual(["sink"]));
    }

    [Fact]
    public async Task A_rig_that_takes_a_name_by_itself_is_refused_and_that_is_said()
    {
        using TestClient rig = await TestClient.ConnectAsync(As("lab", board.BrokerPassword), "hx-other");
        Assert.False(rig.Mqtt.IsConnected);
        await Wait.UntilAsync(() =>
            monitor.Messages.ToString().Contains("other: Its login is refused", StringComparison.Ordinal)
        );
    }

    private BrokerAddress As(string user, string password) =>
        monitor.Host.Broker with
        {
            User = user,
            Password = password,
        };

    // Copies the file as nanoff would, and has the firmware read it.
    private async Task<RigSettings> AsBoardReadsAsync()
    {
        JsonNode file = JsonNode.Parse(await File.ReadAllTextAsync(FileList))!["Files"]![0]!;
        string name = ((string)file["DestinationFilePath"]!)[@"I:\".Length..];
        var flash = new MemoryFiles();
        flash.Write(name, await File.ReadAllBytesAsync((string)file["SourceFilePath"]!));
        return new SettingsStore(flash).Load().Current;
    }
}
