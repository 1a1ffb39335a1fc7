using EdgeEeg.Core.Tasks;

namespace EdgeEeg.Device.Archive;

/// <summary>Gives each second to its task, and keeps the last minute, so that a late marker can move them.</summary>
/// <remarks>A second belongs to a task if it lies wholly within it. Times are on the analyses' scale.</remarks>
internal sealed class TaskHistory(Totals totals)
{
    private const int KeptSeconds = 64;

    // Clean EEG stays far below 2^31 squared samples, which are 1,000 µV RMS.
    private readonly int[] _powers = new int[KeptSeconds * TaskBands.Cells];
    private readonly int[] _clean = new int[KeptSeconds];
    private readonly int[] _tasks = new int[KeptSeconds];
    private int _seconds;

    // The marked task has the seconds from _first to before _end. The analyses lag, so some of the one before may come.
    private int _first, _end;
    private int _earlierTask = TaskPowers.None;
    private int _earlierEnd;

    /// <summary>The task that was last marked.</summary>
    public int Task { get; private set; } = TaskPowers.None;

    /// <param name="task">Or <see cref="TaskPowers.None"/>.</param>
    /// <param name="onset">In milliseconds.</param>
    /// <param name="duration">Zero for a task that lasts until the next.</param>
    /// <returns>False if it came too late for some of its seconds to be moved.</returns>
    public bool Mark(int task, long onset, long duration)
    {
        int second = (int)(onset / 1000), oldest = _seconds - KeptSeconds;
        bool goesOn = TaskOf(second) == task || onset % 1000 == 0;
        _earlierTask = TaskOf(second - 1);
        _earlierEnd = second;
        Task = task;
        _first = goesOn ? second : second + 1;
        _end = duration > 0 ? (int)((onset + duration) / 1000) : int.MaxValue;
        for (int index = second > oldest ? second : oldest; index < _seconds; index++)
        {
            Count(index % KeptSeconds, -1);
            _tasks[index % KeptSeconds] = TaskOf(index);
            Count(index % KeptSeconds, 1);
        }

        return second >= oldest;
    }

    public void Add(TaskSecond second)
    {
        int slot = second.Index % KeptSeconds;
        long[] powers = second.Powers;
        int[] kept = _powers;
        for (int cell = 0, at = slot * TaskBands.Cells; cell < TaskBands.Cells; cell++)
        {
            long power = powers[cell];
            kept[at++] = power > int.MaxValue ? int.MaxValue : (int)power;
        }

        _clean[slot] = second.Clean;
        _tasks[slot] = TaskOf(second.Index);
        _seconds = second.Index + 1;
        Count(slot, 1);
    }

    private int TaskOf(int second) =>
        second < _earlierEnd ? _earlierTask : second >= _first && second < _end ? Task : TaskPowers.None;

    private void Count(int slot, int sign)
    {
        if (_tasks[slot] != TaskPowers.None)
        {
            totals.AddSecond(_tasks[slot], sign, _clean[slot], _powers, slot * TaskBands.Cells);
        }
    }
}
