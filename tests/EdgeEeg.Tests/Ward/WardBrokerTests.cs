using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using EdgeEeg.Cli;
using EdgeEeg.Workbench.Ward;
using EdgeEeg.Workbench.Ward.Mqtt;

namespace EdgeEeg.Tests.Ward;

public sealed class WardBrokerTests : IDisposable
{
    private static readonly string Huge = LightBed.Minimal + new string(' ', 3 << 20);

    private readonly Beds _beds = new(new HandClock());
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_embedded_broker_wants_its_password_outlasts_a_huge_message_and_passes_on_a_last_will()
    {
        using var broker = new EmbeddedBroker(new IPEndPoint(IPAddress.Loopback, 0), Mosquitto.Password, _beds);
        foreach ((string user, string password) in new[] { ("bed", "wrong"), ("bed", ""), (null, null) })
        {
            await Assert.ThrowsAsync<UnauthorizedAccessException>(
                () => LightBed.Connect("a", broker.Address.Port, password, user));
        }

        using (LightBed bed = await LightBed.Connect("a", broker.Address.Port))
        {
            await bed.Publish(Huge);
            await bed.Publish(LightBed.Minimal);
            Assert.Equal(Condition.Recording, Assert.Single(_beds.View().Beds).Condition);
        }

        await Until(ward => ward.Beds[0].Condition == Condition.Silent);
        Assert.Equal(
            [("oversized", 1), ("sign-ins with a wrong password", 3)],
            _beds.Counts().Ignored.Select(kind => (kind.Reason, (int)kind.Count)));
    }

    [FactWith(Needs.Mosquitto)]
    public async Task Beds_come_back_after_Mosquitto_was_restarted_and_had_refused_the_password()
    {
        using var mosquitto = new Mosquitto();
        using LightBed bed = await LightBed.Connect("a", mosquitto.Port);
        using LightBed bad = await LightBed.Connect("b", mosquitto.Port);
        await bad.Publish(Huge);
        await bed.Publish(LightBed.Status("a", "W1"));
        using Subscription link = Link(At(mosquitto));
        await Until(ward => ward.Counts.Taken == 3 && ward.Counts.Ignored is [{ Reason: "oversized", Count: 1 }]);
        Assert.Contains("may be old", _beds.View().Beds[0].Silence);

        await bed.Publish(LightBed.Status("a", "2", from: 2));
        await Until(ward => ward.Beds[^1] is { Condition: Condition.Recording, Stages: "W12" });

        mosquitto.Stop();
        await Says("takes no connections");
        Assert.All(_beds.View().Beds, each => Assert.Equal(Condition.Silent, each.Condition));

        mosquitto.SetPassword(Mosquitto.User, "another");
        mosquitto.Start();
        await Says("refuses the user or the password");

        mosquitto.SetPassword(Mosquitto.User, Mosquitto.Password);
        mosquitto.Restart();
        await Until(ward => ward.BrokerTrouble == null);
        using (LightBed again = await LightBed.Connect("a", mosquitto.Port))
        {
            await again.Publish(LightBed.Status("a", "W1233"));
            await Until(ward => ward.Beds[^1] is { Condition: Condition.Recording, Stages: "W1233" });
        }

        await Until(ward => ward.Beds[0].Silence?.StartsWith("Offline", StringComparison.Ordinal) == true);
    }

    [FactWith(Needs.Mosquitto | Needs.Linux)]
    public async Task A_stalled_Mosquitto_is_noticed_and_found_again()
    {
        using var mosquitto = new Mosquitto();
        using Subscription link = Link(At(mosquitto), patienceSeconds: 2);
        await Until(ward => ward.BrokerTrouble == null);

        mosquitto.Stall();
        await Says("does not answer");
        mosquitto.Resume();
        await Until(ward => ward.BrokerTrouble == null);
    }

    [TheoryWith(Needs.Mosquitto)]
    [InlineData("127.0.0.1", true, true, null)]
    [InlineData("127.0.0.1", true, false, "not trusted")]
    [InlineData("127.0.0.2", true, true, "for another name")]
    [InlineData("127.0.0.1", false, false, "needs --tls")]
    public async Task Over_TLS_only_a_trusted_broker_counts(string certified, bool tls, bool trusted, string trouble)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=broker", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Parse(certified));
        request.CertificateExtensions.Add(names.Build());
        using X509Certificate2 certificate =
            request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        File.WriteAllText(_folder["broker.crt"], certificate.ExportCertificatePem());
        File.WriteAllText(_folder["broker.key"], key.ExportPkcs8PrivateKeyPem());
        using var mosquitto = new Mosquitto($"certfile {_folder["broker.crt"]}", $"keyfile {_folder["broker.key"]}");

        using Subscription link =
            Link(At(mosquitto) with { UsesTls = tls, AuthorityPath = trusted ? _folder["broker.crt"] : null });

        await (trouble == null ? Until(ward => ward.BrokerTrouble == null) : Says(trouble));
    }

    private static BrokerAddress At(Mosquitto broker) => new(Mosquitto.Host, broker.Port) { User = Mosquitto.User };

    private Subscription Link(BrokerAddress address, int patienceSeconds = 10) =>
        new(address, Mosquitto.Password, _beds, new Terminal(TextWriter.Null, TextWriter.Null), patienceSeconds);

    private Task Says(string words) => Until(ward => ward.BrokerTrouble?.Contains(words) == true);

    private Task Until(Func<WardView, bool> holds) => _beds.Until(holds);
}
