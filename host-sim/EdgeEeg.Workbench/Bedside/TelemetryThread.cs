using System.Diagnostics;
using EdgeEeg.Ads1299;
using EdgeEeg.Device;
using EdgeEeg.Device.Telemetry;
using EdgeEeg.Emulator.Faults;

namespace EdgeEeg.Workbench.Bedside;

/// <summary>A simulated device's telemetry, in real time, from one boot to the stop or the next power cut.</summary>
/// <remarks>Its members are for the loop's thread.</remarks>
internal sealed class TelemetryThread : IClock, IDisposable
{
    /// <summary>Short, since a simulated epoch may pass in less than a tenth of a second.</summary>
    private const int StepMilliseconds = 50;

    private readonly Stopwatch _time = Stopwatch.StartNew();
    private readonly CancellationTokenSource _powerCut = new();
    private readonly MqttNetLink _link;
    private readonly Reporter _reporter;
    private readonly Action<string?> _changed;
    private Thread? _thread;
    private volatile bool _leaves;

    /// <param name="changed">Hears of each new problem, and null when it is over.</param>
    public TelemetryThread(Controller device, Action<string?> changed)
    {
        _changed = changed;
        _link = new MqttNetLink(_powerCut.Token);
        _reporter = new Reporter(device, _link, this);
    }

    long IClock.Microseconds => (long)_time.Elapsed.TotalMicroseconds;

    /// <summary>Does nothing once it runs.</summary>
    public void Start()
    {
        if (_thread == null)
        {
            _thread = new Thread(Run) { IsBackground = true, Name = "Telemetry" };
            _thread.Start();
        }
    }

    /// <summary>A clean stop. It waits for the last status only as long as a working broker would need.</summary>
    public void Leave()
    {
        _leaves = true;
        if (_reporter.IsConnected)
        {
            _thread?.Join(BrokerLink.PatienceMilliseconds);
        }
    }

    /// <summary>As a power cut: nothing more is sent, and the broker is left to send the last will.</summary>
    public void Dispose()
    {
        _powerCut.Cancel();
        _thread?.Join();
        _link.Dispose();
        _powerCut.Dispose();
    }

    void IClock.Delay(int microseconds) => Thread.Sleep(TimeSpan.FromMicroseconds(microseconds));

    private void Run()
    {
        try
        {
            for (string? told = null; !_leaves; _powerCut.Token.WaitHandle.WaitOne(StepMilliseconds))
            {
                _powerCut.Token.ThrowIfCancellationRequested();
                _reporter.Step();
                if (_reporter.Problem != told)
                {
                    _changed(told = _reporter.Problem);
                }
            }

            _reporter.Leave();
        }
        catch (Exception end) when (end is OperationCanceledException or PowerCutException)
        {
            // The loop's thread closes the link.
        }
    }
}
