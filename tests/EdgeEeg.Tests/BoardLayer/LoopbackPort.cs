using System.Net;
using System.Net.Sockets;

namespace EdgeEeg.Tests.BoardLayer;

/// <summary>The device's port 80 on a real loopback socket, for clients that live in real time.</summary>
internal sealed class LoopbackPort : IDisposable
{
    // Virtual time may run only a little faster than real time, or the device would find every client slow.
    private const int RealMillisecondsPerTurn = 10;
    private const double SecondsPerTurn = 0.02;

    private readonly BoardBench _bench;
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly List<Relay> _relays = [];

    public LoopbackPort(BoardBench bench)
    {
        _bench = bench;
        _listener.Start();
    }

    public Uri Address => new($"http://{_listener.LocalEndpoint}/");

    /// <summary>Runs the device, and carries its traffic, until the clients have done their work.</summary>
    public T Serve<T>(Func<Task<T>> clients)
    {
        Task<T> work = Task.Run(clients);
        while (Task.WaitAny([work], RealMillisecondsPerTurn) < 0)
        {
            while (_listener.Pending())
            {
                _relays.Add(new Relay(_listener.AcceptSocket(), _bench.Module.Wifi.Sockets));
            }

            _relays.RemoveAll(relay => !relay.Carry());
            _bench.Run(SecondsPerTurn);
        }

        return work.GetAwaiter().GetResult();
    }

    public void Dispose()
    {
        _relays.ForEach(relay => relay.Close());
        _listener.Dispose();
    }

    private sealed class Relay(Socket client, SocketTable device)
    {
        private TcpConnection _connection;
        private int _sent;

        /// <returns>False once the connection has ended.</returns>
        public bool Carry()
        {
            try
            {
                if (client.Poll(0, SelectMode.SelectRead))
                {
                    CarryToDevice();
                }

                _sent += _connection?.Received.Length > _sent ? client.Send(_connection.Received[_sent..]) : 0;
                if (_connection is not { HasEnded: true })
                {
                    return true;
                }
            }
            catch (SocketException)
            {
                _connection?.ClientReset();
            }

            Close();
            return false;
        }

        public void Close() => client.Dispose();

        private void CarryToDevice()
        {
            byte[] bytes = new byte[4096];
            int count = client.Receive(bytes);
            _connection ??= device.Connect();
            _connection.ClientSend(bytes.AsSpan(0, count));
            if (count == 0)
            {
                _connection.ClientFinish();
            }
        }
    }
}
