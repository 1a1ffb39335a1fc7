using System.Net;
using System.Net.Sockets;
using System.Text;

namespace EdgeEeg.StandIns;

internal enum BrokerState
{
    Running,

    /// <summary>Its computer refuses connections.</summary>
    Stopped,

    /// <summary>Its computer accepts connections, but nothing is read or answered.</summary>
    Stalled,

    /// <summary>Its computer is off, so nothing comes back at all.</summary>
    Absent,
}

internal sealed record BrokerMessage(long Microseconds, string Topic, string Text);

/// <summary>A socket of the device's that leads to the broker.</summary>
internal sealed class BrokerConnection
{
    public bool ClosedByDevice { get; set; }

    public bool ClosedByBroker { get; set; }

    /// <summary>One end has lost it without a word to the other.</summary>
    public bool IsLost { get; set; }

    public BrokerMessage? Will { get; set; }

    public long HeardAt { get; set; }
}

/// <summary>An MQTT broker on the station's network, in virtual time, that knows one device.</summary>
internal sealed class VirtualBroker(Esp32Module module)
{
    public const string Address = "192.0.2.83", Name = "broker.example", User = "bed";

    // Guesses. lwIP gives up after four more SYNs (nf sdkconfig.default_rev3.esp32:60).
    private const int RoundTripMicroseconds = 10_000, GiveUpMicroseconds = 18_000_000;

    private readonly List<BrokerConnection> _connections = [];

    public BrokerState State
    {
        get;
        set
        {
            field = value;
            bool isGone = value is BrokerState.Stopped or BrokerState.Absent;
            foreach (BrokerConnection connection in isGone ? _connections : [])
            {
                (connection.Will, connection.IsLost) = (null, true);
                connection.ClosedByBroker |= value == BrokerState.Stopped;
            }
        }
    }

    public string Password { get; set; } = "the-broker-password";

    /// <summary>The text of the CA's file that vouches for it. Null for a broker without TLS.</summary>
    public string? Authority { get; set; }

    /// <summary>Its certificate is for <see cref="Name"/> and <see cref="Address"/>, from then on.</summary>
    public DateTime ValidFrom { get; } = new(2026, 1, 1);

    /// <summary>All that it has retained, last wills included.</summary>
    public List<BrokerMessage> Messages { get; } = [];

    public int SocketsInUse => _connections.Count(connection => !connection.ClosedByDevice);

    /// <summary>Other threads run meanwhile (System.Net Socket.cs:350). The socket stays taken if it fails.</summary>
    public void Connect(BrokerConnection connection, IPAddress to)
    {
        bool isThere = module.Wifi.HasAddress && to.ToString() == Address && State != BrokerState.Absent;
        module.Threads.Wait(isThere ? RoundTripMicroseconds : GiveUpMicroseconds);
        if (!isThere || State == BrokerState.Stopped)
        {
            throw new SocketException((int)(isThere ? SocketError.ConnectionReset : SocketError.TimedOut));
        }
    }

    public BrokerConnection OpenSocket()
    {
        _connections.RemoveAll(connection => connection.ClosedByDevice && connection.Will == null);
        _connections.Add(module.Wifi.Sockets.InUse < SocketTable.MostSockets ? new() : throw new SocketException());
        return _connections[^1];
    }

    /// <summary>The broker acts on a packet after its way there and back, or when a stall has ended.</summary>
    public void Send(BrokerConnection connection, Action act) => After(RoundTripMicroseconds, () =>
    {
        if (connection.IsLost || connection.ClosedByBroker)
        {
            return;
        }

        if (State == BrokerState.Stalled)
        {
            After(1_000_000, () => Send(connection, act));
        }
        else
        {
            connection.HeardAt = module.Microseconds;
            act();
        }
    });

    /// <returns>MQTT 3.1.1's return code.</returns>
    public int LogIn(
        BrokerConnection connection, string? user, string? password, BrokerMessage will, int keepAliveSeconds)
    {
        if ((user, password) != (User, Password))
        {
            connection.ClosedByBroker = true;
            return 5;
        }

        _connections.FindAll(other => other.Will != null).ForEach(Drop);
        connection.Will = will;
        WatchSilence(connection, keepAliveSeconds * 1_500_000L);
        return 0;
    }

    public void Retain(string topic, byte[] message) =>
        Messages.Add(new BrokerMessage(module.Microseconds, topic, Encoding.UTF8.GetString(message)));

    public void Close(BrokerConnection connection)
    {
        connection.ClosedByDevice = true;
        Send(connection, () => Drop(connection));
    }

    /// <summary>The device has left the network; if it has halted, its sockets are free too.</summary>
    public void LoseLink(bool hasHalted) => _connections.ForEach(connection =>
    {
        connection.IsLost = true;
        connection.ClosedByDevice |= hasHalted;
    });

    private void After(long microseconds, Action act) => module.At(module.Microseconds + microseconds, act);

    private void Drop(BrokerConnection connection)
    {
        if (connection.Will is BrokerMessage will)
        {
            Messages.Add(will with { Microseconds = module.Microseconds });
        }

        (connection.Will, connection.ClosedByBroker) = (null, !connection.IsLost);
    }

    private void WatchSilence(BrokerConnection connection, long limit) => After(1_000_000, () =>
    {
        if (State == BrokerState.Running && module.Microseconds - connection.HeardAt > limit)
        {
            Drop(connection);
        }
        else if (connection.Will != null)
        {
            WatchSilence(connection, limit);
        }
    });
}
