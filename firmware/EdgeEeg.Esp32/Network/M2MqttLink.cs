using System;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Threading;
using EdgeEeg.Device;
using EdgeEeg.Device.Telemetry;
using nanoFramework.M2Mqtt;
using nanoFramework.M2Mqtt.Exceptions;
using nanoFramework.M2Mqtt.Messages;
using nanoFramework.Runtime.Native;

namespace EdgeEeg.Esp32.Network;

/// <summary>The board's way to a broker, and telemetry's thread.</summary>
/// <remarks>
/// Two of the library's calls stop every managed thread until an answer comes: the look-up of a name, and the TLS
/// handshake, which has no time limit. So without TLS it is given an address, and with TLS it is called only when the
/// name server and the broker have just answered. Each connection gets a new client, as an old one keeps its errors.
/// </remarks>
internal sealed class M2MqttLink : BrokerLink
{
    public const string NoNetwork = "the device has joined no Wi-Fi network";
    public const string NoDate = "its certificate cannot be checked until a time server or the page has set the clock";
    public const string NoTls = "it speaks no TLS on mqtt_port, or " + Untrusted;
    public const string NotWhileRecording =
        "a stock board makes no TLS connection while it records, as that would lose signal";

    private const int StepMilliseconds = 1000;

    // MQTT 3.1.1's codes, which the library passes on as they are.
    private const int BadLogin = 4, NotAuthorized = 5;

    private readonly Controller _device;
    private readonly AutoResetEvent _settled = new(false);
    private MqttClient? _client;
    private bool _wasAcknowledged;

    private M2MqttLink(Controller device) => _device = device;

    /// <summary>TLS's alert close_notify. A broker that runs answers it, or closes the connection.</summary>
    public static byte[] Knock => [0x15, 0x03, 0x03, 0x00, 0x02, 0x01, 0x00];

    public override bool IsConnected => _client is { IsConnected: true };

    /// <summary>On the loop's thread, after the boot, if the settings name a broker.</summary>
    public static void Start(Controller device)
    {
        var link = new M2MqttLink(device);
        var reporter = new Reporter(device, link, device.Board.Clock);
        new Thread(() => link.Run(reporter)).Start();
    }

    public override string? Connect(TelemetrySettings broker, byte[]? authority, string clientId, string willTopic)
    {
        long begun = _device.Board.Clock.Microseconds;
        try
        {
            return Prepare(broker, authority) ?? LogIn(broker, clientId, willTopic);
        }
        catch (MqttConnectionException failure)
        {
            return authority == null || failure.InnerException is SocketException ? Unreachable : NoTls;
        }
        catch (MqttCommunicationException)
        {
            // The same for a connection that was closed, and for 30 s without an answer.
            return _device.Board.Clock.Microseconds - begun < 1000L * MqttSettings.DefaultTimeout ? NoLogin : Silent;
        }
        catch (Exception)
        {
            return Unreachable;
        }
    }

    public override string? Publish(string topic, byte[] message)
    {
        _wasAcknowledged = false;
        _settled.Reset();
        try
        {
            _client!.Publish(topic, message, null, null, MqttQoSLevel.AtLeastOnce, true);
        }
        catch (MqttClientException)
        {
            return Silent;
        }

        _settled.WaitOne(PatienceMilliseconds, false);
        return _wasAcknowledged ? null : IsConnected ? Silent : Closed;
    }

    // Also after a refused login, since the library's receiving thread spins until then.
    public override void Close()
    {
        MqttClient? client = _client;
        _client = null;
        client?.Close();
    }

    public override byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static X509Certificate? Certificate(byte[] pem)
    {
        try
        {
            // Mbed TLS takes PEM only with a zero at its end.
            byte[] terminated = new byte[pem.Length + 1];
            Array.Copy(pem, terminated, pem.Length);
            return new X509Certificate(terminated);
        }
        catch (Exception)
        {
            return null;
        }
    }

    // A stalled broker's system still accepts connections, so only a reaction shows that the broker itself runs.
    private static bool Reacts(IPEndPoint broker)
    {
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Connect(broker);
        socket.Send(Knock);
        try
        {
            return socket.Poll(1000 * PatienceMilliseconds, SelectMode.SelectRead);
        }
        catch (SocketException)
        {
            // It reset the connection.
            return true;
        }
    }

    private void Run(Reporter reporter)
    {
        while (true)
        {
            try
            {
                reporter.Step();
            }
            catch (Exception failure)
            {
                // Such as a full heap. The last will then tells the ward, until the next connection.
                Console.WriteLine("Telemetry starts again after " + failure);
                Close();
            }

            Thread.Sleep(StepMilliseconds);
        }
    }

    private string? Prepare(TelemetrySettings broker, byte[]? authority)
    {
        if (IPAddress.GetDefaultLocalAddress().Equals(IPAddress.Any))
        {
            return NoNetwork;
        }

        if (NameLookup.Find(broker.Host) is not IPAddress address)
        {
            return UnknownHost;
        }

        if (authority == null)
        {
            _client = new MqttClient(address.ToString(), broker.Port, false, null, null, MqttSslProtocols.None);
            return null;
        }

        if (Certificate(authority) is not X509Certificate trusted)
        {
            return NoAuthority;
        }

        string? obstacle = HandshakeObstacle()
            ?? (Reacts(new IPEndPoint(address, broker.Port)) ? HandshakeObstacle() : Silent);
        if (obstacle == null)
        {
            // Mbed TLS holds the certificate's dates against the image's clock, which nothing else sets.
            long unixMilliseconds = _device.WallClock.Milliseconds - (_device.UtcOffsetMinutes * 60_000L);
            Rtc.SetSystemTime(DateTime.UnixEpoch.AddTicks(unixMilliseconds * TimeSpan.TicksPerMillisecond));
            _client = new MqttClient(broker.Host, broker.Port, true, trusted, null, MqttSslProtocols.TLSv1_2);
        }

        return obstacle;
    }

    // The full profile's ring of 5 s outlasts a handshake.
    private string? HandshakeObstacle() =>
        !_device.IsFull && _device.Recorder.Snapshot.IsRecording ? NotWhileRecording
        : _device.WallClock.IsSet ? null : NoDate;

    private string? LogIn(TelemetrySettings broker, string clientId, string willTopic)
    {
        MqttClient client = _client!;
        client.Settings.InflightQueueSize = 1;
        client.MqttMsgPublished += Settle;
        int code = (int)client.Connect(
            clientId, broker.User, broker.Password, willRetain: true, MqttQoSLevel.AtLeastOnce, willFlag: true,
            willTopic, Offline, cleanSession: true, KeepAliveSeconds);
        return code == 0 ? null : code is BadLogin or NotAuthorized ? Refused : Unwilling;
    }

    private void Settle(object sender, MqttMsgPublishedEventArgs outcome)
    {
        if (sender == _client)
        {
            _wasAcknowledged = outcome.IsPublished;
            _settled.Set();
        }
    }
}
