using System.Net.Sockets;

namespace EdgeEeg.StandIns;

/// <summary>lwIP's sockets: one that listens on port 80, its connections, and those of UDP and MQTT.</summary>
internal sealed class SocketTable(Esp32Module module)
{
    /// <summary>nf sdkconfig.default_rev3.esp32:51.</summary>
    public const int MostSockets = 16;

    // A client whose SYN gets no answer sends another.
    private const int RepeatMicroseconds = 1_000_000;

    private readonly Queue<TcpConnection> _unaccepted = new();
    private readonly List<TcpConnection> _accepted = [];
    private int _backlog;

    public bool IsListening => _backlog > 0;

    public bool HasCaller => _unaccepted.Count > 0;

    public int InUse => (IsListening ? 1 : 0) + _accepted.Count(connection => !connection.IsClosed)
        + module.Wifi.Udp.InUse + module.Wifi.Broker.SocketsInUse;

    /// <summary>For a client. The connection is lost at once if nobody listens.</summary>
    public TcpConnection Connect()
    {
        var connection = new TcpConnection(module);
        Offer(connection);
        return connection;
    }

    public void Listen(int backlog) =>
        _backlog = IsListening || InUse == MostSockets ? throw new SocketException() : backlog;

    /// <summary>With no socket free, lwIP drops the caller (its sockets.c, lwip_accept: ENFILE).</summary>
    public TcpConnection? Accept()
    {
        TcpConnection caller = _unaccepted.Dequeue();
        _accepted.RemoveAll(connection => connection.IsClosed);
        if (InUse == MostSockets)
        {
            caller.Lose();
            return null;
        }

        _accepted.Add(caller);
        return caller;
    }

    public void StopListening()
    {
        _backlog = 0;
        while (_unaccepted.TryDequeue(out TcpConnection? caller))
        {
            caller.Lose();
        }
    }

    /// <summary>The device is not told: to it, its clients have fallen silent.</summary>
    public void LoseLink()
    {
        foreach (TcpConnection connection in _accepted.Concat(_unaccepted))
        {
            connection.Lose();
        }
    }

    public void Clear()
    {
        StopListening();
        _accepted.Clear();
    }

    private void Offer(TcpConnection connection)
    {
        if (!IsListening || !(module.Wifi.HasAddress || module.Wifi.AccessPoint.OnAir != null))
        {
            connection.Lose();
        }
        else if (_unaccepted.Count < _backlog)
        {
            _unaccepted.Enqueue(connection);
        }
        else
        {
            module.At(module.Microseconds + RepeatMicroseconds, () => Offer(connection));
        }
    }
}
