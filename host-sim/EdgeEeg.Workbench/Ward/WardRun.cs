using System.Net;
using EdgeEeg.Formats;
using EdgeEeg.Workbench.Local;
using EdgeEeg.Workbench.Ward.Mqtt;
using EdgeEeg.Workbench.Ward.Simulation;

namespace EdgeEeg.Workbench.Ward;

/// <summary>One run of the ward: a broker, its own or another, and the page.</summary>
public sealed class WardRun
{
    public const int UsualPort = 8082;
    public const string PasswordVariable = "EDGEEEG_MQTT_PASSWORD";

    /// <summary>Null to embed one.</summary>
    public BrokerAddress? Broker { get; init; }

    /// <summary>Of the embedded broker; null for loopback.</summary>
    public IPEndPoint? Listen { get; init; }

    /// <summary>For either broker. Null gives the embedded one the password of the secrets' file.</summary>
    public string? Password { get; init; }

    /// <summary>Of the page; null for loopback.</summary>
    public IPAddress? Host { get; init; }

    /// <summary>Of the page; null for the usual one.</summary>
    public int? Port { get; init; }

    /// <summary>Null for the usual file.</summary>
    public string? SecretsPath { get; init; }

    /// <summary>Shows simulated beds, on a broker that no other bed is told of. It stores nothing.</summary>
    public bool Simulates { get; init; }

    public void Execute(IRunLog log, CancellationToken stop)
    {
        WardSecrets secrets = Simulates ? WardSecrets.New() : Secrets(log);
        var beds = new Beds(TimeProvider.System);
        using var page = new LocalPage("ward", Port ?? UsualPort, new WardApi(beds).Answer, Host, secrets.Token);
        if (Simulates)
        {
            using var broker = new EmbeddedBroker(new(IPAddress.Loopback, 0), secrets.BrokerPassword, beds);
            using var simulated = new SimulatedBeds(broker.Address, secrets.BrokerPassword);
            log.Say($"{SimulatedBeds.Count} simulated beds play synthetic nights, {SimulatedBeds.Speed} times as fast "
                + "as real ones. Some get into trouble.");
            Show(page, log, stop);
        }
        else
        {
            using IDisposable broker = Broker == null
                ? Embed(beds, Password ?? secrets.BrokerPassword, log)
                : new Subscription(Broker, Password, beds, log);
            Show(page, log, stop);
        }
    }

    private void Show(LocalPage page, IRunLog log, CancellationToken stop)
    {
        if (Host != null && !IPAddress.IsLoopback(Host))
        {
            log.Warn("Anyone on this network can read the page and its token as they pass: plain HTTP hides nothing.");
        }

        log.Say("The ward is a research tool, and no medical alarm. Ctrl+C stops it.");
        log.Say($"Open {page.Link}");
        stop.WaitHandle.WaitOne();
    }

    private WardSecrets Secrets(IRunLog log)
    {
        try
        {
            return WardSecrets.ReadOrMake(SecretsPath ?? WardSecrets.UsualPath);
        }
        catch (InputException failure) when (SecretsPath == null && !Path.Exists(WardSecrets.UsualPath)
            && (Broker != null || Password != null))
        {
            // No card depends on the file, so a service without a home can do without it.
            log.Warn($"The link will change at the next start, unless --secrets names a file. {failure.Message}");
            return WardSecrets.New();
        }
    }

    private EmbeddedBroker Embed(Beds beds, string password, IRunLog log)
    {
        var broker = new EmbeddedBroker(Listen ?? new(IPAddress.Loopback, BrokerAddress.PlainPort), password, beds);
        log.Say("The ward is its own broker. Put these lines into each bed's settings.txt:");
        log.Say($"  mqtt_host = {OwnAddress.For(broker.Address.Address)}");
        log.Say($"  mqtt_port = {broker.Address.Port}");
        log.Say("  mqtt_user = bed");
        log.Say($"  mqtt_password = {(Password == null ? password : $"(as in {PasswordVariable})")}");
        if (Password == null)
        {
            log.Say($"The password stays the same: it is kept in {SecretsPath ?? WardSecrets.UsualPath}.");
        }

        if (IPAddress.IsLoopback(broker.Address.Address))
        {
            log.Say("Only this computer can reach it; --listen 0.0.0.0 lets in the beds on its network.");
        }
        else
        {
            log.Warn("This broker has no TLS, so anyone on the network can read its password and the beds' messages.");
        }

        return broker;
    }
}
