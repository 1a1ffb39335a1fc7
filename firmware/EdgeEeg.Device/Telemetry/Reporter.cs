using EdgeEeg.Ads1299;
using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Storage;

namespace EdgeEeg.Device.Telemetry;

/// <summary>Keeps an MQTT broker told of the device's status. See docs/telemetry.md.</summary>
/// <remarks>
/// The loop's thread makes it after the boot, and a thread of its own then calls <see cref="Step"/>. The two share no
/// lock. At most one message is under way: the next is composed when the broker has acknowledged it, from what holds
/// then. So nothing piles up while the broker is away.
/// </remarks>
public sealed class Reporter
{
    private const long Second = 1_000_000;
    private const long HeartbeatMicroseconds = 18 * Second;
    private const long FirstRetryMicroseconds = Second, LastRetryMicroseconds = 30 * Second;

    /// <summary>Longer than a second device of this name waits before it takes the connection over again.</summary>
    private const long SteadyMicroseconds = 60 * Second;

    private const int SuspiciousLosses = 3, MostAuthorityBytes = 8192;

    /// <summary>For <see cref="Controller"/>, which lets it look at the card.</summary>
    internal readonly StatusMessage Message;

    private readonly TelemetrySettings _broker;
    private readonly BrokerLink _link;
    private readonly IClock _clock;
    private readonly string _name, _onlineTopic, _statusTopic;
    private readonly byte[]? _authority;
    private readonly bool _canConnect;
    private long _connectedAt, _sentAt, _retryAt, _retryMicroseconds = FirstRetryMicroseconds;
    private int _earlyLosses;
    private string? _reason;

    /// <param name="device">Its settings name a broker.</param>
    /// <param name="clock">The broker's time, which is not that of a simulated board.</param>
    public Reporter(Controller device, BrokerLink link, IClock clock)
    {
        _broker = device.Settings.Telemetry!;
        _link = link;
        _clock = clock;
        _name = device.Settings.Name;
        _onlineTopic = "edgeeeg/" + _name + "/online";
        _statusTopic = "edgeeeg/" + _name + "/status";
        _reason = _broker.IsWrong ? "a line of settings.txt about it is wrong" : null;
        if (_reason == null && _broker.AuthorityFile is string file)
        {
            _authority = ReadAuthority(device.Board.Card, file);
            _reason = _authority == null ? "the file that mqtt_ca names is not on the card, or is over 8 KB" : null;
        }

        _canConnect = _reason == null;
        Message = new StatusMessage(device);
        device.Telemetry = this;
    }

    public bool IsConnected { get; private set; }

    /// <summary>Why the broker is not told, or not reliably, as sentences; null if nothing is wrong.</summary>
    public string? Problem =>
        _reason is string reason ? "No status reaches the MQTT broker: " + reason + ". Recording is not affected."
        : _earlyLosses >= SuspiciousLosses ? "The MQTT broker keeps closing the connection. Is another device called "
            + _name + " too? Each needs a name of its own."
        : null;

    /// <summary>Does what is due. It may wait long for the broker, and allocates only when something is due.</summary>
    public void Step()
    {
        long now = _clock.Microseconds;
        if (!IsConnected)
        {
            if (_canConnect && now >= _retryAt)
            {
                Connect();
            }
        }
        else if (!_link.IsConnected)
        {
            Check(BrokerLink.Closed);
        }
        else if (now - _sentAt >= HeartbeatMicroseconds || Message.HasNews(now - _sentAt))
        {
            if (now - _connectedAt >= SteadyMicroseconds)
            {
                _earlyLosses = 0;
                _retryMicroseconds = FirstRetryMicroseconds;
            }

            SendStatus();
        }
    }

    /// <summary>In place of a step, after <see cref="Controller.ShutDown"/>: says how the recording ended.</summary>
    public void Leave()
    {
        if (IsConnected && SendStatus())
        {
            _link.Publish(_onlineTopic, _link.Utf8(BrokerLink.Offline));
        }

        IsConnected = false;
        _link.Close();
    }

    private static byte[]? ReadAuthority(ICard card, string file)
    {
        try
        {
            return card.ReadAll(file, MostAuthorityBytes) is { Length: <= MostAuthorityBytes } bytes ? bytes : null;
        }
        catch (CardException)
        {
            return null;
        }
    }

    // The name is the client's id too. So the broker lets only one device at a time speak for a bed.
    private void Connect()
    {
        if (Check(_link.Connect(_broker, _authority, _name, _onlineTopic)))
        {
            _reason = null;
            _connectedAt = _clock.Microseconds;
            IsConnected = true;
            Message.StartOver();
            if (Check(_link.Publish(_onlineTopic, _link.Utf8(BrokerLink.Online))))
            {
                SendStatus();
            }
        }
    }

    private bool SendStatus()
    {
        byte[]? message = null;
        while (message == null)
        {
            message = Message.Compose(_link);
        }

        _sentAt = _clock.Microseconds;
        return Check(_link.Publish(_statusTopic, message));
    }

    /// <summary>After a failure, it closes the link, and waits twice as long as the last time.</summary>
    private bool Check(string? failure)
    {
        if (failure == null)
        {
            return true;
        }

        // A broker that has restarted or stalled fails in other ways too.
        _earlyLosses = IsConnected && failure == BrokerLink.Closed ? _earlyLosses + 1 : 0;
        _reason = _earlyLosses >= SuspiciousLosses ? null : failure;
        IsConnected = false;
        _link.Close();
        _retryAt = _clock.Microseconds + _retryMicroseconds;
        _retryMicroseconds *= 2;
        _retryMicroseconds = _retryMicroseconds < LastRetryMicroseconds ? _retryMicroseconds : LastRetryMicroseconds;
        return false;
    }
}
