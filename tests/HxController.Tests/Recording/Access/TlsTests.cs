using System.Net;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;
using HxController.Firmware;
using HxController.Recording.Access;
using HxController.Recording.Mqtt;
using HxController.Recording.Rigs;
using HxController.Simulation.RealTime;
using HxController.VirtualRig;

namespace HxController.Tests.Recording.Access;

/// <summary>Encrypted ports, the monitor's own and Mosquitto's.</summary>
public sealed class TlsTests
{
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
        await Wait.UntilAsync(async () =>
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
        int port = InstalledPrograms.FreePort();
        using (X509Certificate2 certificate = TlsCertificates.ForThisComputer(folder.Path))
        {
            folder.Write("server.pem", certificate.ExportCertificatePem());
            folder.Write("server.key", certificate.GetRSAPrivateKey()!.ExportPkcs8PrivateKeyPem());
        }

        File.Copy(Repo.PathOf("docs/mosquitto/hx.acl"), folder.File("hx.acl"));
        string passwords = folder.Write("hx.passwd", "");
        await ChildProcess.RunAsync($"mosquitto_passwd -b {passwords} monitor p@ss");
        await ChildProcess.RunAsync($"mosquitto_passwd -b {passwords} lab p@ss");
        string example = (await File.ReadAllTextAsync(Repo.PathOf("docs/mosquitto/hx.conf")))
            .Replace("/etc/mosquitto", folder.Path, StringComparison.Ordinal)
            .Replace("listener 8883", $"listener {port} 127.0.0.1", StringComparison.Ordinal);
        using ChildProcess broker = await ChildProcess.MosquittoAsync(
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
        using var rig = new RealTimeVirtualRig("lab", VirtualRigDefinition.Ideal, 1, 20, As("lab"));
        await Wait.UntilAsync(() => rig.Simulation.Firmware.Control.Backlog.Oldest > 5);
        Assert.True((await monitor.Part<CommandSender>().SendAsync("lab", new { target = 41 })).Accepted);
        Assert.Null(monitor.Part<RigRegistry>().Find("other"));

        string wrong = $"mqtts://monitor:wrong@127.0.0.1:{port}";
        string[] serve = CommandLine.Split(
            $"serve --data {folder.File("second")} --http-port 0 --no-browser --broker {wrong}"
        );
        Assert.Contains("is not trusted", (await Hxctl.RunAsync(serve)).Error);
        CommandResult refused = await Hxctl.RunAsync([.. serve, "--broker-ca", folder.File("ca.pem")]);
        Assert.Contains("Check the user and password", refused.Error);
        Assert.DoesNotContain("wrong", refused.Error);
    }
}
