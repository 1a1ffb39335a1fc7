using System;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Events;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Detectors;

/// <summary>What a detector works with: its columns, loops that run natively on a board, and a way to report.</summary>
public sealed class DetectorContext
{
    private readonly EventKind[] _kinds;
    private readonly IEventSink _sink;
    private readonly EegEvent _event = new();
    private readonly int[] _channels;
    private readonly int _reportable;
    private int[]? _extremes;

    [Experimental("EDGEEEG001")]
    public DetectorContext(
        ChannelOrder order, IKernels kernels, EventKind[] kinds, IEventSink sink, bool anyColumn = false)
    {
        Order = order;
        Kernels = kernels;
        _kinds = kinds;
        _sink = sink;
        _channels = order.Channels;
        _reportable = anyColumn ? _channels.Length : order.EegCount;
    }

    /// <summary>How many columns a tick has: one for each EEG channel.</summary>
    public int Columns => Order.EegCount;

    internal ChannelOrder Order { get; }

    internal IKernels Kernels { get; }

    /// <summary>The label and place of a column's channel.</summary>
    public InputChannel ChannelAt(int column) => Order.At(column);

    /// <summary>Makes a filter for blocks of all columns. See <see cref="BiquadCascade"/> for the sections.</summary>
    public BiquadCascade NewFilter(int[] sections) => new(Kernels, sections, Columns);

    /// <summary>Stores each column's size from peak to peak in a block, such as <see cref="Tick.Wide"/>.</summary>
    public void MeasureSwings(int[] block, int[] swings)
    {
        int columns = Columns;
        int[] extremes = _extremes ??= new int[2 * columns];
        Kernels.Range(block, block.Length / columns, columns, extremes);
        for (int column = 0; column < columns; column++)
        {
            swings[column] = extremes[columns + column] - extremes[column];
        }
    }

    /// <summary>Stores each column's sum of squared samples in a block.</summary>
    public void MeasureEnergies(int[] block, long[] energies)
    {
        Array.Clear(energies, 0, Columns);
        Kernels.AddSquares(block, block.Length / Columns, Columns, 0, energies, 0);
    }

    /// <summary>Reports an event, within a minute of its onset: a longer one must come in pieces.</summary>
    /// <param name="kind">One of those that the detector was made with.</param>
    /// <param name="column">Where it was found.</param>
    /// <param name="onsetMilliseconds">On the scale of <see cref="Tick.OnsetMilliseconds"/>.</param>
    /// <param name="durationMilliseconds">How long it lasted.</param>
    /// <param name="amplitude">From peak to peak, in samples; zero where it does not apply.</param>
    /// <param name="frequency">In 1 / 65,536 Hz; zero where it does not apply.</param>
    /// <exception cref="ArgumentException">The kind, column or time is none that the detector may report.</exception>
    public void Report(
        EventKind kind, int column, long onsetMilliseconds, int durationMilliseconds, int amplitude = 0,
        int frequency = 0)
    {
        int at = 0;
        while (at < _kinds.Length && _kinds[at] != kind)
        {
            at++;
        }

        if (at == _kinds.Length)
        {
            throw new ArgumentException("The detector was not made with the kind \"" + kind.Name + "\".");
        }

        if (column < 0 || column >= _reportable || onsetMilliseconds < 0 || durationMilliseconds < 0)
        {
            throw new ArgumentException("An event needs a column that exists, and times that are not negative.");
        }

        EegEvent found = _event;
        found.Kind = kind;
        found.Channel = _channels[column];
        found.OnsetMilliseconds = onsetMilliseconds;
        found.DurationMilliseconds = durationMilliseconds;
        found.Amplitude = amplitude;
        found.Frequency = frequency;
        _sink.EventFound(found);
    }
}
