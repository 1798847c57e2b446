using System.Net;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;
using HxController.Firmware;
using HxController.Monitor.Access;
using HxController.Monitor.Mqtt;
using HxController.Monitor.Rigs;
using HxController.Monitor.Serving;
using HxController.Monitor.Simulated;
using HxController.VirtualRig;

namespace HxController.Tests.Monitoring;

public class AccessTests
{
    [Fact]
    public void Only_lan_opens_more_than_loopback()
    {
        Assert.Equal(IPAddress.Loopback, new ServeSettings("").ListenOn);
        Assert.Equal(IPAddress.Any, new ServeSettings("") { Lan = true }.ListenOn);
    }

    [Theory]
    [InlineData("GET", "api/rigs", "Host", "rebound.example")]
    [InlineData("GET", "api/rigs", "Origin", "http://elsewhere.example")]
    [InlineData("GET", "api/rigs", "Sec-Fetch-Site", "cross-site")]
    [InlineData("POST", "api/rigs/a/commands", "Origin", "null")]
    [InlineData("POST", "api/rigs/a/commands", "Origin", "http://127.0.0.1:1")]
    [InlineData("POST", "_blazor/negotiate", "Origin", "http://elsewhere.example")]
    [InlineData("GET", "_blazor", "Origin", "http://elsewhere.example")]
    public async Task A_page_from_elsewhere_can_neither_read_nor_command(
        string method,
        string route,
        string header,
        string value
    )
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync();
        Assert.Equal(HttpStatusCode.Forbidden, await StatusAsync(monitor, method, route, header, value));
        Assert.NotEqual(
            HttpStatusCode.Forbidden,
            await StatusAsync(monitor, method, route, "Origin", monitor.Host.LocalUrl.TrimEnd('/'))
        );
    }

    [Fact]
    public async Task On_the_lan_strangers_get_nothing_viewers_only_watch_and_links_can_be_revoked()
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync(settings =>
            settings with
            {
                Lan = true,
                DemoRigs = 1,
                Speed = 20,
            }
        );
        (string viewer, string driver) = (monitor.Host.Keyring!.ViewerToken, monitor.Host.Keyring.OperatorToken);
        await Check.Eventually(() => monitor.Part<RigDirectory>().Find("demo-1")?.Latest != null);
        Task<HttpStatusCode> As(string token, string method, string route) =>
            StatusAsync(monitor, method, route, "Authorization", "Bearer " + token);

        foreach (string route in new[] { "", "api/rigs", "_blazor", "?key=wrong" })
            Assert.Equal(HttpStatusCode.Unauthorized, await As("wrong", "GET", route));
        Assert.Equal(HttpStatusCode.OK, await As(viewer, "GET", "api/rigs"));
        Assert.Equal(HttpStatusCode.Forbidden, await As(viewer, "POST", "api/rigs/demo-1/commands"));
        Assert.Equal(HttpStatusCode.OK, await As(driver, "POST", "api/rigs/demo-1/commands"));
        var visitor = new Visitor(monitor.Part<Gate>(), monitor.Part<Commander>()) { Token = viewer };
        Assert.Equal(403, (await visitor.SendAsync("demo-1", new { mode = "off" })).Status);
        visitor.IfOperator(() => Assert.Fail("A viewer acted."));

        Assert.Equal(0, (await Tools.Hxctl("access", "revoke", "viewer", "--data", monitor.Folder)).Exit);
        await Check.Eventually(async () => await As(viewer, "GET", "api/rigs") == HttpStatusCode.Unauthorized);
        Assert.Equal(Role.Stranger, visitor.Role);
        Assert.Contains(driver, (await Tools.Hxctl("access", "show", "--data", monitor.Folder)).Output);
        Assert.DoesNotContain(driver, monitor.Messages.ToString());
        if (!OperatingSystem.IsWindows())
            Assert.Equal(
                UnixFileMode.UserRead | UnixFileMode.UserWrite,
                File.GetUnixFileMode(Path.Combine(monitor.Folder, "access.json"))
            );
    }

    [Fact]
    public async Task A_provisioned_rig_is_let_in_to_its_own_topics_alone_until_it_is_revoked()
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync(settings => settings with { Lan = true });
        Ran ran = await Tools.Hxctl(
            "provision",
            "--data",
            monitor.Folder,
            "--rig",
            "lab",
            "--port",
            "COM5",
            "--ssid",
            "Café",
            "--wifi-password",
            "hunter2",
            "--broker",
            monitor.Host.Broker.ToString()
        );
        string list = Path.Combine(monitor.Folder, "provision", "lab", "files.json");
        Assert.Equal($"nanoff --filedeployment {list}", ran.Output.Trim());
        JsonNode file = JsonNode.Parse(await File.ReadAllTextAsync(list))!["Files"]![0]!;
        var flash = new MemoryFiles();
        flash.Write(
            ((string)file["DestinationFilePath"]!)[3..],
            await File.ReadAllBytesAsync((string)file["SourceFilePath"]!)
        );
        RigSettings board = new SettingsStore(flash).Load().Current;
        Assert.Equal(
            ("lab", "Café", "127.0.0.1", monitor.Host.Broker.Port),
            (board.Rig, board.WifiSsid, board.BrokerAddress, board.BrokerPort)
        );
        Assert.DoesNotContain(
            board.BrokerPassword,
            ran.Output + ran.Error + await File.ReadAllTextAsync(Path.Combine(monitor.Folder, "access.json"))
        );
        await Check.Eventually(() => monitor.Host.Keyring!.Rigs.Any());

        foreach (
            (string? user, string? password) in new[]
            {
                (null, null),
                ("lab", "wrong"),
                ("other", board.BrokerPassword),
            }
        )
        {
            using TestClient stranger = await monitor.ClientAsync(user, password);
            Assert.False(stranger.Mqtt.IsConnected);
        }

        using TestClient rig = await monitor.ClientAsync("lab", board.BrokerPassword),
            viewer = await monitor.ClientAsync("viewer", monitor.Host.Keyring!.ViewerToken);
        using TestClient impostor = await TestClient.ConnectAsync(
            monitor.Host.Broker with
            {
                User = "viewer",
                Password = monitor.Host.Keyring.ViewerToken,
            },
            "hx-lab"
        );
        Assert.False(impostor.Mqtt.IsConnected);
        Assert.Equal(
            (true, false, false),
            (
                await rig.SubscribeAsync("hx/lab/#"),
                await rig.SubscribeAsync("hx/+/command"),
                await rig.SubscribeAsync("#")
            )
        );
        Assert.Equal(
            (true, false),
            (await viewer.SubscribeAsync("hx/+/telemetry"), await viewer.SubscribeAsync("hx/#"))
        );
        await viewer.PublishAsync("hx/lab/command", """{"mode":"auto"}""");
        await rig.PublishAsync("hx/other/telemetry", TestMonitor.Sample(0));
        await rig.PublishAsync("hx/lab/telemetry", TestMonitor.Sample(0));
        await Check.Eventually(() => rig.Received.Count == 2);
        Assert.Equal(
            ["hx/lab/telemetry", "hx/lab/ack"],
            rig.Received.Select(message => message.Topic).OrderDescending()
        );
        Assert.Equal("lab", monitor.Part<RigDirectory>().All.Single().Name);

        await Tools.Hxctl("access", "revoke", "lab", "--data", monitor.Folder);
        await Check.Eventually(() => !rig.Mqtt.IsConnected);
    }

    [Fact]
    public async Task A_client_that_takes_anothers_id_does_not_inherit_its_rights()
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync(settings => settings with { Lan = true });
        Keyring keyring = monitor.Host.Keyring!;
        using TestClient first = await TestClient.ConnectAsync(
            monitor.Host.Broker with
            {
                User = "operator",
                Password = keyring.OperatorToken,
            },
            "shared",
            clean: false
        );
        using TestClient second = await TestClient.ConnectAsync(
            monitor.Host.Broker with
            {
                User = "viewer",
                Password = keyring.ViewerToken,
            },
            "shared",
            clean: false
        );
        Assert.False(await second.SubscribeAsync("#"));
    }

    [Fact]
    public async Task With_TLS_both_ports_are_trusted_through_the_generated_authority_alone()
    {
        await using TestMonitor monitor = await TestMonitor.StartAsync(settings =>
            settings with
            {
                Tls = true,
                DemoRigs = 1,
            }
        );
        string authority = Path.Combine(monitor.Folder, "ca.pem");
        var policy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
        };
        policy.CustomTrustStore.ImportFromPemFile(authority);
        using var https = new HttpClient(
            new SocketsHttpHandler { UseProxy = false, SslOptions = { CertificateChainPolicy = policy } }
        );
        await Check.Eventually(async () =>
            (await https.GetStringAsync(monitor.Host.LocalUrl + "api/rigs")).Contains(
                "demo-1",
                StringComparison.Ordinal
            )
        );
        await Assert.ThrowsAsync<HttpRequestException>(() => monitor.Http.GetAsync(""));

        using TestClient trusting = await TestClient.ConnectAsync(
            BrokerAddress.Parse(monitor.Host.Broker.ToString(), authority)
        );
        Assert.True(trusting.Mqtt.IsConnected);
        await Assert.ThrowsAnyAsync<Exception>(() =>
            TestClient.ConnectAsync(BrokerAddress.Parse(monitor.Host.Broker.ToString(), null))
        );
    }

    [Needs("mosquitto", "mosquitto_passwd")]
    public async Task The_example_Mosquitto_configuration_works_with_credentials_and_a_private_authority()
    {
        using var folder = new TempFolder();
        int port = Tools.FreePort();
        using (X509Certificate2 certificate = Certificates.ForThisComputer(folder.Path))
        {
            folder.Write("server.pem", certificate.ExportCertificatePem());
            folder.Write("server.key", certificate.GetRSAPrivateKey()!.ExportPkcs8PrivateKeyPem());
        }

        File.Copy(Repo.PathOf("docs/mosquitto/hx.acl"), folder.File("hx.acl"));
        foreach (string user in new[] { "monitor", "lab" })
            await Child.RunAsync(
                "mosquitto_passwd",
                [.. user == "monitor" ? ["-c"] : Array.Empty<string>(), "-b", folder.File("hx.passwd"), user, "p@ss"]
            );
        string example = (await File.ReadAllTextAsync(Repo.PathOf("docs/mosquitto/hx.conf")))
            .Replace("/etc/mosquitto", folder.Path, StringComparison.Ordinal)
            .Replace("listener 8883", $"listener {port} 127.0.0.1", StringComparison.Ordinal);
        using Child broker = await Child.MosquittoAsync(
            folder.Write("hx.conf", $"user {Environment.UserName}\n{example}")
        );
        BrokerAddress As(string user) =>
            BrokerAddress.Parse($"mqtts://{user}:p%40ss@127.0.0.1:{port}", folder.File("ca.pem"));

        await using TestMonitor monitor = await TestMonitor.StartAsync(settings =>
            settings with
            {
                Broker = As("monitor"),
            }
        );
        using (TestClient intruder = await TestClient.ConnectAsync(As("lab")))
            await intruder.PublishAsync("hx/other/telemetry", TestMonitor.Sample(0));
        using var rig = new RunningRig("lab", RigBuild.Ideal(), 1, 20, As("lab"));
        await Check.Eventually(() => rig.Simulation.Firmware.Control.Backlog.Oldest > 5);
        Assert.True((await monitor.Part<Commander>().SendAsync("lab", new { target = 41 })).Accepted);
        Assert.Null(monitor.Part<RigDirectory>().Find("other"));

        string[] serve =
        [
            "serve",
            "--data",
            folder.File("second"),
            "--http-port",
            "0",
            "--no-browser",
            "--broker",
            $"mqtts://monitor:wrong@127.0.0.1:{port}",
        ];
        Assert.Contains("is not trusted", (await Tools.Hxctl(serve)).Error);
        Ran refused = await Tools.Hxctl([.. serve, "--broker-ca", folder.File("ca.pem")]);
        Assert.Contains("Check the user and password", refused.Error);
        Assert.DoesNotContain("wrong", refused.Error);
    }

    private static async Task<HttpStatusCode> StatusAsync(
        TestMonitor monitor,
        string method,
        string route,
        string header,
        string value
    )
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), route)
        {
            Content = method == "POST" ? new StringContent("{}") : null,
        };
        request.Headers.Add(header, value);
        using HttpResponseMessage response = await monitor.Http.SendAsync(request);
        return response.StatusCode;
    }
}
