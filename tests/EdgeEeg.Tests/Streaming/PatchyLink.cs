using System.Net;
using System.Net.Sockets;

namespace EdgeEeg.Tests.Streaming;

/// <summary>A proxy on loopback that stands for Wi-Fi. While it is down, what is sent vanishes.</summary>
internal sealed class PatchyLink : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _end = new();
    private readonly int _devicePort;
    private volatile bool _isDown;
    private int _connections;

    public PatchyLink(int devicePort)
    {
        _devicePort = devicePort;
        _listener.Start();
        _ = Task.Run(Accept);
    }

    public string Address => $"http://{_listener.LocalEndpoint}";

    public int Connections => _connections;

    public async Task FailFor(TimeSpan time)
    {
        _isDown = true;
        await Task.Delay(time);
        _isDown = false;
    }

    public void Dispose()
    {
        _end.Cancel();
        _listener.Dispose();
    }

    private async Task Accept()
    {
        while (true)
        {
            _ = Join(await _listener.AcceptSocketAsync(_end.Token));
            _connections++;
        }
    }

    private async Task Join(Socket client)
    {
        using var device = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        using (client)
        {
            client.NoDelay = device.NoDelay = true;
            await device.ConnectAsync(IPAddress.Loopback, _devicePort, _end.Token);
            await Task.WhenAll(Carry(client, device), Carry(device, client));
        }
    }

    private async Task Carry(Socket from, Socket to)
    {
        byte[] bytes = new byte[32 * 1024];
        bool isCut = false;
        for (int count; (count = await from.ReceiveAsync(bytes, _end.Token)) > 0;)
        {
            isCut |= _isDown;
            if (!isCut)
            {
                await to.SendAsync(bytes.AsMemory(0, count), _end.Token);
            }
        }

        if (!isCut)
        {
            to.Shutdown(SocketShutdown.Send);
        }
    }
}
