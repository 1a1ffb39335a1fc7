using System.Net;
using System.Net.Sockets;
using MQTTnet.Adapter;
using MQTTnet.Diagnostics.Logger;
using MQTTnet.Formatter;
using MQTTnet.Implementations;
using MQTTnet.Server;

namespace EdgeEeg.Workbench.Ward.Mqtt;

/// <summary>The embedded broker's socket, with limits on packets and connections, which MQTTnet's lacks.</summary>
internal sealed class BoundedListener(IPEndPoint address) : IMqttServerAdapter
{
    /// <summary>A bed that reconnects has two for a moment.</summary>
    private const int MostConnections = 2 * Beds.MostBeds;

    private static readonly TimeSpan AcceptPause = TimeSpan.FromMilliseconds(100);

    private readonly TcpListener _listener = new(address);
    private volatile bool _isStopped;
    private int _connections;

    public Func<IMqttChannelAdapter, Task>? ClientHandler { get; set; }

    /// <summary>With the port that was chosen, if 0 was asked for.</summary>
    public IPEndPoint Address => (IPEndPoint)_listener.LocalEndpoint;

    public Task StartAsync(MqttServerOptions options, IMqttNetLogger logger)
    {
        _listener.Start();
        _ = Task.Run(() => Accept(options, logger));
        return Task.CompletedTask;
    }

    public Task StopAsync()
    {
        Dispose();
        return Task.CompletedTask;
    }

    public void Dispose()
    {
        _isStopped = true;
        _listener.Dispose();
    }

    private async Task Accept(MqttServerOptions options, IMqttNetLogger logger)
    {
        while (!_isStopped)
        {
            try
            {
                Socket socket = await _listener.AcceptSocketAsync();
                _ = Task.Run(() => Serve(socket, options, logger));
            }
            catch (Exception failure) when (failure is SocketException or InvalidOperationException)
            {
                // It was stopped, or the process has no file handle left for now.
                await Task.Delay(AcceptPause);
            }
        }
    }

    private async Task Serve(Socket socket, MqttServerOptions options, IMqttNetLogger logger)
    {
        try
        {
            if (Interlocked.Increment(ref _connections) <= MostConnections)
            {
                socket.NoDelay = true;
                var channel = new BoundedChannel(
                    new MqttTcpChannel(new NetworkStream(socket), socket.LocalEndPoint, socket.RemoteEndPoint, null));
                var writer = new MqttBufferWriter(options.WriterBufferSize, options.WriterBufferSizeMax);
                using var client = new MqttChannelAdapter(channel, new MqttPacketFormatterAdapter(writer), logger);
                await ClientHandler!(client);
            }
        }
        finally
        {
            Interlocked.Decrement(ref _connections);
            socket.Dispose();
        }
    }
}
