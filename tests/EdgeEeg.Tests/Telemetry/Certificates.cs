using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace EdgeEeg.Tests.Telemetry;

/// <summary>A CA of the test's own, and a broker's certificate from it.</summary>
internal sealed class Certificates : IDisposable
{
    private readonly TempFolder _folder = new();

    /// <param name="address">The one that the broker's certificate is for.</param>
    public Certificates(string address = Mosquitto.Host, int daysLeft = 1)
    {
        using ECDsa authorityKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using ECDsa key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        DateTimeOffset now = DateTimeOffset.UtcNow;
        var request = new CertificateRequest("CN=A test's CA", authorityKey, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using X509Certificate2 authority = request.CreateSelfSigned(now.AddDays(-9), now.AddDays(9));
        Authority = authority.ExportCertificatePem();

        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Parse(address));
        request = new CertificateRequest("CN=A test's broker", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(names.Build());
        using X509Certificate2 broker = request.Create(authority, now.AddDays(-8), now.AddDays(daysLeft), [1]);
        File.WriteAllText(_folder["broker.crt"], broker.ExportCertificatePem());
        File.WriteAllText(_folder["broker.key"], key.ExportPkcs8PrivateKeyPem());
    }

    /// <summary>In PEM form.</summary>
    public string Authority { get; }

    public string[] Configuration => [$"certfile {_folder["broker.crt"]}", $"keyfile {_folder["broker.key"]}"];

    public void Dispose() => _folder.Dispose();
}
