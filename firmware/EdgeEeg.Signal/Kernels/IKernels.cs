namespace EdgeEeg.Signal.Kernels;

/// <summary>The loops that are too hot for an interpreter. Every implementation gives the same bits.</summary>
/// <remarks>
/// Kernels decide nothing and keep nothing: callers own every buffer. A block holds frames one after the other, and
/// <c>first</c> counts frames unless it says otherwise. Within the stated ranges nothing overflows; beyond them sums
/// wrap. An array that is too short throws.
/// </remarks>
[Experimental("EDGEEEG001")]
public interface IKernels
{
    /// <summary>Multiplies each channel by its whole-number gain, saturating at ±<paramref name="limit"/>.</summary>
    void Scale(int[] source, int[] target, int frames, int[] gains, int limit);

    /// <summary>Sums each frame's channels into one sample, with Q16 weights whose sizes add up to 2 at most.</summary>
    void Mix(int[] block, int frames, int[] weights, int[] output);

    /// <summary>Runs second-order sections in place, in direct form I.</summary>
    /// <remarks>
    /// A section is b0, b1, b2, -a1, -a2 in Q2.30; sums are 64-bit. Each output's rounding error is kept and fed back
    /// through the poles, which gives the recursion 30 more bits: poles near DC add no noise, and silence gives
    /// silence. Samples must lie within <see cref="Samples.Limit"/>, where outputs saturate. The state is x1, x2,
    /// y1, y2, e1, e2 of each section, each as a frame.
    /// </remarks>
    void Biquads(int[] sections, int[] state, int[] block, int frames, int channels);

    /// <summary>Runs second-order sections in place, two at a time, with 32-bit sums.</summary>
    /// <remarks>
    /// Sections are as for <see cref="Biquads"/>, at under half of its cost. Within a pair, samples carry eight
    /// fraction bits and only the upper word of each product is summed, so poles must lie well away from DC. Inputs
    /// saturate at ±2^21, which is 47 mV, and may grow fourfold. The form is transposed direct form II, and the state
    /// is the two sums of each section, each as a frame.
    /// </remarks>
    void BiquadPairs(int[] sections, int[] state, int[] block, int frames, int channels);

    /// <summary>A polyphase filter that gives <paramref name="up"/> frames for every <paramref name="down"/>.</summary>
    /// <remarks>
    /// The taps are Q2.30, one row for each phase. With p = phase + n × down, output n is row p % up times the input
    /// from frame p / up on. Sums are 64-bit, and outputs saturate at <see cref="Samples.Limit"/>.
    /// </remarks>
    void Resample(int[] taps, int up, int down, int phase, int[] input, int[] output, int frames, int channels);

    /// <summary>One level of an orthogonal wavelet transform, by lifting.</summary>
    /// <remarks>
    /// The steps are a sign, then two Q2.30 factors for each rotation of a lattice. A rotation is three rounded lifting
    /// steps, so it can be undone exactly, even where 32-bit samples wrap. The state is one frame for each delay
    /// between two rotations. The smooth output may be the input itself.
    /// </remarks>
    void Lift(int[] steps, int[] state, int[] input, int first, int[] smooth, int[] detail, int pairs, int channels);

    /// <summary>Stores two frames: each channel's lowest sample, then its highest.</summary>
    void Range(int[] block, int frames, int channels, int[] extremes);

    /// <summary>Adds each channel's Σ x², shifted right, to the sums from index <paramref name="at"/> on.</summary>
    void AddSquares(int[] block, int frames, int channels, int shift, long[] sums, int at);

    /// <summary>For every two channels, adds the sum of their squared differences, shifted right.</summary>
    /// <remarks>
    /// That of a channel and the one n further on is at [n × channels + channel]. The first frame of sums, and those
    /// that stand for no pair, are left alone.
    /// </remarks>
    void AddDifferences(int[] block, int frames, int channels, int shift, long[] sums);

    /// <summary>Adds each band of each channel's spectrum to the sum at [band × channels + channel].</summary>
    /// <remarks>The spectra have so many bins each. A band runs from its edge to just before the next.</remarks>
    void AddBands(long[] spectra, int bins, int channels, int[] edges, long[] sums);

    /// <summary>Stores base-2 logarithms in Q16. Values below 1 count as 1.</summary>
    /// <remarks>
    /// Between two powers of two they follow a straight line, which is up to 0.09 too low, plus f (1 - f) times the
    /// bow, where f is the way from one to the other. The bow and that term are Q10.
    /// </remarks>
    void Logarithms(long[] values, int count, int bow, int[] logarithms);

    /// <summary>Moves the running mean of each channel in a mask towards its new value.</summary>
    /// <remarks>
    /// A value other than the first counts as at most <paramref name="ceiling"/> times the mean, plus the margin.
    /// Each channel's count of values stops at <paramref name="memory"/>, which is then the time constant.
    /// </remarks>
    void FollowMeans(int[] values, int mask, int ceiling, int margin, int memory, int[] counts, int[] means);

    /// <summary>
    /// For every <paramref name="step"/> frames, stores a frame of Σ x² and one of Σ x times the sample before.
    /// </summary>
    /// <remarks>
    /// Sums are shifted right by 8, and saturate at ±2^25. <paramref name="last"/> keeps the last frame.
    /// </remarks>
    void Powers(int[] block, int frames, int channels, int step, int[] last, int[] powers, int[] products);

    /// <summary>
    /// Cuts each channel where it falls below zero, and lists the cycles that are long and large enough.
    /// </summary>
    /// <remarks>
    /// It returns their number. See <see cref="Dsp.Cycle"/> for the records, which the state holds too: one for each
    /// channel's unfinished cycle. Cycles are listed by channel, and those for which there is no room are left out.
    /// </remarks>
    int Cycles(int[] block, int frames, int channels, int leastFrames, int leastSwing, int[] state, int[] cycles);

    /// <summary>Adds Σ c, Σ c² and Σ c² log2 |c| to the three sums from index <paramref name="at"/> on.</summary>
    /// <remarks>
    /// Each c is a Q8 value rounded to a whole number. The logarithm is Q10, and the sums hold while Σ c² is under
    /// 2^48.
    /// </remarks>
    void AddMoments(int[] values, int count, long[] sums, int at);

    /// <summary>Adds |X|² of 200 Hann-windowed samples to the 101 sums from index <paramref name="at"/> on.</summary>
    /// <remarks>
    /// The samples are block[start + n × stride], saturated at ±2^17. The table is cos(2πn / 200) in Q2.30, and the
    /// work array holds 400 values. The transform carries five fraction bits and is not scaled.
    /// </remarks>
    void AddSpectrum(int[] cosines, int[] block, int start, int stride, int[] work, long[] power, int at);

    /// <summary>
    /// Adds weight × log2 of the variance about a fitted line to a block of sums, one frame for each window.
    /// </summary>
    /// <remarks>
    /// Window n starts at frame n × step, and has a length of 3 to 200. Samples saturate at ±2^17, which keeps the
    /// running sums in 64 bits. The logarithm is within 0.005, and a variance below 1 / length² counts as that.
    /// </remarks>
    void AddResidualLogs(int[] block, int channels, int length, int step, int windows, int weight, int[] sums);

    /// <summary>Multiplies a matrix of int8 weights, stored row by row, with a vector.</summary>
    /// <remarks>
    /// With inputs of 16 bits and at most 256 columns the 32-bit sums cannot overflow; beyond that they wrap.
    /// </remarks>
    void Dot(byte[] weights, int offset, int[] inputs, int columns, int[] sums, int rows);

    /// <summary>Scales each sum of <see cref="Dot"/>, rounds it and adds a bias.</summary>
    /// <remarks>
    /// Each row has four bytes of the file: a 16-bit bias, a multiplier, and a shift of 1 to 62. Results saturate at
    /// <paramref name="lowest"/> and at 2^15 - 1.
    /// </remarks>
    void Activate(byte[] file, int offset, int[] sums, int lowest, int[] values, int rows);

    /// <summary>Replaces each value by its scaled distance from a centre, which saturates at ±(2^15 - 1).</summary>
    /// <remarks>Each has six bytes of the file: a 32-bit centre, a multiplier, and a shift of up to 62.</remarks>
    void Standardise(byte[] file, int offset, int[] values, int count);
}
