using EdgeEeg.Signal;

namespace EdgeEeg.Core.Tasks;

/// <summary>
/// Mean band powers, and the states given, in each of a few marked tasks. The caller numbers and names them.
/// </summary>
/// <remarks>Each task takes about 720 bytes.</remarks>
[Experimental("EDGEEEG001")]
public sealed class TaskPowers(int tasks)
{
    public const int None = -1;

    private readonly long[] _sums = new long[tasks * TaskBands.Cells];
    private readonly int[] _cleanSeconds = new int[tasks * TaskBands.Width];
    private readonly int[] _seconds = new int[tasks];
    private readonly int[] _judgedSeconds = new int[tasks];
    private readonly int[] _taskSeconds = new int[tasks];
    private int _marked = None;
    private bool _mixed;

    /// <summary>
    /// Starts a task now, or ends the last with <see cref="None"/>. The second under way belongs to neither.
    /// </summary>
    public void Mark(int task)
    {
        _mixed |= task != _marked;
        _marked = task;
    }

    /// <summary>Gives a second to the task last marked.</summary>
    public void Add(TaskSecond second)
    {
        if (_marked != None && !_mixed)
        {
            Add(_marked, second);
        }

        _mixed = false;
    }

    /// <summary>For a caller that knows its markers' times, and that the whole second lies within the task.</summary>
    public void Add(int task, TaskSecond second)
    {
        _seconds[task]++;
        _judgedSeconds[task] += second.InBaseline || second.State == MentalState.Unknown ? 0 : 1;
        _taskSeconds[task] += second.State == MentalState.Task ? 1 : 0;
        long[] powers = second.Powers, sums = _sums;
        for (int channel = 0, left = second.Clean, first = task * TaskBands.Cells; left != 0; channel++, left >>= 1)
        {
            _cleanSeconds[(task * TaskBands.Width) + channel] += left & 1;
            for (int cell = channel; (left & 1) != 0 && cell < TaskBands.Cells; cell += TaskBands.Width)
            {
                sums[first + cell] += powers[cell];
            }
        }
    }

    public int Seconds(int task) => _seconds[task];

    /// <summary>The seconds after the baseline that got a state.</summary>
    public int JudgedSeconds(int task) => _judgedSeconds[task];

    /// <summary>Those of them that were called <see cref="MentalState.Task"/>.</summary>
    public int TaskSeconds(int task) => _taskSeconds[task];

    public int CleanSeconds(int task, int channel) => _cleanSeconds[(task * TaskBands.Width) + channel];

    /// <summary>The mean over a channel's clean seconds, in squared samples; -1 if it had none.</summary>
    public long Mean(int task, int band, int channel)
    {
        int seconds = CleanSeconds(task, channel);
        return seconds == 0 ? -1 : _sums[(task * TaskBands.Cells) + (band * TaskBands.Width) + channel] / seconds;
    }

    /// <summary>The mean of <see cref="Mean"/> over those of a set of channels that have one; -1 if none has.</summary>
    public long MeanOver(int task, int band, int channels)
    {
        long sum = 0;
        int count = 0;
        for (int channel = 0; channel < TaskBands.Width; channel++)
        {
            if (ChannelMask.Contains(channels, channel) && CleanSeconds(task, channel) > 0)
            {
                sum += Mean(task, band, channel);
                count++;
            }
        }

        return count == 0 ? -1 : sum / count;
    }
}
