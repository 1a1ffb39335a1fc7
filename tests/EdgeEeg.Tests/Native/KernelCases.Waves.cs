using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Tests.Native;

internal sealed partial class KernelCases
{
    public object[] Powers()
    {
        int frames = Frames(), channels = Channels(), step = Pick(1, 5, 25), size = frames / step * channels;
        return [Ints(frames * channels), frames, channels, step, Ints(channels), new int[size], new int[size]];
    }

    public object[] Cycles()
    {
        int frames = Frames(), channels = Channels(), size = channels * Cycle.Size;
        return [Ints(frames * channels), frames, channels, Pick(0, 4), Pick(0, 5000),
            Pick(new int[size], Ints(size)), new int[Pick(20, 2000)]];
    }
}
