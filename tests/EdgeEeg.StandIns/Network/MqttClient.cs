using System.Collections;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using EdgeEeg.StandIns;
using nanoFramework.M2Mqtt.Exceptions;
using nanoFramework.M2Mqtt.Messages;

namespace nanoFramework.M2Mqtt;

/// <summary>For a client that only sends, with QoS 1. Lines are those of M2Mqtt 5.1.220, MqttClient.cs.</summary>
/// <remarks>It has the library's four threads, and stops all threads where the library's native calls do.</remarks>
internal sealed class MqttClient
{
    // Guesses at the handshake's arithmetic on an ESP32, and at what lwIP's retries take with one silent name server.
    public const int HandshakeMicroseconds = 2_000_000, NoNameMicroseconds = 7_000_000;

    // They stand for composing the message, as in docs/telemetry.md, since other C# takes no time here.
    private const int UsualBytes = 900, InstructionsPerUsualByte = 1800, InstructionsPerFurtherByte = 4700;

    // MqttSettings.cs:43.
    private const int Attempts = 3, RetryMicroseconds = 1_000_000;

    private readonly Esp32Module _module = Esp32Module.NativeCall();
    private readonly string _host;
    private readonly IPAddress _address;
    private readonly X509Certificate? _authority;
    private readonly Queue<Action> _inflight = new();
    private readonly Queue<bool> _events = new();
    private BrokerConnection? _connection;
    private bool _isRunning, _isClosing, _isAlreadyClosing;
    private long _sentAt;

    /// <summary>One native call looks the name up (MqttNetworkChannel.cs:123, nf lwIP_Sockets.cpp:801).</summary>
    public MqttClient(
        string host, int port, bool secure, X509Certificate? caCert, X509Certificate? clientCert, MqttSslProtocols tls)
    {
        if (clientCert != null || secure != (caCert != null) || secure != (tls == MqttSslProtocols.TLSv1_2))
        {
            _module.Fail(new NotSupportedException("The stand-in knows plain connections, and TLS 1.2 with a CA."));
        }

        (_host, _authority) = (host, caCert);
        if (!IPAddress.TryParse(host, out IPAddress? address))
        {
            bool answers = _module.Wifi.HasAddress && _module.Wifi.Internet.Origin != null;
            _module.Block(answers ? TimeServers.RoundTripMicroseconds : NoNameMicroseconds);
            address = answers && host == VirtualBroker.Name ? IPAddress.Parse(VirtualBroker.Address)
                : throw new SocketException((int)SocketError.HostNotFound);
        }

        _address = address;
    }

    public delegate void PublishedEventHandler(object sender, MqttMsgPublishedEventArgs e);

    public event PublishedEventHandler? MqttMsgPublished;

    public bool IsConnected { get; private set; }

    public MqttSettings Settings { get; } = new();

    private VirtualBroker Broker => _module.Wifi.Broker;

    private Scheduler Threads => _module.Threads;

    /// <summary>Line 426. After any failure the socket stays open, and the first thread runs, until Close.</summary>
    public MqttReasonCode Connect(
        string clientId, string? username, string? password, bool willRetain, MqttQoSLevel willQosLevel, bool willFlag,
        string willTopic, string willMessage, bool cleanSession, ushort keepAlivePeriod)
    {
        BrokerConnection connection = OpenChannel();
        _isRunning = true;
        Threads.Start(() => Receive(connection));
        int? code = null;
        var will = new BrokerMessage(0, willTopic, willFlag && willRetain ? willMessage : "");
        Send(() =>
        {
            connection.ClosedByBroker = (_authority == null) != (Broker.Authority == null);
            code = connection.ClosedByBroker
                ? null
                : Broker.LogIn(connection, username, password, will, keepAlivePeriod);
        });
        Threads.Wait(1000L * MqttSettings.DefaultTimeout, () => code != null || _isClosing);
        if (code == 0)
        {
            Threads.Start(() => KeepAlive(1_000_000L * keepAlivePeriod));
            Threads.Start(DispatchEvents);
            Threads.Start(ProcessInflight);
            IsConnected = true;
        }

        return (MqttReasonCode)(code ?? throw new MqttCommunicationException());
    }

    /// <summary>Line 823. It only queues, whether or not there is a connection.</summary>
    public ushort Publish(
        string topic, byte[] message, string? contentType, ArrayList? userProperties,
        MqttQoSLevel qosLevel, bool retain)
    {
        if ((contentType, userProperties, qosLevel, retain) is not (null, null, MqttQoSLevel.AtLeastOnce, true))
        {
            _module.Fail(new NotSupportedException("The stand-in knows only retained messages with QoS 1."));
        }

        int usual = Math.Min(message.Length, UsualBytes);
        Esp32Module.NativeCall().Compute(
            (InstructionsPerUsualByte * usual) + (InstructionsPerFurtherByte * (message.Length - usual)));
        _inflight.Enqueue(_inflight.Count < Settings.InflightQueueSize
            ? () => Broker.Retain(topic, message)
            : throw new MqttClientException());
        return 1;
    }

    /// <summary>Line 581. It sends no DISCONNECT.</summary>
    public void Close()
    {
        if (!_isAlreadyClosing)
        {
            (_isAlreadyClosing, _isRunning) = (true, false);
            Thread.Sleep(200);
            _inflight.Clear();
            if (_connection is { ClosedByDevice: false })
            {
                Broker.Close(_connection);
            }

            (IsConnected, _isAlreadyClosing) = (false, false);
        }
    }

    /// <summary>Line 450, and MqttNetworkChannel.cs:149.</summary>
    private BrokerConnection OpenChannel()
    {
        try
        {
            _connection = Esp32Module.NativeCall().Wifi.Broker.OpenSocket();
            Broker.Connect(_connection, _address);
            if (_authority != null)
            {
                ShakeHands(_connection, _authority);
            }

            return _connection;
        }
        catch (Exception cause) when (cause is SocketException or CryptographicException)
        {
            throw new MqttConnectionException(cause);
        }
    }

    /// <summary>
    /// One native loop on a blocking socket, without a time limit (nf ssl_connect_internal.cpp:49). The certificate's
    /// dates are checked (nf sdkconfig.default_rev3.esp32:66).
    /// </summary>
    private void ShakeHands(BrokerConnection connection, X509Certificate authority)
    {
        _module.Block(HandshakeMicroseconds);
        while (!connection.ClosedByBroker && (connection.IsLost || Broker.State == BrokerState.Stalled))
        {
            _module.Block(Math.Clamp(_module.PauseIfDue() - _module.Microseconds, 0, Scheduler.SliceMicroseconds));
        }

        if (connection.ClosedByBroker || authority.Text != Broker.Authority || _module.SystemTime < Broker.ValidFrom
            || _host is not (VirtualBroker.Name or VirtualBroker.Address))
        {
            throw new CryptographicException();
        }
    }

    private void Send(Action act)
    {
        _sentAt = Esp32Module.NativeCall().Microseconds;
        Broker.Send(_connection!, act);
    }

    /// <summary>Line 1356. Once the broker has closed, each read returns at once, so it spins until Close.</summary>
    private void Receive(BrokerConnection connection)
    {
        Threads.Wait(Esp32Module.Never, () => connection.ClosedByBroker || connection.ClosedByDevice);
        while (_isRunning)
        {
            (_isClosing, IsConnected) = (true, false);
            Esp32Module.NativeCall();
        }
    }

    /// <summary>Line 1591.</summary>
    private void KeepAlive(long period)
    {
        while (_isRunning)
        {
            Threads.Wait(Math.Max(0, _sentAt + period - _module.Microseconds), () => !_isRunning);
            if (_isRunning && _module.Microseconds - _sentAt >= period && !Exchange(() => { }, period))
            {
                (_isClosing, IsConnected) = (true, false);
            }
        }
    }

    /// <summary>Line 1646.</summary>
    private void DispatchEvents()
    {
        while (_isRunning)
        {
            Threads.Wait(Esp32Module.Never, () => _events.Count > 0 || _isClosing || !_isRunning);
            if (_isRunning && _events.TryDequeue(out bool isPublished))
            {
                MqttMsgPublished?.Invoke(this, new MqttMsgPublishedEventArgs(isPublished));
            }
            else if (_isRunning)
            {
                Close();
            }
        }
    }

    /// <summary>Line 1797. A message is sent three times, a second apart, and then given up.</summary>
    private void ProcessInflight()
    {
        while (_isRunning)
        {
            Threads.Wait(Esp32Module.Never, () => _inflight.Count > 0 || !_isRunning);
            bool isPublished = false;
            for (int attempt = 0; attempt < Attempts && _isRunning && !isPublished; attempt++)
            {
                isPublished = Exchange(_inflight.Peek(), RetryMicroseconds);
            }

            _inflight.TryDequeue(out _);
            _events.Enqueue(isPublished);
        }
    }

    private bool Exchange(Action act, long patience)
    {
        bool isAnswered = false;
        Send(() =>
        {
            act();
            isAnswered = true;
        });
        Threads.Wait(patience, () => isAnswered || !_isRunning);
        return isAnswered;
    }
}

internal enum MqttSslProtocols
{
    None = 0,
    TLSv1_2 = 4,
}

/// <summary>MqttSettings.cs.</summary>
internal sealed class MqttSettings
{
    public const int DefaultTimeout = 30_000;

    public int InflightQueueSize { get; set; } = int.MaxValue;
}
