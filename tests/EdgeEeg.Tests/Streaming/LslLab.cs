using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net.NetworkInformation;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace EdgeEeg.Tests.Streaming;

/// <summary>'edgeeeg stream' and a client of the real liblsl, as processes whose LSL is confined to loopback.</summary>
internal sealed class LslLab : IDisposable
{
    private const int Ports = 8;

    // Through ctypes, so that it shares no binding with the tool. It prints a line of JSON for all that it gets.
    private const string Inlet = """
        import ctypes as c, json, os
        lsl = c.CDLL(os.environ["EDGEEEG_LIBLSL"])
        for name in ("local_clock", "pull_sample_f", "pull_sample_str"):
            getattr(lsl, "lsl_" + name).restype = c.c_double
        lsl.lsl_create_inlet.restype = lsl.lsl_get_fullinfo.restype = c.c_void_p
        lsl.lsl_get_xml.restype = c.c_char_p
        long, error = c.c_double(300), c.byref(c.c_int())
        def say(*values):
            print(json.dumps(values), flush=True)
        def connect(kind):
            info = c.c_void_p()
            assert lsl.lsl_resolve_byprop(c.byref(info), 1, b"type", kind, 1, long) == 1
            inlet = c.c_void_p(lsl.lsl_create_inlet(info, 360, 0, 1))
            say("header", lsl.lsl_get_xml(c.c_void_p(lsl.lsl_get_fullinfo(inlet, long, error))).decode())
            lsl.lsl_open_stream(inlet, long, error)
            return inlet, lsl.lsl_get_channel_count(info)
        markers, _ = connect(b"Markers")
        signal, channels = connect(b"EEG")
        sample, text = (c.c_float * channels)(), c.c_char_p()
        while True:
            if stamp := lsl.lsl_pull_sample_f(signal, sample, channels, c.c_double(0.05), error):
                say("sample", stamp, list(sample), lsl.lsl_local_clock())
            while stamp := lsl.lsl_pull_sample_str(markers, c.byref(text), 1, c.c_double(0), error):
                say("marker", stamp, text.value.decode())
        """;

    private readonly TempFolder _folder = new();
    private readonly ConcurrentQueue<string> _said = new();
    private readonly List<Process> _processes = [];

    public LslLab()
    {
        // liblsl falls back on multicast if it cannot read this, so change it with care.
        int port = FreePorts();
        File.WriteAllText(_folder["lsl_api.cfg"], $$"""
            [ports]
            IPv6 = disable
            BasePort = {{port}}
            PortRange = {{Ports}}
            MulticastPort = {{port + Ports}}
            [multicast]
            ResolveScope = machine
            MachineAddresses = {127.0.0.1}
            ListenAddress = 127.0.0.1
            Interfaces = {127.0.0.1}
            [lab]
            KnownPeers = {127.0.0.1}
            SessionID = {{Guid.NewGuid():N}}

            """);
    }

    public ConcurrentQueue<XElement> Headers { get; } = new();

    public ConcurrentQueue<Sample> Samples { get; } = new();

    public ConcurrentQueue<Announcement> Markers { get; } = new();

    /// <summary>All that the two have printed but the inlet's data.</summary>
    public string Said => string.Join('\n', _said);

    /// <summary>Returns once samples arrive.</summary>
    /// <param name="proxy">One that the tool's environment names, and that it must not use.</param>
    public async Task Start(string url, string token, string proxy = "")
    {
        Launch(
            "dotnet", [Path.Combine(AppContext.BaseDirectory, "edgeeeg.dll"), "stream", url], _said.Enqueue,
            ("EDGEEEG_TOKEN", token), ("http_proxy", proxy), ("no_proxy", ""), ("NO_PROXY", ""));
        await Until(() => Said.Contains("Ctrl+C stops."));
        Launch(Environment.GetEnvironmentVariable("EDGEEEG_PYTHON") ?? "python3", ["-c", Inlet], Keep);
        await Until(() => !Samples.IsEmpty);
    }

    /// <summary>The time limit only ends a test that has failed.</summary>
    public async Task Until(Func<bool> holds)
    {
        for (var waited = Stopwatch.StartNew(); !holds(); await Task.Delay(20))
        {
            Assert.True(waited.Elapsed.TotalMinutes < 3 && !_processes.Any(process => process.HasExited), Said);
        }
    }

    /// <summary>Ends the tool as a service manager does, and returns its exit code.</summary>
    public int Terminate()
    {
        Outcome.Of("sh", "-c", $"kill -TERM {_processes[0].Id}").Succeeded();
        _processes[0].WaitForExit();
        return _processes[0].ExitCode;
    }

    public void Dispose()
    {
        foreach (Process process in _processes)
        {
            process.Kill();
            process.WaitForExit();
            process.Dispose();
        }

        _folder.Dispose();
    }

    /// <summary>Below the ports that the system hands out, so that LSL's queries reach no other program.</summary>
    private static int FreePorts()
    {
        var system = IPGlobalProperties.GetIPGlobalProperties();
        int[] taken =
            [.. system.GetActiveUdpListeners().Concat(system.GetActiveTcpListeners()).Select(end => end.Port)];
        return Enumerable.Range(0, 100).Select(_ => Random.Shared.Next(20_000, 30_000))
            .First(first => !taken.Any(port => port >= first && port <= first + Ports));
    }

    private void Launch(string program, string[] arguments, Action<string> read, params (string, string)[] variables)
    {
        var start =
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        foreach ((string name, string value) in variables.Append(("LSLAPICFG", _folder["lsl_api.cfg"])))
        {
            start.Environment[name] = value;
        }

        var process = Process.Start(start);
        _processes.Add(process);
        process.OutputDataReceived += (_, line) => read(line.Data ?? "[\"end\"]");
        process.ErrorDataReceived += (_, line) => _said.Enqueue(line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    private void Keep(string line)
    {
        JsonNode values = JsonNode.Parse(line);
        switch ((string)values[0])
        {
            case "header":
                Headers.Enqueue(XElement.Parse((string)values[1]));
                break;
            case "sample":
                Samples.Enqueue(
                    new((double)values[1], [.. values[2].AsArray().Select(value => (float)value)], (double)values[3]));
                break;
            case "marker":
                Markers.Enqueue(new((double)values[1], JsonNode.Parse((string)values[2])));
                break;
        }
    }
}
