using System.Net;
using System.Net.Sockets;

namespace EdgeEeg.StandIns;

internal sealed record Datagram(IPEndPoint From, IPEndPoint To, byte[] Bytes);

internal sealed class UdpPort
{
    public IPEndPoint? Local { get; set; }

    public Queue<Datagram> Waiting { get; } = new();
}

/// <summary>lwIP's UDP, on the access point and on the station.</summary>
internal sealed class UdpPorts(Esp32Module module)
{
    // idf's default for LWIP_UDP_RECVMBOX_SIZE.
    private const int MostWaiting = 6;

    private readonly List<UdpPort> _open = [];
    private int _nextPort = 49_152;

    public int InUse => _open.Count;

    /// <summary>All that the device has sent.</summary>
    public List<Datagram> Sent { get; } = [];

    public UdpPort Open()
    {
        _open.Add(module.Wifi.Sockets.InUse < SocketTable.MostSockets ? new UdpPort() : throw new SocketException());
        return _open[^1];
    }

    public void Bind(UdpPort port, IPEndPoint local) => port.Local = _open.Any(other => other.Local?.Port == local.Port)
        ? throw new SocketException((int)SocketError.AddressAlreadyInUse)
        : local;

    public void Close(UdpPort port) => _open.Remove(port);

    public void Clear() => _open.Clear();

    /// <summary>It leaves by the interface that has the source's address, and by default by the station.</summary>
    public void Send(UdpPort port, IPEndPoint to, byte[] bytes)
    {
        port.Local ??= new IPEndPoint(IPAddress.Any, _nextPort++);
        bool byAccessPoint = port.Local.Address.ToString() == SoftAccessPoint.Address;
        if (byAccessPoint ? module.Wifi.AccessPoint.OnAir == null : !module.Wifi.HasAddress)
        {
            throw new SocketException((int)SocketError.HostUnreachable);
        }

        Sent.Add(new Datagram(port.Local, to, bytes));
        if (!byAccessPoint)
        {
            module.Wifi.Internet.Hear(Sent[^1]);
        }
    }

    /// <summary>A broadcast reaches a port whatever its address (lwIP udp.c, udp_input_local_match).</summary>
    public void Deliver(Datagram datagram)
    {
        IPAddress to = datagram.To.Address;
        UdpPort? port = _open.Find(open => open.Local is IPEndPoint local && local.Port == datagram.To.Port
            && (to.Equals(IPAddress.Broadcast) || to.Equals(local.Address) || local.Address.Equals(IPAddress.Any)));
        if (port?.Waiting.Count < MostWaiting)
        {
            port.Waiting.Enqueue(datagram);
        }
    }
}
