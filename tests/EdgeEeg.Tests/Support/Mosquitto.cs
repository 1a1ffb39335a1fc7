using System.Collections.Concurrent;
using System.Diagnostics;

namespace EdgeEeg.Tests.Support;

/// <summary>A real broker of the test's own, on a free port of 127.0.0.1. It lets in only who has a password.</summary>
/// <remarks>It stores nothing, so a restart loses the retained messages. See <see cref="Needs.Mosquitto"/>.</remarks>
internal sealed class Mosquitto : IDisposable
{
    public const string Host = "127.0.0.1", User = "tester", Password = "a test's password";

    // Below the ports that the system hands out, so that none is taken while the broker is stopped.
    private const int LowestPort = 20_000, HighestPort = 32_000, MostTries = 20;

    private readonly TempFolder _folder = new();
    private readonly ConcurrentQueue<string> _log = new();
    private readonly string[] _configuration;
    private Process _process;

    /// <param name="configuration">More lines of mosquitto.conf, after those of the listener.</param>
    public Mosquitto(params string[] configuration)
    {
        _configuration = configuration;
        File.WriteAllText(_folder["passwords"], "");
        SetPassword(User, Password);
        for (int tries = 1; _process == null; tries++)
        {
            Port = Random.Shared.Next(LowestPort, HighestPort);
            if (!TryStart() && tries == MostTries)
            {
                throw new InvalidOperationException(Log);
            }
        }
    }

    public int Port { get; private set; }

    /// <summary>As HOST:PORT.</summary>
    public string Address => $"{Host}:{Port}";

    /// <summary>The lines of a settings.txt that send a device here.</summary>
    public string Settings =>
        $"mqtt_host = {Host}\nmqtt_port = {Port}\nmqtt_user = {User}\nmqtt_password = {Password}\n";

    public string Log => string.Join('\n', _log);

    /// <summary>Adds a user, or changes a password. It counts from the next <see cref="Start"/>.</summary>
    public void SetPassword(string user, string password) =>
        Outcome.Of("mosquitto_passwd", "-b", _folder["passwords"], user, password).Succeeded();

    /// <summary>After <see cref="Stop"/>, on the same port. It returns once the broker listens.</summary>
    public void Start()
    {
        if (!TryStart())
        {
            throw new InvalidOperationException(Log);
        }
    }

    /// <summary>Kills it, so that it sends no last wills.</summary>
    public void Stop()
    {
        _process?.Kill();
        _process?.WaitForExit();
        _process?.Dispose();
        _process = null;
    }

    public void Restart()
    {
        Stop();
        Start();
    }

    /// <summary>Its connections stay open and new ones are accepted, but nothing is answered. Not on Windows.</summary>
    public void Stall() => Signal("STOP");

    /// <summary>Ends a <see cref="Stall"/>.</summary>
    public void Resume() => Signal("CONT");

    public void Dispose()
    {
        Stop();
        _folder.Dispose();
    }

    private void Signal(string name) => Outcome.Of("sh", "-c", $"kill -{name} {_process.Id}").Succeeded();

    private bool TryStart()
    {
        // Started by root, it would otherwise become a user who cannot read the folder.
        File.WriteAllLines(
            _folder["mosquitto.conf"],
            [
                $"user {Environment.UserName}", "allow_anonymous false", $"password_file {_folder["passwords"]}",
                "set_tcp_nodelay true", $"listener {Port} {Host}", .. _configuration,
            ]);
        var runs = new TaskCompletionSource<bool>();
        _process = Process.Start(
            new ProcessStartInfo(NeedsExtensions.Mosquitto, ["-c", _folder["mosquitto.conf"]])
            {
                RedirectStandardError = true,
            });
        StreamReader log = _process.StandardError;
        new Thread(() => Follow(log, runs)) { IsBackground = true }.Start();
        if (!runs.Task.Result)
        {
            Stop();
        }

        return _process != null;
    }

    private void Follow(StreamReader log, TaskCompletionSource<bool> runs)
    {
        using (log)
        {
            while (log.ReadLine() is string line)
            {
                _log.Enqueue(line);
                if (line.EndsWith(" running", StringComparison.Ordinal))
                {
                    runs.TrySetResult(true);
                }
            }
        }

        runs.TrySetResult(false);
    }
}
