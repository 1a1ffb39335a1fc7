using EdgeEeg.Emulator;
using EdgeEeg.Formats;
using EdgeEeg.Workbench.Feed;

namespace EdgeEeg.Tests.Formats;

/// <summary>Whole channels as arrays, for small files.</summary>
internal static class Reading
{
    public static double[] Values(this Recording recording, int channel)
    {
        using var stream = new SampleStream(recording, [channel]);
        return stream.Read(channel, 0, (int)recording.Channels[channel].Samples).ToArray();
    }

    /// <summary>Reads a feed to its end, and returns the signal on each input.</summary>
    public static float[][] ReadInputs(this RecordingFeed feed, int blockFrames = 1000)
    {
        var all = new List<float>();
        float[] block = new float[blockFrames * IElectrodeSource.Inputs];
        while (feed.Read(block) is var frames and > 0)
        {
            all.AddRange(block.AsSpan(0, frames * IElectrodeSource.Inputs));
        }

        return [.. Enumerable.Range(0, IElectrodeSource.Inputs).Select(input =>
            Enumerable.Range(0, all.Count / IElectrodeSource.Inputs)
                .Select(n => all[(n * IElectrodeSource.Inputs) + input]).ToArray())];
    }

    public static void AssertClose(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance) =>
        Assert.Equal(expected, actual, (a, b) => a.Equals(b) || Math.Abs(a - b) <= tolerance);
}
