using EdgeEeg.StandIns;
using EdgeEeg.Workbench.Kernels;

namespace EdgeEeg.Native;

/// <summary>firmware/native/managed/Kernels.cs.</summary>
internal static class Kernels
{
    // Each call bears its share of all the profile's work: 8 million instructions a second over some 200 calls.
    private const int InstructionsPerCall = 40_000;

    private static VectorKernels Twins
    {
        get
        {
            Esp32Module.Current.Compute(InstructionsPerCall);
            return Esp32Module.NativeCall().Capture.Kernels;
        }
    }

    public static void AddMoments(int[] values, int count, long[] sums, int at) =>
        Twins.AddMoments(values, count, sums, at);

    public static void AddResidualLogs(
        int[] block, int channels, int length, int step, int windows, int weight, int[] sums) =>
        Twins.AddResidualLogs(block, channels, length, step, windows, weight, sums);

    public static void AddSpectrum(
        int[] cosines, int[] block, int start, int stride, int[] work, long[] power, int at) =>
        Twins.AddSpectrum(cosines, block, start, stride, work, power, at);

    public static void AddSquares(int[] block, int frames, int channels, int shift, long[] sums, int at) =>
        Twins.AddSquares(block, frames, channels, shift, sums, at);

    public static void Biquads(int[] sections, int[] state, int[] block, int frames, int channels) =>
        Twins.Biquads(sections, state, block, frames, channels);

    public static int CountRegular(
        byte[] frames, long[] stamps, int first, int count, int chips, int signature, int longest) =>
        Twins.CountRegular(frames, stamps, first, count, chips, signature, longest);

    public static int Cycles(
        int[] block, int frames, int channels, int leastFrames, int leastSwing, int[] state, int[] cycles) =>
        Twins.Cycles(block, frames, channels, leastFrames, leastSwing, state, cycles);

    public static void Dot(byte[] weights, int offset, int[] inputs, int columns, int[] sums, int rows) =>
        Twins.Dot(weights, offset, inputs, columns, sums, rows);

    public static void Lift(
        int[] steps, int[] state, int[] input, int first, int[] smooth, int[] detail, int pairs, int channels) =>
        Twins.Lift(steps, state, input, first, smooth, detail, pairs, channels);

    public static void Mix(int[] block, int frames, int[] weights, int[] output) =>
        Twins.Mix(block, frames, weights, output);

    public static void Pack(byte[] frames, int first, int count, int[] offsets, byte[] record, int at) =>
        Twins.Pack(frames, first, count, offsets, record, at);

    public static void Powers(
        int[] block, int frames, int channels, int step, int[] last, int[] powers, int[] products) =>
        Twins.Powers(block, frames, channels, step, last, powers, products);

    public static void Range(int[] block, int frames, int channels, int[] extremes) =>
        Twins.Range(block, frames, channels, extremes);

    public static void Resample(
        int[] taps, int up, int down, int phase, int[] input, int[] output, int frames, int channels) =>
        Twins.Resample(taps, up, down, phase, input, output, frames, channels);

    public static void Scale(int[] source, int[] target, int frames, int[] gains, int limit) =>
        Twins.Scale(source, target, frames, gains, limit);

    public static void Unpack(
        byte[] frames, int first, int count, int[] offsets, int[] channels, int scale, int[] block, int at) =>
        Twins.Unpack(frames, first, count, offsets, channels, scale, block, at);

    public static void BiquadPairs(int[] sections, int[] state, int[] block, int frames, int channels) =>
        Twins.BiquadPairs(sections, state, block, frames, channels);

    public static void AddDifferences(int[] block, int frames, int channels, int shift, long[] sums) =>
        Twins.AddDifferences(block, frames, channels, shift, sums);

    public static void AddBands(long[] spectra, int bins, int channels, int[] edges, long[] sums) =>
        Twins.AddBands(spectra, bins, channels, edges, sums);

    public static void Logarithms(long[] values, int count, int bow, int[] logarithms) =>
        Twins.Logarithms(values, count, bow, logarithms);

    public static void FollowMeans(
        int[] values, int mask, int ceiling, int margin, int memory, int[] counts, int[] means) =>
        Twins.FollowMeans(values, mask, ceiling, margin, memory, counts, means);

    public static void Activate(byte[] file, int offset, int[] sums, int lowest, int[] values, int rows) =>
        Twins.Activate(file, offset, sums, lowest, values, rows);

    public static void Standardise(byte[] file, int offset, int[] values, int count) =>
        Twins.Standardise(file, offset, values, count);
}
