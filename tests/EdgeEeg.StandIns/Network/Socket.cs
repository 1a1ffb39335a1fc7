using EdgeEeg.StandIns;

namespace System.Net.Sockets;

/// <summary>For UDP only. Lines are those of System.Net Socket.cs. Nothing here reaches a real network.</summary>
internal sealed class Socket : IDisposable
{
    private readonly UdpPort _port;
    private bool _mayBroadcast;

    public Socket(AddressFamily family, SocketType type, ProtocolType protocol) =>
        _port = (family, type, protocol) is (AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp)
            ? Esp32Module.NativeCall().Wifi.Udp.Open()
            : throw new NotSupportedException();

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

    public void Dispose() => Esp32Module.NativeCall().Wifi.Udp.Close(_port);

    private bool Await(long microseconds)
    {
        Scheduler threads = Esp32Module.NativeCall().Threads;
        if (_port.Waiting.Count == 0)
        {
            threads.Wait(microseconds, () => _port.Waiting.Count > 0);
        }

        return _port.Waiting.Count > 0;
    }
}
