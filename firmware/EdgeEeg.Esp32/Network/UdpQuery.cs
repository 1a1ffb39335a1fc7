using System;
using System.Net;
using System.Net.Sockets;

namespace EdgeEeg.Esp32.Network;

/// <summary>One datagram out and one back, on a socket of their own.</summary>
internal static class UdpQuery
{
    // A server's time is taken for that of its arrival, so this is also the most by which the clock can be slow.
    private const int PatienceMicroseconds = 2_000_000;

    /// <summary>Puts in a random number of that many bytes, by which the reply is known.</summary>
    public static long PutId(byte[] packet, int at, int bytes)
    {
        byte[] id = new byte[bytes];
        new Random().NextBytes(id);
        Wire.Put(packet, at, id);
        return Wire.Number(id, 0, bytes);
    }

    /// <returns>The length of the reply, which replaces the request; zero if none came.</returns>
    public static int Ask(IPAddress address, int port, byte[] packet, int length)
    {
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
        EndPoint peer = new IPEndPoint(address, port);
        socket.SendTo(packet, length, SocketFlags.None, peer);
        return socket.Poll(PatienceMicroseconds, SelectMode.SelectRead) ? socket.ReceiveFrom(packet, ref peer) : 0;
    }
}
