using System;
using System.Net;
using System.Threading;
using EdgeEeg.Device;
using EdgeEeg.Device.Api;

namespace EdgeEeg.Esp32.Network;

/// <summary>Serves the core's routes on any address. Nothing that goes wrong here reaches the signal loop.</summary>
internal sealed class WebServer(Controller device)
{
    // The file system has five handles, which downloads share with the recorder.
    private const int MostDownloads = 2;
    private const int MostConnections = 8;
    private const int RetryMilliseconds = 1000;
    private const int SilenceMicroseconds = 10_000_000;

    private readonly Router _router = new(device, MostDownloads);
    private readonly ListenerExchange?[] _open = new ListenerExchange?[MostConnections];

    public void Start()
    {
        new Thread(KeepServing).Start();
        new Thread(DropSilentClients).Start();
    }

    // The listener stops when clients have taken all 16 sockets. It is started again, not replaced, since the
    // connections that it has accepted stay open until it hands them out.
    private void KeepServing()
    {
        var listener = new HttpListener("http", 80, IPAddress.Any);
        for (; ; Thread.Sleep(RetryMilliseconds))
        {
            try
            {
                listener.Start();
                while (listener.IsListening && listener.GetContext() is { } context)
                {
                    Accept(context);
                }
            }
            catch (Exception failure)
            {
                Console.WriteLine("The web server starts again after " + failure);
            }
        }
    }

    private void Accept(HttpListenerContext context)
    {
        int slot = 0;
        for (; _open[slot % MostConnections] != null; slot++)
        {
            Thread.Sleep(slot < MostConnections ? 0 : 20);
        }

        // Made only now, so that the wait for a slot does not count as the client's silence.
        var exchange = new ListenerExchange(context, device.Board.Clock);
        _open[slot %= MostConnections] = exchange;
        new Thread(() =>
        {
            exchange.AnswerWith(_router);
            _open[slot] = null;
        }).Start();
    }

    // The listener sets no time limit on plain HTTP, so a stalled client would keep its thread for ever.
    private void DropSilentClients()
    {
        while (true)
        {
            Thread.Sleep(1000);
            foreach (ListenerExchange? exchange in _open)
            {
                if (exchange != null && device.Board.Clock.Microseconds - exchange.LastProgress > SilenceMicroseconds)
                {
                    exchange.Close();
                }
            }
        }
    }
}
