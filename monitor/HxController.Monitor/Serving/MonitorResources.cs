using System.Security.Cryptography.X509Certificates;
using HxController.Monitor.Cli;
using HxController.Recording.Access;
using HxController.Recording.Files;
using HxController.Recording.Mqtt;
using HxController.Recording.Storage;

namespace HxController.Monitor.Serving;

/// <summary>
/// The data folder, the certificate and the ports of a monitor. They are opened before any service starts, so that one
/// that is in use is reported at once, and they are closed after the last service has stopped.
/// </summary>
internal sealed class MonitorResources : IDisposable
{
    /// <summary>In the data folder: the page's address, as of the last monitor that used the folder.</summary>
    public const string AddressFile = "monitor.url";

    private readonly X509Certificate2? generatedCertificate;

    public MonitorResources(ServeSettings settings, TextWriter messages)
    {
        try
        {
            Database = Database.OpenToWrite(settings.DataFolder, messages);
            Credentials = settings.NeedsLinks ? new CredentialStore(settings.DataFolder) : null;
            Credentials?.Refresh();
            if (settings is { Tls: true, Certificate: null })
                generatedCertificate = TlsCertificates.ForThisComputer(settings.DataFolder);
            Certificate = settings.Tls ? settings.Certificate ?? generatedCertificate : null;

            HttpPort = ListeningPort.Listen(settings, settings.HttpPort, DefaultPorts.Http, "--http-port");
            Page = new WebPageAddress(settings.Tls, HttpPort.Number, settings.PublicUrl);
            WriteAddressFile();

            int defaultMqttPort = DefaultPorts.Mqtt(settings.Tls);
            if (settings.Broker == null)
                MqttPort = ListeningPort.Listen(settings, settings.MqttPort, defaultMqttPort, "--mqtt-port");
            Broker = settings.Broker ?? EmbeddedBrokerAddress(settings.Tls);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Database Database { get; }

    /// <summary>Null where only this computer can reach the page.</summary>
    public CredentialStore? Credentials { get; }

    /// <summary>Null without TLS.</summary>
    public X509Certificate2? Certificate { get; }

    public ListeningPort HttpPort { get; }

    public WebPageAddress Page { get; }

    /// <summary>Null with an external broker.</summary>
    public ListeningPort? MqttPort { get; }

    /// <summary>The embedded broker as this computer reaches it, or the external one.</summary>
    public BrokerAddress Broker { get; }

    // Any of them is null where the constructor failed before it.
    public void Dispose()
    {
        MqttPort?.Dispose();
        HttpPort?.Dispose();
        generatedCertificate?.Dispose();
        Database?.Dispose();
    }

    private BrokerAddress EmbeddedBrokerAddress(bool tls) =>
        new("127.0.0.1", MqttPort!.Number, tls) { PinnedThumbprint = Certificate?.Thumbprint };

    private void WriteAddressFile()
    {
        try
        {
            AtomicFile.WriteText(Path.Combine(Database.Folder, AddressFile), Page.LocalUrl);
        }
        catch (IOException)
        {
            // A full disk must not keep the alarms from starting.
        }
    }
}
