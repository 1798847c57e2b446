using System.Net;
using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using HxController.Recording.Files;
using MQTTnet;
using MQTTnet.Formatter;

namespace HxController.Recording.Mqtt;

/// <summary>Where a broker is, and how to be let in. It prints without its credentials.</summary>
internal sealed record BrokerAddress(
    string Host,
    int Port,
    bool Tls,
    string? User = null,
    string? Password = null,
    X509Certificate2Collection? Authorities = null
)
{
    public const string PasswordVariable = "HXCTL_BROKER_PASSWORD";

    /// <summary>The thumbprint of this process's own certificate, which need not name the loopback address.</summary>
    public string? PinnedThumbprint { get; init; }

    public static int DefaultPort(bool tls) => tls ? 8883 : 1883;

    public static BrokerAddress Parse(string url, string? authorityFile)
    {
        if (
            !Uri.TryCreate(url, UriKind.Absolute, out Uri? uri)
            || uri.Scheme is not ("mqtt" or "mqtts")
            || uri.Host.Length == 0
        )
            throw new BadInputException(
                "--broker must look like mqtt://HOST[:PORT] or mqtts://USER:PASSWORD@HOST[:PORT]."
            );
        bool tls = uri.Scheme == "mqtts";
        if (authorityFile != null && !tls)
            throw new BadInputException("--broker-ca needs an mqtts:// address.");
        string[] login = uri.UserInfo.Split(':', 2);
        return new BrokerAddress(
            uri.IdnHost,
            uri.Port > 0 ? uri.Port : DefaultPort(tls),
            tls,
            login[0].Length > 0 ? Uri.UnescapeDataString(login[0]) : null,
            login.Length > 1 ? Uri.UnescapeDataString(login[1]) : Environment.GetEnvironmentVariable(PasswordVariable),
            authorityFile == null ? null : ReadAuthorities(authorityFile)
        );
    }

    public MqttClientOptionsBuilder ClientOptions(string clientId)
    {
        MqttClientOptionsBuilder options = new MqttClientOptionsBuilder()
            .WithEndPoint(
                IPAddress.TryParse(Host, out IPAddress? address)
                    ? new IPEndPoint(address, Port)
                    : new DnsEndPoint(Host, Port)
            )
            .WithClientId(clientId)
            .WithCleanSession()
            .WithProtocolVersion(MqttProtocolVersion.V311)
            .WithKeepAlivePeriod(TimeSpan.FromSeconds(10))
            .WithTimeout(TimeSpan.FromSeconds(5));
        if (User != null)
            options.WithCredentials(User, Password);
        return !Tls
            ? options
            : options.WithTlsOptions(tls =>
            {
                tls.UseTls().WithTargetHost(Host).WithRevocationMode(X509RevocationMode.NoCheck);
                tls.WithCertificateValidationHandler(check =>
                    PinnedThumbprint == null
                        ? check.SslPolicyErrors == SslPolicyErrors.None
                        : check.Certificate?.GetCertHashString() == PinnedThumbprint
                );
                if (Authorities != null)
                    tls.WithTrustChain(Authorities);
            });
    }

    public override string ToString()
    {
        string host = Uri.CheckHostName(Host) == UriHostNameType.IPv6 ? $"[{Host}]" : Host;
        return $"{(Tls ? "mqtts" : "mqtt")}://{host}:{Port}";
    }

    public static X509Certificate2Collection ReadAuthorities(string file)
    {
        X509Certificate2Collection authorities = [];
        try
        {
            authorities.ImportFromPem(TextFileReader.ReadSmall(file));
        }
        catch (CryptographicException)
        {
            authorities.Clear();
        }

        return authorities.Count > 0
            ? authorities
            : throw new BadInputException($"{file} holds no certificate in PEM form.");
    }
}
