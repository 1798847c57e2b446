using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using HxController.Recording.Files;

namespace HxController.Recording.Access;

/// <summary>
/// TLS for a lab with no certificates: an authority kept in the data folder signs one for this computer at each start.
/// </summary>
internal static class TlsCertificates
{
    public const string AuthorityName = "ca.pem";

    /// <summary>The public half, for rigs, browsers and MQTT clients to trust. It is made if there is none.</summary>
    public static string AuthorityFile(string folder)
    {
        string file = Path.Combine(folder, AuthorityName);
        if (File.Exists(file))
            return file;
        using var key = RSA.Create(2048);
        var request = new CertificateRequest(
            "CN=HxController lab authority",
            key,
            HashAlgorithmName.SHA256,
            RSASignaturePadding.Pkcs1
        );
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority(0));
        request.CertificateExtensions.Add(new X509KeyUsageExtension(X509KeyUsageFlags.KeyCertSign, critical: true));
        request.CertificateExtensions.Add(new X509SubjectKeyIdentifierExtension(request.PublicKey, critical: false));
        using X509Certificate2 authority = request.CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-2),
            DateTimeOffset.UtcNow.AddYears(20)
        );
        Directory.CreateDirectory(folder);
        AtomicFile.WriteText(Path.Combine(folder, "ca.key"), key.ExportPkcs8PrivateKeyPem(), ownerOnly: true);
        AtomicFile.WriteText(file, authority.ExportCertificatePem());
        return file;
    }

    public static X509Certificate2 ForThisComputer(string folder)
    {
        using X509Certificate2 authority = Load(AuthorityFile(folder), Path.Combine(folder, "ca.key"));
        using var key = RSA.Create(2048);
        var request = new CertificateRequest("CN=hxctl", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        var names = new SubjectAlternativeNameBuilder();
        names.AddDnsName("localhost");
        names.AddIpAddress(IPAddress.IPv6Loopback);
        foreach (IPAddress address in LanAddress.All().Append(IPAddress.Loopback))
        {
            // Older mbedTLS, as on a board, matches an address only when it is also given as a name.
            names.AddIpAddress(address);
            names.AddDnsName(address.ToString());
        }

        request.CertificateExtensions.Add(names.Build());
        request.CertificateExtensions.Add(
            new X509EnhancedKeyUsageExtension([new Oid("1.3.6.1.5.5.7.3.1")], critical: false)
        );
        request.CertificateExtensions.Add(
            X509AuthorityKeyIdentifierExtension.CreateFromCertificate(authority, true, false)
        );
        using X509Certificate2 signed = request.Create(
            authority,
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow.AddDays(390),
            RandomNumberGenerator.GetBytes(12)
        );
        return ReimportAsPkcs12(signed.CopyWithPrivateKey(key));
    }

    public static X509Certificate2 Load(string certificateFile, string? keyFile)
    {
        try
        {
            return ReimportAsPkcs12(
                X509Certificate2.CreateFromPemFile(
                    UserPaths.ExistingFile(certificateFile),
                    keyFile == null ? null : UserPaths.ExistingFile(keyFile)
                )
            );
        }
        catch (Exception problem) when (problem is CryptographicException or ArgumentException)
        {
            throw new BadInputException($"{certificateFile} and its key must be a matching pair in PEM form.");
        }
    }

    // Windows serves TLS only with a key that came from PKCS #12.
    private static X509Certificate2 ReimportAsPkcs12(X509Certificate2 certificate)
    {
        using (certificate)
            return X509CertificateLoader.LoadPkcs12(certificate.Export(X509ContentType.Pkcs12), null);
    }
}
