using EdgeEeg.Ads1299;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Tests.Native;

/// <summary>
/// Random arguments for each kernel, from a method of its name. Every array is exactly as long as it must be.
/// </summary>
internal sealed partial class KernelCases(int seed)
{
    private readonly Random _random = new(seed);

    public static object[] For(string kernel, int seed)
    {
        var method = typeof(KernelCases).GetMethod(kernel)
            ?? throw new MissingMethodException($"{kernel} needs a method in KernelCases.");
        return (object[])method.Invoke(new KernelCases(seed), null);
    }

    /// <summary>Calls a kernel on copies of the arguments, and returns those and then the result.</summary>
    public static object[] Run(object kernels, string kernel, object[] arguments)
    {
        object[] copies = [.. arguments.Select(argument => argument is Array array ? array.Clone() : argument)];
        object result = InteropSources.Kernels.Single(method => method.Name == kernel).Invoke(kernels, copies);
        return [.. copies, result ?? 0];
    }

    public object[] CountRegular()
    {
        int first = _random.Next(4), count = Frames(), signature = Pick(0, Frame.Signature);
        byte[] frames = Bytes((first + count) * Frame.Bytes);
        for (int at = 0; at < frames.Length; at += Frame.ChipBytes)
        {
            frames[at] = (byte)((frames[at] & 0x0F) | (_random.Next(150) == 0 ? 0x40 : 0xC0));
            int levels = at % Frame.Bytes == 0 ? Frame.Signature & 0x0F : Frame.Signature >> 4;
            frames[at + 2] = (byte)((frames[at + 2] & 0xF0) | (_random.Next(150) == 0 ? 0 : levels));
        }

        long stamp = _random.NextInt64(1L << 40);
        long[] stamps = [.. Enumerable.Range(0, first + count)
            .Select(_ => stamp += _random.Next(40) == 0 ? Pick(6000, 6001) : 4000)];
        return [frames, stamps, first, count, Pick(1, 2), signature, 6000];
    }

    public object[] Unpack()
    {
        int first = _random.Next(3), count = Frames(), at = _random.Next(3);
        int[] offsets = Offsets();
        int[] channels = Pick<int[]>(
            [.. Enumerable.Range(0, offsets.Length)],
            [.. Enumerable.Range(0, Channels()).Select(_ => _random.Next(offsets.Length))]);
        return [Bytes((first + count) * Frame.Bytes), first, count, offsets, channels, Pick(1, -1, 2, 24, -24),
            new int[(at + count) * channels.Length], at];
    }

    public object[] Scale()
    {
        int frames = Frames(), channels = Channels();
        return [Ints(frames * channels), new int[frames * channels], frames, Ints(channels, Pick(1, 256, int.MaxValue)),
            Pick(1 << 25, Samples.Limit)];
    }

    public object[] Mix()
    {
        int frames = Frames(), channels = Channels();
        int[] weights = Pick(Ints(channels), [.. Ints(channels).Select(weight => Pick(0, 0, weight))]);
        return [Ints(frames * channels), frames, weights, new int[frames]];
    }

    public object[] Biquads()
    {
        int frames = Frames(), channels = Channels();
        int[] sections =
            Pick(FilterTables.DcBlocker(), FilterTables.HighPass(), MainsNotch.Sections(Mains.Either), Ints(10));
        return [sections, Ints(sections.Length / 5 * 6 * channels), Ints(frames * channels), frames, channels];
    }

    public object[] BiquadPairs()
    {
        int frames = Frames(), channels = Channels();
        int[] sections = Pick(FilterTables.LowPass(), MainsNotch.Sections(Mains.Either), Ints(10));
        return [sections, Ints(sections.Length / 5 * 2 * channels), Ints(frames * channels), frames, channels];
    }

    public object[] Resample()
    {
        int frames = 1 + Frames(), channels = Channels(), down = _random.Next(1, 6);
        (int[] taps, int up) = Pick(
            (FilterTables.From250To200(), 4), (FilterTables.From250To100(), 2), (Ints(21), 3), (Ints(Pick(4, 5)), 1));
        int phase = _random.Next(up), needed = ((phase + ((frames - 1) * down)) / up) + (taps.Length / up);
        return [taps, up, down, phase, Ints(needed * channels), new int[frames * channels], frames, channels];
    }

    public object[] Lift()
    {
        int pairs = Frames(), channels = Channels(), order = Pick(4, 6, _random.Next(2, 11)), first = _random.Next(3);
        int size = pairs * channels;
        int[] state = Ints((order - 1) * channels), input = Ints((first * channels) + (2 * size));
        return [WaveletTables.Steps(order), state, input, first, new int[size], new int[size], pairs, channels];
    }

    public object[] Range()
    {
        int frames = Frames(), channels = Channels();
        return [Ints(frames * channels), frames, channels, new int[2 * channels]];
    }

    public object[] AddSquares()
    {
        int frames = Frames(), channels = Channels(), at = _random.Next(5);
        return [Ints(frames * channels), frames, channels, Pick(0, 8, 16), Longs(at + channels), at];
    }

    public object[] AddMoments()
    {
        int count = Frames(), at = _random.Next(5);
        return [Ints(count), count, Longs(at + 3), at];
    }

    public object[] AddSpectrum()
    {
        int stride = Channels(), start = _random.Next(stride), at = _random.Next(5);
        return [FilterTables.Cosines(), Ints(start + (199 * stride) + 1), start, stride, new int[400],
            Longs(at + 101), at];
    }

    public object[] Dot()
    {
        int rows = Frames(), columns = Pick(32, _random.Next(1, 100)), offset = _random.Next(9);
        return [Bytes(offset + (rows * columns)), offset, Ints(columns), columns, new int[rows], rows];
    }

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    private int Frames() => _random.Next(70);

    private int Channels() => Pick(1, 4, 8, 16, _random.Next(1, 17));

    /// <summary>Those of a layout with any inputs unused, on one chip or two.</summary>
    private int[] Offsets() =>
    [
        .. Enumerable.Range(0, Pick(8, 16, 16)).OrderBy(_ => _random.Next()).Take(Channels()).Order()
            .Select(Frame.OffsetOf),
    ];

    private byte[] Bytes(int count) => _random.GetItems(
        Pick<byte[]>([0x00, 0x7F, 0x80, 0xFF], [.. Enumerable.Range(0, 256).Select(b => (byte)b)]), count);

    private long[] Longs(int count) =>
        [.. Enumerable.Range(0, count).Select(_ => _random.NextInt64(long.MinValue, long.MaxValue))];

    /// <summary>
    /// As small as EEG, at full scale, or beyond any stated range; either random or all at the two extremes.
    /// </summary>
    private int[] Ints(int count) =>
        Ints(count, Pick(3, 5000, 1 << 17, Samples.FullScale, Samples.Limit, int.MaxValue));

    private int[] Ints(int count, int largest) => _random.Next(4) == 0
        ? _random.GetItems([largest, -largest - 1], count)
        : [.. Enumerable.Range(0, count).Select(_ => (int)_random.NextInt64(-largest, largest + 1L))];
}
