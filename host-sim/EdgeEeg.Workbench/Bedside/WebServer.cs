using System.Net;
using EdgeEeg.Device.Api;
using EdgeEeg.Emulator.Faults;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace EdgeEeg.Workbench.Bedside;

/// <summary>Stands in for the board's HttpListener: a blocking thread for each request. It logs nothing.</summary>
/// <remarks>The desktop's own HttpListener would refuse a POST without a length, which is how curl sends one.</remarks>
internal sealed class WebServer : IHttpApplication<HttpContext>, IDisposable
{
    public const int MostConnections = 100;
    public const int MostHeaderBytes = 8192;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly Action<IExchange> _handle;
    private readonly KestrelServer _kestrel;

    /// <summary>Takes the address at once, and answers from then on.</summary>
    /// <exception cref="IOException">The port is taken.</exception>
    public WebServer(IPEndPoint address, Action<IExchange> handle)
    {
        var options = new KestrelServerOptions { AddServerHeader = false, AllowSynchronousIO = true };
        options.Limits.MaxConcurrentConnections = MostConnections;
        options.Limits.MaxRequestHeadersTotalSize = MostHeaderBytes;
        options.Limits.RequestHeadersTimeout = options.Limits.KeepAliveTimeout = Patience;
        options.Listen(address);
        _handle = handle;
        _kestrel = new KestrelServer(
            Options.Create(options),
            new SocketTransportFactory(Options.Create(new SocketTransportOptions()), NullLoggerFactory.Instance),
            NullLoggerFactory.Instance);
        _kestrel.StartAsync(this, CancellationToken.None).GetAwaiter().GetResult();
        Address = new Uri(_kestrel.Features.GetRequiredFeature<IServerAddressesFeature>().Addresses.Single());
    }

    /// <summary>With the port that was chosen, if 0 was asked for.</summary>
    public Uri Address { get; }

    public HttpContext CreateContext(IFeatureCollection contextFeatures) => new DefaultHttpContext(contextFeatures);

    public Task ProcessRequestAsync(HttpContext context) =>
        Task.Factory.StartNew(
            () => Answer(context), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    public void DisposeContext(HttpContext context, Exception? exception)
    {
    }

    public void Dispose() => _kestrel.Dispose();

    private void Answer(HttpContext context)
    {
        try
        {
            _handle(new KestrelExchange(context));
        }
        catch (PowerCutException)
        {
            context.Abort();
        }
    }
}
