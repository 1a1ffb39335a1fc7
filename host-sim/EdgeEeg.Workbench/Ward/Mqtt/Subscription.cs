using System.Buffers;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using EdgeEeg.Formats;
using MQTTnet;
using MQTTnet.Adapter;
using MQTTnet.Diagnostics.Logger;
using MQTTnet.Diagnostics.PacketInspection;
using MQTTnet.Exceptions;
using MQTTnet.Formatter;
using MQTTnet.Implementations;
using MQTTnet.Protocol;

namespace EdgeEeg.Workbench.Ward.Mqtt;

/// <summary>Keeps the ward subscribed to a broker, and says why whenever it is not.</summary>
internal sealed class Subscription : IMqttClientAdapterFactory, IDisposable
{
    /// <summary>MQTTnet's own 8 KB hold two statuses, and all beds may report at once.</summary>
    private const int SocketBufferBytes = 1 << 18;

    private const int MostWaitingMessages = 100;

    private static readonly TimeSpan RetryPause = TimeSpan.FromSeconds(1);

    private readonly BrokerAddress _broker;
    private readonly Beds _beds;
    private readonly IRunLog _log;
    private readonly MqttClientOptions _options;
    private readonly CancellationTokenSource _stop = new();
    private readonly Task _running;
    private SemaphoreSlim? _room;
    private SslPolicyErrors _certificateErrors;
    private bool _isSignedIn;
    private string? _said;

    /// <param name="patienceSeconds">For an answer. A stalled broker is noticed after 1.5 times that.</param>
    public Subscription(BrokerAddress broker, string? password, Beds beds, IRunLog log, int patienceSeconds = 10)
    {
        (_broker, _beds, _log) = (broker, beds, log);
        _options = new MqttClientOptionsBuilder()
            .WithTcpServer(broker.Host, broker.Port)
            .WithProtocolVersion(MqttProtocolVersion.V311)
            .WithClientId($"ward{RandomNumberGenerator.GetHexString(16, lowercase: true)}")
            .WithKeepAlivePeriod(TimeSpan.FromSeconds(patienceSeconds))
            .WithTimeout(TimeSpan.FromSeconds(patienceSeconds))
            .WithTlsOptions(new MqttClientTlsOptions
            {
                UseTls = broker.UsesTls,
                TargetHost = broker.Host,
                TrustChain = broker.AuthorityPath == null ? null : ReadAuthority(broker.AuthorityPath),

                // A ward's own authority publishes no list of revocations.
                RevocationMode = X509RevocationMode.NoCheck,
                CertificateValidationHandler =
                    shown => (_certificateErrors = shown.SslPolicyErrors) == SslPolicyErrors.None,
            })
            .Build();
        ((MqttClientTcpOptions)_options.ChannelOptions).BufferSize = SocketBufferBytes;
        if (broker.User != null)
        {
            _options.Credentials = new MqttClientCredentials(
                broker.User, password == null ? null : System.Text.Encoding.UTF8.GetBytes(password));
        }

        _running = Task.Run(KeepConnected);
    }

    IMqttChannelAdapter IMqttClientAdapterFactory.CreateClientAdapter(
        MqttClientOptions options, MqttPacketInspector packetInspector, IMqttNetLogger logger) =>
        new MqttChannelAdapter(
            new BoundedChannel(new MqttTcpChannel(options), _room),
            new MqttPacketFormatterAdapter(
                options.ProtocolVersion, new MqttBufferWriter(options.WriterBufferSize, options.WriterBufferSizeMax)),
            logger);

    public void Dispose()
    {
        _stop.Cancel();
        _running.GetAwaiter().GetResult();
        _stop.Dispose();
    }

    private static X509Certificate2Collection ReadAuthority(string path)
    {
        using var file = new StreamReader(InputFile.Open(path));
        X509Certificate2Collection trusted = [];
        try
        {
            trusted.ImportFromPem(file.ReadToEnd());
        }
        catch (CryptographicException)
        {
            // A damaged file adds nothing.
        }

        return trusted.Count > 0
            ? trusted
            : throw new InputException(path, "holds no certificate in PEM form; give --ca the authority's .crt file");
    }

    private async Task KeepConnected()
    {
        while (!_stop.IsCancellationRequested)
        {
            string trouble;
            try
            {
                trouble = await Listen();
            }
            catch (Exception failure)
            {
                // Whatever it was, the beds must not go on looking as they did.
                trouble = Explain(failure);
            }

            if (!_stop.IsCancellationRequested)
            {
                Report($"The broker at {_broker} {trouble}. The ward keeps trying.");
            }

            await Task.Delay(RetryPause, _stop.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>One connection, to its end.</summary>
    /// <returns>What the broker did to end it.</returns>
    private async Task<string> Listen()
    {
        var ended = new TaskCompletionSource<Exception?>(TaskCreationOptions.RunContinuationsAsynchronously);
        SemaphoreSlim room = _room = new SemaphoreSlim(MostWaitingMessages);
        using IMqttClient client = new MqttClientFactory().CreateMqttClient(this);
        client.DisconnectedAsync += end => Task.FromResult(ended.TrySetResult(end.Exception));
        client.ApplicationMessageReceivedAsync += received =>
        {
            room.Release();
            MqttApplicationMessage message = received.ApplicationMessage;
            _beds.Take(message.Topic, message.Payload.ToArray(), message.Retain);
            return Task.CompletedTask;
        };

        using var patience = CancellationTokenSource.CreateLinkedTokenSource(_stop.Token);
        patience.CancelAfter(_options.Timeout);
        (_certificateErrors, _isSignedIn) = (SslPolicyErrors.None, false);
        MqttClientConnectResultCode answer = (await client.ConnectAsync(_options, patience.Token)).ResultCode;
        if (answer != MqttClientConnectResultCode.Success)
        {
            return answer is MqttClientConnectResultCode.BadUserNameOrPassword
                or MqttClientConnectResultCode.NotAuthorized
                ? $"refuses the user or the password; check --user and {WardRun.PasswordVariable}"
                : $"refuses the ward ({answer})";
        }

        _isSignedIn = true;

        // QoS 1 would save nothing in a session that ends with its connection. And a busy Mosquitto falls behind with
        // reading one client's acknowledgements, and then drops messages for it.
        var topics = new MqttClientSubscribeOptionsBuilder();
        Array.ForEach(Beds.Topics, topic => topics.WithTopicFilter(topic, MqttQualityOfServiceLevel.AtMostOnce));
        MqttClientSubscribeResult granted = await client.SubscribeAsync(topics.Build(), patience.Token);
        if (granted.Items.Any(topic => topic.ResultCode > MqttClientSubscribeResultCode.GrantedQoS2))
        {
            return "does not let this user read edgeeeg/#; check its access rules";
        }

        _beds.BrokerIsThere();
        _said = null;
        _log.Say($"Connected to the broker at {_broker}.");
        return await ended.Task.WaitAsync(_stop.Token) is { } failure ? Explain(failure) : "closed the connection";
    }

    private string Explain(Exception failure) => failure.GetBaseException() switch
    {
        _ when _certificateErrors == SslPolicyErrors.RemoteCertificateNameMismatch =>
            "has a certificate for another name; give --broker the name that is in it",
        _ when _certificateErrors != SslPolicyErrors.None =>
            "has a certificate that is not trusted, or out of date; name its authority's file with --ca",
        OperationCanceledException or MqttCommunicationTimedOutException => "does not answer",
        SocketException { SocketErrorCode: SocketError.ConnectionRefused } =>
            "takes no connections; see that it runs, and on that port",
        SocketException { SocketErrorCode: not (SocketError.ConnectionReset or SocketError.Shutdown) } cause =>
            $"cannot be reached ({cause.Message})",
        AuthenticationException or CryptographicException => "does not speak TLS on that port",
        _ when _isSignedIn => "closed the connection",
        _ => $"closed the connection at once; see whether that port {(_broker.UsesTls ? "has TLS" : "needs --tls")}",
    };

    private void Report(string trouble)
    {
        _beds.BrokerIsLost(trouble);
        if (trouble != _said)
        {
            _log.Warn(_said = trouble);
        }
    }
}
