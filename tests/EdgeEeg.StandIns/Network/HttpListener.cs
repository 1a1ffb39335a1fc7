using EdgeEeg.StandIns;

namespace System.Net;

/// <summary>Lines are those of System.Net.Http 1.5.210, System.Net.HttpListener.cs.</summary>
internal sealed class HttpListener
{
    // :46 and :384.
    private const int Backlog = 10, MostFailuresInARow = 5;

    private readonly SocketTable _sockets = Esp32Module.Current.Wifi.Sockets;

    // It has no limit, and neither stopping nor closing the listener closes what waits here (:457, :533, :562).
    private readonly Queue<TcpConnection> _accepted = new();
    private bool _closed;

    public HttpListener(string prefix, int port, IPAddress address)
    {
        if (prefix != "http" || port != 80 || !address.Equals(IPAddress.Any))
        {
            Esp32Module.Current.Fail(new NotSupportedException("The stand-in has plain HTTP on port 80 only."));
        }
    }

    public bool IsListening { get; private set; }

    /// <summary>A listener that has stopped can start again, unless it was closed (:478).</summary>
    public void Start()
    {
        Scheduler threads = Esp32Module.NativeCall().Threads;
        ObjectDisposedException.ThrowIf(_closed, this);
        if (!IsListening)
        {
            _sockets.Listen(Backlog);
            IsListening = true;
            threads.Start(KeepAccepting, goesFirst: true);
        }
    }

    /// <returns>Null if the listener stops meanwhile (:642).</returns>
    public HttpListenerContext? GetContext()
    {
        Scheduler threads = Esp32Module.NativeCall().Threads;
        ObjectDisposedException.ThrowIf(_closed, this);
        if (!IsListening)
        {
            throw new InvalidOperationException("The listener has stopped.");
        }

        if (_accepted.Count == 0)
        {
            threads.Wait(Esp32Module.Never, () => _accepted.Count > 0 || !IsListening);
        }

        return IsListening ? new HttpListenerContext(_accepted.Dequeue()) : null;
    }

    public void Close()
    {
        Stop();
        _closed = true;
    }

    private void Stop()
    {
        Esp32Module.NativeCall();
        if (IsListening)
        {
            IsListening = false;
            _sockets.StopListening();
        }
    }

    // A thread of raised priority accepts every caller, and stops the listener at the sixth failure in a row (:346).
    private void KeepAccepting()
    {
        for (int failures = 0; failures <= MostFailuresInARow;)
        {
            Esp32Module.NativeCall().Threads.Wait(Esp32Module.Never, () => _sockets.HasCaller || !IsListening);
            if (!IsListening)
            {
                return;
            }

            TcpConnection? connection = _sockets.Accept();
            failures = connection == null ? failures + 1 : 0;
            if (connection != null)
            {
                _accepted.Enqueue(connection);
            }
        }

        Stop();
    }
}

/// <summary>Lines are those of System.Net.HttpListenerContext.cs.</summary>
internal sealed class HttpListenerContext(TcpConnection connection)
{
    private readonly HttpListenerRequest _request = new(connection);
    private bool _parsed;

    // The firmware finds this field by its name (:53).
    private HttpListenerResponse? m_ResponseToClient = new(connection);

    /// <summary>It is read from the client at first use, and again after a failure (:103).</summary>
    public HttpListenerRequest Request
    {
        get
        {
            if (!_parsed)
            {
                _request.Parse();
                _parsed = true;
            }

            return _request;
        }
    }

    /// <summary>Sends the reply's head if nothing has been sent, and hides every failure (:163).</summary>
    public void Close()
    {
        try
        {
            m_ResponseToClient?.Close();
            m_ResponseToClient = null;
        }
        catch (Sockets.SocketException)
        {
            // The socket has been closed all the same.
        }
    }
}
