using EdgeEeg.Core.Events;
using static EdgeEeg.Core.Waves.WaveSignal;

namespace EdgeEeg.Core.Waves;

/// <summary>Finds unbroken trains of 2-6 Hz cycles (AASM: sawtooth waves).</summary>
/// <remarks>Times count frames as <see cref="CycleDetector"/> does, and may wrap.</remarks>
internal sealed class SawtoothTrains(int columns, SlowBackground background, WaveOutput output)
{
    private const int FewestTeeth = 3, MostTeeth = 30;
    private const int MostMeanSwing = 120 * Microvolt;
    private const int LeastTimesRms = 4;

    private readonly int[] _teeth = new int[columns];
    private readonly int[] _ends = new int[columns];
    private readonly int[] _frames = new int[columns];
    private readonly int[] _swings = new int[columns];

    public bool IsUnderWay(int column) => _teeth[column] > 1;

    public void Add(int column, int now, int start, int frames, int swing)
    {
        int teeth = _teeth[column];
        if (teeth != 0 && start != _ends[column])
        {
            End(column, now);
            teeth = 0;
        }

        _ends[column] = start + frames;
        if (teeth <= MostTeeth)
        {
            _teeth[column] = teeth + 1;
            _frames[column] = teeth == 0 ? frames : _frames[column] + frames;
            _swings[column] = teeth == 0 ? swing : _swings[column] + swing;
        }
    }

    /// <summary>Ends the trains that no further tooth can join.</summary>
    public void EndTick(int now)
    {
        int[] teeth = _teeth;
        for (int column = 0, count = teeth.Length; column < count; column++)
        {
            if (teeth[column] != 0 && now - _ends[column] > WaveShape.FewestSlowFrames + SlowDelayFrames)
            {
                End(column, now);
            }
        }
    }

    private void End(int column, int now)
    {
        int teeth = _teeth[column], frames = _frames[column], swing = _swings[column] / teeth;
        _teeth[column] = 0;
        if (teeth is >= FewestTeeth and <= MostTeeth && swing < MostMeanSwing
            && background.StandsOut(column, swing, LeastTimesRms))
        {
            int age = now - _ends[column] + frames;
            output.Report(EventKinds.Sawtooth, column, age, frames, swing, Frequency(teeth, frames));
        }
    }
}
