using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Core.Sleep;

/// <summary>The sleep parameters of the AASM scoring manual, kept up to date epoch by epoch.</summary>
/// <remarks>
/// The first epoch stands for lights out and the last for lights on. Unscored epochs are neither sleep nor wake: they
/// add to the latencies, which are elapsed time, and to nothing else.
/// </remarks>
[Experimental("EDGEEEG001")]
public sealed class SleepStatistics
{
    /// <summary>A figure that the night does not define, such as the latency to sleep that never came.</summary>
    public const int Absent = -1;

    private readonly int[] _seconds = new int[SleepStages.Values];
    private bool _asleep;

    /// <summary>All epochs, scored or not.</summary>
    public int RecordingSeconds { get; private set; }

    public int UnscoredSeconds => SecondsIn(SleepStage.Unknown);

    public int ScoredSeconds => RecordingSeconds - UnscoredSeconds;

    /// <summary>Total sleep time: N1, N2, N3 and R.</summary>
    public int SleepSeconds => ScoredSeconds - SecondsIn(SleepStage.Wake);

    /// <summary>Total sleep time as a share of the scored time, in Q16, or <see cref="Absent"/>.</summary>
    public int Efficiency => ScoredSeconds == 0
        ? Absent
        : (int)((((long)SleepSeconds * FixedPoint.One) + (ScoredSeconds / 2)) / ScoredSeconds);

    /// <summary>From the start to the first epoch of any sleep stage, or <see cref="Absent"/>.</summary>
    public int SleepLatencySeconds { get; private set; } = Absent;

    /// <summary>From sleep onset to the first epoch of R, or <see cref="Absent"/>.</summary>
    public int RemLatencySeconds { get; private set; } = Absent;

    /// <summary>All wake from sleep onset on, including that after the last sleep.</summary>
    public int WakeAfterOnsetSeconds { get; private set; }

    /// <summary>The changes from sleep to wake, including the last one.</summary>
    public int Awakenings { get; private set; }

    /// <summary>Time in S1 to S4 also counts for N1 to N3.</summary>
    public int SecondsIn(SleepStage stage) => _seconds[(int)stage];

    public void Add(SleepStage stage)
    {
        if (stage == SleepStage.Wake)
        {
            AddWake();
        }
        else if (stage != SleepStage.Unknown)
        {
            AddSleep(stage);
        }

        _seconds[(int)stage] += SleepStages.EpochSeconds;
        _seconds[(int)stage.Aasm()] += stage == stage.Aasm() ? 0 : SleepStages.EpochSeconds;
        RecordingSeconds += SleepStages.EpochSeconds;
    }

    private void AddWake()
    {
        WakeAfterOnsetSeconds += SleepLatencySeconds == Absent ? 0 : SleepStages.EpochSeconds;
        Awakenings += _asleep ? 1 : 0;
        _asleep = false;
    }

    private void AddSleep(SleepStage stage)
    {
        _asleep = true;
        if (SleepLatencySeconds == Absent)
        {
            SleepLatencySeconds = RecordingSeconds;
        }

        if (stage == SleepStage.Rem && RemLatencySeconds == Absent)
        {
            RemLatencySeconds = RecordingSeconds - SleepLatencySeconds;
        }
    }
}
