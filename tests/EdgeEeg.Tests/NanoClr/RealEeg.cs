using EdgeEeg.Emulator;
using EdgeEeg.Signal;
using EdgeEeg.Workbench.Feed;

namespace EdgeEeg.Tests.NanoClr;

/// <summary>Real EEG on all 16 inputs: by turns, two minutes of a waking person and two of sleep.</summary>
/// <remarks>The only raw night has one channel, so each input gets another stretch of it.</remarks>
internal sealed class RealEeg : IElectrodeSource
{
    /// <summary>Its input in the default layout.</summary>
    public const int C3 = 8;

    private const int Inputs = IElectrodeSource.Inputs;
    private const int PartFrames = 120 * Samples.RateHz;

    // For the boot, and for what follows the requests.
    private const int SpareSeconds = 60;

    private ReadOnlyMemory<float> _unread;

    public RealEeg(int seconds)
    {
        string[] people = [.. Directory.GetFiles(Folders.Data("tasks/arithmetic"), "*-rest.edf").Order()];
        var signal = new List<float>();
        using var night = RecordingFeed.Open(Folders.Data("sleep/ucddb/ucddb018.edf"));
        for (int minute = 0; minute < 100; minute += 2)
        {
            Take(night);
        }

        for (int part = 0; signal.Count < (seconds + SpareSeconds) * Samples.RateHz * Inputs; part++)
        {
            using var waking = RecordingFeed.Open(people[part]);
            signal.AddRange(Take(waking));
            float[][] stretches = [.. Enumerable.Range(0, Inputs).Select(_ => Take(night))];
            signal.AddRange(Enumerable.Range(0, PartFrames * Inputs)
                .Select(i => stretches[i % Inputs][i - (i % Inputs) + C3]));
        }

        _unread = signal.ToArray();
    }

    public int Read(Span<float> microvolts)
    {
        int count = Math.Min(microvolts.Length / Inputs * Inputs, _unread.Length);
        _unread.Span[..count].CopyTo(microvolts);
        _unread = _unread[count..];
        return count / Inputs;
    }

    private static float[] Take(RecordingFeed feed)
    {
        float[] frames = new float[PartFrames * Inputs];
        return frames[..(feed.Read(frames) * Inputs)];
    }
}
