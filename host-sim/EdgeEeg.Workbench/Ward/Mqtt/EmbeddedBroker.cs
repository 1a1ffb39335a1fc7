using System.Buffers;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using EdgeEeg.Formats;
using MQTTnet;
using MQTTnet.Protocol;
using MQTTnet.Server;

namespace EdgeEeg.Workbench.Ward.Mqtt;

/// <summary>
/// The ward's own broker. It asks every client for the password, and retains and passes on only what the ward takes.
/// </summary>
internal sealed class EmbeddedBroker : IDisposable
{
    /// <summary>For a client to sign in.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly MqttServer _server;
    private readonly byte[] _password;
    private readonly Beds _beds;

    public EmbeddedBroker(IPEndPoint address, string password, Beds beds)
    {
        ArgumentException.ThrowIfNullOrEmpty(password);
        (_password, _beds) = (Encoding.UTF8.GetBytes(password), beds);
        var listener = new BoundedListener(address);
        _server = new MqttServerFactory().CreateMqttServer(
            new MqttServerOptions { DefaultCommunicationTimeout = Patience }, [listener]);
        _server.ValidatingConnectionAsync += CheckPassword;
        _server.InterceptingPublishAsync += Take;
        try
        {
            _server.StartAsync().GetAwaiter().GetResult();
        }
        catch (SocketException failure)
        {
            _server.Dispose();
            throw new InputException(
                address.ToString(),
                $"cannot be listened on ({failure.Message}); if a broker runs there, name it with --broker, "
                + "or else give --listen another address or port",
                failure);
        }

        Address = listener.Address;
        beds.BrokerIsThere();
    }

    public IPEndPoint Address { get; }

    public void Dispose() => _server.Dispose();

    private Task CheckPassword(ValidatingConnectionEventArgs client)
    {
        if (!CryptographicOperations.FixedTimeEquals(client.RawPassword, _password))
        {
            client.ReasonCode = MqttConnectReasonCode.BadUserNameOrPassword;
            _beds.Ignore("sign-ins with a wrong password", client.ClientId);
        }

        return Task.CompletedTask;
    }

    private Task Take(InterceptingPublishEventArgs sent)
    {
        MqttApplicationMessage message = sent.ApplicationMessage;
        sent.ProcessPublish = _beds.Take(message.Topic ?? "", message.Payload.ToArray(), isRetained: false);
        return Task.CompletedTask;
    }
}
