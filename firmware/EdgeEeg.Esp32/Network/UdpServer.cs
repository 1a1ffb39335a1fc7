using System;
using System.Net;
using System.Net.Sockets;
using System.Threading;
using EdgeEeg.Device;

namespace EdgeEeg.Esp32.Network;

/// <summary>Answers the datagrams for one port of the access point, on a thread that sleeps between them.</summary>
internal abstract class UdpServer(int port)
{
    // What every IPv4 host must take, and so the most that DHCP and DNS send unasked.
    private const int MostBytes = 576;
    private const int RetryMilliseconds = 5000;

    /// <summary>The request, which becomes the reply.</summary>
    protected byte[] Packet { get; } = new byte[MostBytes];

    protected IPAddress OwnAddress { get; } = IPAddress.Parse(AccessPointFile.Address);

    public void Start() => new Thread(KeepServing).Start();

    /// <param name="length">Of the request.</param>
    /// <param name="peer">Who sent it, and then who gets the reply.</param>
    /// <returns>The reply's length, or zero for none.</returns>
    protected abstract int Answer(int length, ref EndPoint peer);

    private void KeepServing()
    {
        for (; ; Thread.Sleep(RetryMilliseconds))
        {
            try
            {
                Serve();
            }
            catch (Exception failure)
            {
                Console.WriteLine("Port " + port + " is opened again after " + failure);
            }
        }
    }

    private void Serve()
    {
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
        socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.Broadcast, true);

        // The source's address picks the interface that a broadcast leaves by.
        socket.Bind(new IPEndPoint(OwnAddress, port));
        while (true)
        {
            EndPoint peer = new IPEndPoint(IPAddress.Any, 0);
            int length = Answer(socket.ReceiveFrom(Packet, ref peer), ref peer);
            if (length > 0)
            {
                socket.SendTo(Packet, length, SocketFlags.None, peer);
            }
        }
    }
}
