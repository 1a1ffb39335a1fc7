using EdgeEeg.StandIns;

namespace System.Net.Sockets;

/// <summary>For UDP, and for TCP to the broker. Lines are those of System.Net Socket.cs.</summary>
/// <remarks>Nothing here reaches a real network.</remarks>
internal sealed class Socket : IDisposable
{
    private readonly UdpPort _port;
    private readonly BrokerConnection? _stream;
    private bool _mayBroadcast;

    public Socket(AddressFamily family, SocketType type, ProtocolType protocol)
    {
        WifiRadio wifi = Esp32Module.NativeCall().Wifi;
        (_port, _stream) = (family, type, protocol) switch
        {
            (AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp) => (wifi.Udp.Open(), null),
            (AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) =>
                (new UdpPort(), wifi.Broker.OpenSocket()),
            _ => throw new NotSupportedException(),
        };
    }

    /// <summary>Line 334.</summary>
    public void Connect(EndPoint remote) =>
        Esp32Module.NativeCall().Wifi.Broker.Connect(_stream!, ((IPEndPoint)remote).Address);

    /// <summary>The broker takes it for no client of its own, and closes the connection.</summary>
    public int Send(byte[] buffer)
    {
        Esp32Module.NativeCall().Wifi.Broker.Send(_stream!, () => _stream!.ClosedByBroker = true);
        return buffer.Length;
    }

    /// <summary>nf lwIP_Sockets.cpp:1147.</summary>
    public void SetSocketOption(SocketOptionLevel level, SocketOptionName name, bool value) => _mayBroadcast =
        (level, name) is (SocketOptionLevel.Socket, SocketOptionName.Broadcast)
            ? value
            : throw new NotSupportedException();

    public void Bind(EndPoint local) => Esp32Module.NativeCall().Wifi.Udp.Bind(_port, (IPEndPoint)local);

    /// <summary>Line 584. It binds a socket that is not bound.</summary>
    public int SendTo(byte[] buffer, int size, SocketFlags flags, EndPoint remote)
    {
        var to = (IPEndPoint)remote;
        if (flags != SocketFlags.None || (to.Address.Equals(IPAddress.Broadcast) && !_mayBroadcast))
        {
            throw new SocketException((int)SocketError.AccessDenied);
        }

        Esp32Module.NativeCall().Wifi.Udp.Send(_port, to, buffer[..size]);
        return size;
    }

    /// <summary>Line 1049. Other threads run meanwhile.</summary>
    public bool Poll(int microseconds, SelectMode mode) =>
        mode == SelectMode.SelectRead ? Await(microseconds) : throw new NotSupportedException();

    /// <summary>Line 760: it must have been bound, or have sent. What does not fit is lost.</summary>
    public int ReceiveFrom(byte[] buffer, ref EndPoint remote)
    {
        if (_port.Local == null)
        {
            throw new SocketException((int)SocketError.NotConnected);
        }

        Await(Esp32Module.Never);
        Datagram datagram = _port.Waiting.Dequeue();
        int length = Math.Min(buffer.Length, datagram.Bytes.Length);
        Array.Copy(datagram.Bytes, buffer, length);
        remote = datagram.From;
        return length;
    }

    public void Dispose()
    {
        WifiRadio wifi = Esp32Module.NativeCall().Wifi;
        wifi.Udp.Close(_port);
        if (_stream != null)
        {
            wifi.Broker.Close(_stream);
        }
    }

    private bool CanRead() => _port.Waiting.Count > 0 || _stream is { ClosedByBroker: true };

    private bool Await(long microseconds)
    {
        Scheduler threads = Esp32Module.NativeCall().Threads;
        if (!CanRead())
        {
            threads.Wait(microseconds, CanRead);
        }

        return CanRead();
    }
}
