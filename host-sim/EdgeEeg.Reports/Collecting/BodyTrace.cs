using EdgeEeg.Core.Analysis;
using EdgeEeg.Formats;
using EdgeEeg.Reports.Screen;
using EdgeEeg.Signal;

namespace EdgeEeg.Reports.Collecting;

/// <summary>What the report draws of an EOG, EMG, ECG or other channel that is not EEG.</summary>
public sealed class BodyTrace
{
    public const int ExcerptSeconds = 10;

    private const int ExcerptTicks = ExcerptSeconds * Tick.PerSecond;

    private readonly Strip _usable;
    private readonly double[] _squares;
    private readonly int _middleTick;
    private readonly List<double> _run = [];

    public BodyTrace(ConnectedChannel channel, double durationSeconds)
    {
        Channel = channel;
        _usable = new Strip(1, durationSeconds);
        _squares = new double[_usable.Columns];
        _middleTick = (int)(durationSeconds * Tick.PerSecond / 2);
    }

    public ConnectedChannel Channel { get; }

    public double SecondsPerColumn => _usable.TicksPerColumn * Units.SecondsPerTick;

    /// <summary>Unbroken signal in µV, from as near the middle as there is any; empty if there is none.</summary>
    public double[] Excerpt { get; private set; } = [];

    public double ExcerptOnsetSeconds { get; private set; }

    /// <summary>The rms in µV of each column's usable signal, or zero.</summary>
    public double[] Levels() => [.. _squares.Select(
        (sum, column) => Math.Sqrt(sum / Math.Max(1, _usable[column, 0] * Tick.WideFrames)))];

    public void Add(Tick tick)
    {
        if (tick.Traces.Length == 0 || !ChannelMask.Contains(tick.UsableTraces, Channel.Index))
        {
            _run.Clear();
            return;
        }

        int channels = tick.Traces.Length / Tick.WideFrames;
        _usable.Add(tick.Index, 0);
        for (int frame = 0; frame < Tick.WideFrames; frame++)
        {
            double microvolts = tick.Traces[(frame * channels) + Channel.Index] * Units.MicrovoltsPerStep;
            _squares[Math.Min(tick.Index / _usable.TicksPerColumn, _squares.Length - 1)] += microvolts * microvolts;
            _run.Add(microvolts);
        }

        int ticks = _run.Count / Tick.WideFrames, first = tick.Index + 1 - ticks;
        if (_run.Count > Excerpt.Length || (ticks == ExcerptTicks && first <= _middleTick))
        {
            (Excerpt, ExcerptOnsetSeconds) = ([.. _run], first * Units.SecondsPerTick);
        }

        if (ticks == ExcerptTicks)
        {
            _run.Clear();
        }
    }
}
