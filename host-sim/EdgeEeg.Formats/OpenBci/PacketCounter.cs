namespace EdgeEeg.Formats.OpenBci;

/// <summary>How a board numbers its packets, learnt from the first rows of a file.</summary>
internal sealed class PacketCounter
{
    public const int ByteRound = 256;
    private const int WordRound = 65_536;

    private readonly bool _isGanglion;

    /// <summary>2 on a Cyton with a Daisy, which sends half of the channels in each packet.</summary>
    private readonly int _step;

    /// <summary>The number of values after which the counter starts again.</summary>
    private readonly double _values;

    /// <param name="firstIndices">The counter in the first rows.</param>
    /// <param name="values">How many values it has, if the board is known for that.</param>
    /// <param name="isGanglion">Its counter ends at 200, not at 255.</param>
    public PacketCounter(double[] firstIndices, int? values = null, bool isGanglion = false)
    {
        double[] steps = [.. firstIndices.Zip(firstIndices.Skip(1), (before, index) => index - before)];
        int Count(int step) => steps.Count(other => other == step);
        int Share(int step) => 100 * Count(step) / Math.Max(1, steps.Length);
        int[] changes = [.. Enumerable.Range(0, steps.Length).Where(i => steps[i] != 0)];
        int usualRun = changes.Zip(changes.Skip(1), (before, at) => at - before).DefaultIfEmpty(1)
            .CountBy(run => run).MaxBy(run => run.Value).Key;

        // A Ganglion on Bluetooth packs two samples and a Muse twelve, and BrainFlow gives all the packet's number.
        RowsInPacket = isGanglion ? (Share(0) > 30 && Share(1) > 15 ? 2 : 1)
            : values == null && Count(1) * 2 > changes.Length ? usualRun
            : 1;
        _isGanglion = isGanglion;
        _step = RowsInPacket == 1 && Share(2) > Share(1) ? 2 : 1;
        IsCounting = RowsInPacket > 1 || Share(_step) >= 50;
        double highest = firstIndices.DefaultIfEmpty().Max();
        _values = values ?? (RowsInPacket > 1 || highest >= ByteRound ? WordRound : ByteRound);
    }

    /// <summary>False for a column that stands still or jumps about, and so says nothing.</summary>
    public bool IsCounting { get; }

    public int RowsInPacket { get; }

    /// <summary>The samples in one round of the counter.</summary>
    public double Round => _isGanglion ? 200 : _values * RowsInPacket / _step;

    /// <summary>The samples between two counter values, within one round.</summary>
    public double Between(double before, double index)
    {
        double change = index - before;
        if (!IsCounting || change == _step || !(Math.Abs(change) > 0))
        {
            return 0;
        }

        if (_isGanglion && RowsInPacket == 2)
        {
            // Packets are numbered from 0 or 1 with the accelerometer on, and from 100 or 101 with it off.
            return 2 * Math.Max(0, ((change + 1000) % 100) - 1);
        }

        double wrapped = change > 0 ? change
            : !_isGanglion || before > 200 ? change + _values
            : before >= 199 && index <= 1 ? 1
            : change + 201;
        return RowsInPacket * Math.Max(0, Math.Floor(wrapped / _step) - 1);
    }
}
