using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using EdgeEeg.Device;
using EdgeEeg.Device.Telemetry;
using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;

namespace EdgeEeg.Workbench.Bedside;

/// <summary>The simulated device's way to a broker.</summary>
/// <param name="powerCut">Ends any wait, with an <see cref="OperationCanceledException"/>.</param>
internal sealed class MqttNetLink(CancellationToken powerCut) : BrokerLink, IDisposable
{
    private IMqttClient? _client;

    public override bool IsConnected => _client is { IsConnected: true };

    public override string? Connect(TelemetrySettings broker, byte[]? authority, string clientId, string willTopic)
    {
        // IPv4, as on the board.
        MqttClientOptionsBuilder options = new MqttClientOptionsBuilder()
            .WithTcpServer(broker.Host, broker.Port, AddressFamily.InterNetwork)
            .WithProtocolVersion(MqttProtocolVersion.V311).WithClientId(clientId).WithCleanSession()
            .WithKeepAlivePeriod(TimeSpan.FromSeconds(KeepAliveSeconds))
            .WithWillTopic(willTopic).WithWillPayload(Offline).WithWillRetain()
            .WithWillQualityOfServiceLevel(MqttQualityOfServiceLevel.AtLeastOnce);
        if (broker.User != null)
        {
            options.WithCredentials(broker.User, broker.Password);
        }

        if (authority != null)
        {
            if (Certificates(authority) is not { Count: > 0 } trusted)
            {
                return NoAuthority;
            }

            // A ward's own CA publishes no list of revoked certificates, and the board would not ask for one.
            options.WithTlsOptions(tls => tls.UseTls().WithTargetHost(broker.Host).WithTrustChain(trusted)
                .WithRevocationMode(X509RevocationMode.NoCheck));
        }

        IMqttClient client = _client = new MqttClientFactory().CreateMqttClient();
        return Await(NoLogin, async limit =>
            (await client.ConnectAsync(options.Build(), limit).ConfigureAwait(false)).ResultCode switch
            {
                MqttClientConnectResultCode.Success => null,
                MqttClientConnectResultCode.BadUserNameOrPassword or MqttClientConnectResultCode.NotAuthorized =>
                    Refused,
                _ => Unwilling,
            });
    }

    public override string? Publish(string topic, byte[] message) => Await(Closed, async limit =>
    {
        await _client!.PublishBinaryAsync(topic, message, MqttQualityOfServiceLevel.AtLeastOnce, retain: true, limit)
            .ConfigureAwait(false);
        return null;
    });

    public override void Close()
    {
        _client?.Dispose();
        _client = null;
    }

    public override byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public void Dispose() => Close();

    private static X509Certificate2Collection? Certificates(byte[] pem)
    {
        try
        {
            var certificates = new X509Certificate2Collection();
            certificates.ImportFromPem(Encoding.UTF8.GetString(pem).TrimStart('\uFEFF'));
            return certificates;
        }
        catch (CryptographicException)
        {
            return null;
        }
    }

    private static string? Cause(Exception? failure) => failure switch
    {
        null => null,
        AuthenticationException { InnerException: null } => Untrusted,
        SocketException { SocketErrorCode: SocketError.HostNotFound or SocketError.TryAgain or SocketError.NoData } =>
            UnknownHost,
        SocketException { SocketErrorCode: not (SocketError.ConnectionReset or SocketError.Shutdown) } => Unreachable,
        _ => Cause(failure.InnerException),
    };

    /// <param name="otherwise">The reason for a failure that has no plainer one.</param>
    private string? Await(string otherwise, Func<CancellationToken, Task<string?>> exchange)
    {
        powerCut.ThrowIfCancellationRequested();
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(powerCut);
        limit.CancelAfter(PatienceMilliseconds);
        try
        {
            return exchange(limit.Token).WaitAsync(limit.Token).GetAwaiter().GetResult();
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // MQTTnet throws its own exceptions, and passes on those of sockets, streams and TLS.
            powerCut.ThrowIfCancellationRequested();
            return limit.IsCancellationRequested ? Silent : otherwise == Closed ? Closed : Cause(failure) ?? otherwise;
        }
    }
}
