namespace EdgeEeg.StandIns;

internal sealed record WifiLogin(string Name, string Password);

/// <summary>The image's Wi-Fi station and time client, and the one network that there is to join.</summary>
internal sealed class WifiRadio(Esp32Module module)
{
    public const string Address = "192.0.2.7";

    // Guesses at a scan with its handshake, and at DHCP.
    private const int AttemptMicroseconds = 3_000_000, LeaseMicroseconds = 500_000;

    // The first request is delayed (nf lwip_sntp_default_options.h:21), by 2 s or by a random time of up to 5 s, as
    // lwIP is built. This is an unlucky draw. The others follow hourly (:13).
    private const int FirstTimeRequestMicroseconds = 250_000;
    private const long TimeRequestMicroseconds = 3_600_000_000;

    // The address is announced before the time client starts (nf targetHAL_Network.cpp:317), on another task.
    private const int TimeClientStartMicroseconds = 5000;

    private WifiLogin? _wanted;
    private WifiLogin? _inDriversFlash;
    private int _attempt;
    private int _timeClientRun;
    private bool _timeClientWasStarted;

    public WifiLogin Network { get; set; } = new("bedroom", "a-long-password");

    /// <summary>Whether the network is on the air.</summary>
    public bool IsPresent
    {
        get;
        set
        {
            field = value;
            if (!value && HasAddress)
            {
                Attempt();
            }
        }
    } = true;

    /// <summary>nanoFramework's configuration in flash, which an earlier program may have left.</summary>
    public WifiLogin? Stored { get; set; }

    /// <summary>Null for the image's own.</summary>
    public string? HostName { get; set; }

    public bool HasAddress { get; private set; }

    /// <summary>Whether the latest attempt succeeded; null until one has ended.</summary>
    public bool? Joined { get; private set; }

    /// <summary>How many requests the image's own client has sent to pool.ntp.org.</summary>
    public int TimeRequests { get; private set; }

    public SocketTable Sockets { get; } = new(module);

    public UdpPorts Udp { get; } = new(module);

    public SoftAccessPoint AccessPoint { get; } = new(module);

    /// <summary>What lies behind the network's router.</summary>
    public TimeServers Internet { get; } = new(module);

    public VirtualBroker Broker { get; } = new(module);

    public Action? AddressChanged { get; set; }

    /// <summary>A stored network is joined before Main (nf NF_ESP32_Wireless.cpp:349).</summary>
    public void Boot()
    {
        AccessPoint.Boot();
        if (Stored != null)
        {
            Connect(Stored);
        }
    }

    public void Halt()
    {
        Disconnect();
        StopTimeClient();
        Sockets.Clear();
        Udp.Clear();
        Broker.LoseLink(hasHalted: true);
        AccessPoint.Halt();
        (AddressChanged, _timeClientWasStarted) = (null, false);
    }

    /// <summary>
    /// From here on the image tries again after each failure (nf NF_ESP32_Wireless.cpp:289, targetHAL_Network.cpp:217).
    /// It hands the login to esp_wifi_set_config (:282), and leaves that driver to keep a new one in flash.
    /// </summary>
    public void Connect(WifiLogin login)
    {
        if (_inDriversFlash != login)
        {
            _inDriversFlash = login;
            module.WriteFlash("the Wi-Fi driver's login");
        }

        (_wanted, Joined) = (login, null);
        Attempt();
    }

    /// <summary>This also ends the retries (nf NF_ESP32_Wireless.cpp:304).</summary>
    public void Disconnect()
    {
        _wanted = null;
        Leave();
    }

    /// <summary>It is written whether or not it has changed (nf targetHAL_ConfigurationManager.cpp:778).</summary>
    public void Store(WifiLogin login)
    {
        Stored = login;
        module.WriteFlash("nanoFramework's Wi-Fi configuration");
    }

    public void StopTimeClient() => _timeClientRun++;

    private void Leave()
    {
        _attempt++;
        HasAddress = false;
        Sockets.LoseLink();
        Broker.LoseLink(hasHalted: false);
    }

    private void Attempt()
    {
        Leave();
        Then(AttemptMicroseconds, () =>
        {
            Joined = IsPresent && _wanted == Network;
            Then(LeaseMicroseconds, () => (Joined == true && IsPresent ? (Action)TakeAddress : Attempt)());
        });
    }

    private void TakeAddress()
    {
        HasAddress = true;
        if (AddressChanged != null)
        {
            module.Threads.Start(AddressChanged, goesFirst: true);
        }

        // Only the first address starts it: idf esp_netif_sntp.c, esp_netif_sntp_init, refuses a second call.
        if (!_timeClientWasStarted)
        {
            Then(TimeClientStartMicroseconds, () =>
            {
                _timeClientWasStarted = true;
                AskForTime(FirstTimeRequestMicroseconds, _timeClientRun);
            });
        }
    }

    private void AskForTime(long delay, int run) => module.At(module.Microseconds + delay, () =>
    {
        if (run == _timeClientRun)
        {
            TimeRequests += HasAddress ? 1 : 0;
            AskForTime(TimeRequestMicroseconds, run);
        }
    });

    private void Then(long delay, Action next)
    {
        int attempt = _attempt;
        module.At(module.Microseconds + delay, () =>
        {
            if (attempt == _attempt)
            {
                next();
            }
        });
    }
}
