using EdgeEeg.Core.Analysis;

namespace EdgeEeg.Reports.Screen;

/// <summary>
/// How many ticks were in each state, column by column. Its size is bounded for any length of recording.
/// </summary>
public sealed class Strip
{
    public const int MostColumns = 600;

    private readonly int[,] _counts;

    public Strip(int states, double durationSeconds)
    {
        double ticks = Math.Max(1, Math.Ceiling(durationSeconds * Tick.PerSecond));
        TicksPerColumn = (int)Math.Ceiling(ticks / MostColumns);
        _counts = new int[(int)Math.Ceiling(ticks / TicksPerColumn), states];
    }

    private Strip(Strip shape)
    {
        (TicksPerColumn, Ticks) = (shape.TicksPerColumn, shape.Ticks);
        _counts = new int[shape.Columns, shape._counts.GetLength(1)];
    }

    public int TicksPerColumn { get; }

    public int Columns => _counts.GetLength(0);

    public long Ticks { get; private set; }

    public int this[int column, int state] => _counts[column, state];

    public void Add(int tickIndex, int state)
    {
        _counts[Math.Min(tickIndex / TicksPerColumn, Columns - 1), state]++;
        Ticks++;
    }

    /// <summary>A copy in which the ticks of all lower states are in this one.</summary>
    public Strip AtLeast(int least)
    {
        var raised = new Strip(this);
        for (int column = 0; column < Columns; column++)
        {
            for (int state = 0; state < _counts.GetLength(1); state++)
            {
                raised._counts[column, Math.Max(state, least)] += _counts[column, state];
            }
        }

        return raised;
    }

    public long Total(int state) => Enumerable.Range(0, Columns).Sum(column => (long)_counts[column, state]);
}
