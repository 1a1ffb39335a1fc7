using System.CommandLine;
using System.Net;
using EdgeEeg.Workbench.Ward;
using EdgeEeg.Workbench.Ward.Mqtt;

namespace EdgeEeg.Cli.Commands;

internal sealed class WardCommand
{
    private readonly Option<string?> _broker = new("--broker")
    {
        Description = "The MQTT broker that the beds report to. Without it, the ward is its own broker.",
        HelpName = "HOST:PORT",
    };

    private readonly Option<string?> _user = new("--user")
    {
        Description = $"The ward's user at that broker. The password is read from {WardRun.PasswordVariable}.",
        HelpName = "NAME",
    };

    private readonly Option<bool> _tls = new("--tls") { Description = "Reach that broker over TLS." };

    private readonly Option<string?> _authority = new("--ca")
    {
        Description = "Use TLS, and trust the certificates in this PEM file in place of the system's.",
        HelpName = "FILE",
    };

    private readonly Option<string?> _listen = new("--listen")
    {
        Description = "Where the ward's own broker listens, 127.0.0.1:1883 by default. 0.0.0.0 lets beds in.",
        HelpName = "ADDRESS:PORT",
    };

    private readonly Option<int?> _port = new("--port")
    {
        Description = $"The page's port, {WardRun.UsualPort} by default; 0 takes a free one.",
        HelpName = "N",
        CustomParser = ServeCommand.ParsePort,
    };

    private readonly Option<string?> _host = new("--host")
    {
        Description = "The page's address, 127.0.0.1 by default. 0.0.0.0 lets a phone in, over plain HTTP.",
        HelpName = "ADDRESS",
    };

    private readonly Option<string?> _secrets = new("--secrets")
    {
        Description = "The file that keeps the page's token and the own broker's password; made if it is missing. "
            + "By default edgeeeg/ward.txt in your folder of settings.",
        HelpName = "FILE",
    };

    private readonly Option<bool> _simulate = new("--simulate")
    {
        Description = "Try the page with simulated beds and synthetic signals, some in trouble.",
    };

    public static Command Create(Terminal terminal)
    {
        var ward = new WardCommand();
        var command = new Command("ward", "Show many devices on one page. It is no medical alarm.")
        {
            ward._broker, ward._user, ward._tls, ward._authority, ward._listen, ward._port, ward._host, ward._secrets,
            ward._simulate,
        };
        command.SetAction(call =>
        {
            WardRun run = ward.Read(call);
            using var stop = new CancellationTokenSource();
            using var interruption = Interruption.Cancelling(stop);
            run.Execute(terminal, stop.Token);
        });
        return command;
    }

    private static IPAddress ParseHost(string text) =>
        text == "localhost" ? IPAddress.Loopback
        : HasFourPartsOrColon(text) && IPAddress.TryParse(text, out IPAddress? address) ? address
        : throw new WrongCallException($"--host takes an address of this computer, such as 0.0.0.0, not \"{text}\".");

    private static IPEndPoint ParseListen(string text) =>
        HasFourPartsOrColon(text) && IPEndPoint.TryParse(text, out IPEndPoint? address)
            ? text.EndsWith(":0", StringComparison.Ordinal) || address.Port != 0
                ? address
                : new IPEndPoint(address.Address, BrokerAddress.PlainPort)
            : throw new WrongCallException(
                $"--listen takes an address of this computer, such as 0.0.0.0 or 127.0.0.1:1884, not \"{text}\".");

    /// <summary>.NET would take a port alone for an address, and "0" for all addresses.</summary>
    private static bool HasFourPartsOrColon(string text) => text.Count('.') == 3 || text.Count(':') > 1;

    private static void Refuse(ParseResult call, string why, params Option[] options)
    {
        if (Array.Find(options, option => call.GetResult(option) is { Implicit: false }) is { } given)
        {
            throw new WrongCallException($"{given.Name} {why}.");
        }
    }

    private WardRun Read(ParseResult call)
    {
        if (call.GetValue(_simulate))
        {
            Refuse(call, "does not go with --simulate, which keeps apart from real beds", _broker, _listen, _secrets);
        }

        string? password = Environment.GetEnvironmentVariable(WardRun.PasswordVariable);
        return new WardRun
        {
            Broker = ReadBroker(call),
            Listen = call.GetValue(_listen) is string listen ? ParseListen(listen) : null,
            Password = string.IsNullOrEmpty(password) ? null : password,
            Host = call.GetValue(_host) is string host ? ParseHost(host) : null,
            Port = call.GetValue(_port),
            SecretsPath = call.GetValue(_secrets),
            Simulates = call.GetValue(_simulate),
        };
    }

    private BrokerAddress? ReadBroker(ParseResult call)
    {
        if (call.GetValue(_broker) is not string text)
        {
            Refuse(call, "needs --broker", _user, _tls, _authority);
            return null;
        }

        Refuse(call, "is for the ward's own broker, and does not go with --broker", _listen);
        string? authority = call.GetValue(_authority);
        return BrokerAddress.Parse(text, call.GetValue(_tls) || authority != null) is { } broker
            ? broker with { User = call.GetValue(_user), AuthorityPath = authority }
            : throw new WrongCallException("--broker takes HOST:PORT, such as 127.0.0.1:1883.");
    }
}
