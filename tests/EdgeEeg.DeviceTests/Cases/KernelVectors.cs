using EdgeEeg.Ads1299;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.DeviceTests.Cases;

/// <summary>Results that follow from the datasheet, from arithmetic or from PyWavelets.</summary>
internal static class KernelVectors
{
    public static void Codes_unpack_as_the_datasheet_says()
    {
        byte[] frame = new byte[Frame.Bytes];
        byte[] codes = [0x7F, 0xFF, 0xFF, 0x00, 0x00, 0x01, 0xFF, 0xFF, 0xFF, 0x80, 0x00, 0x00];
        System.Array.Copy(codes, 0, frame, 30, codes.Length);
        int[] block = new int[4];

        new FrameKernels().Unpack(frame, 0, 1, [30, 33, 36, 39], [0, 1, 2, 3], -2, block, 0);

        Check.Near([-16_777_214, -2, 2, 16_777_216], block);
    }

    public static void A_pole_at_minus_one_half_rings_down_by_halves()
    {
        int[] block = [-1_000_000, 0, 0, 0, 0];

        new BiquadCascade(new ManagedKernels(), [1 << 30, 0, 0, -(1 << 29), 0], 1).Process(block, block.Length);

        Check.Near([-1_000_000, 500_000, -250_000, 125_000, -62_500], block);
    }

    public static void The_notch_removes_full_scale_mains()
    {
        int[] cosines = FilterTables.Cosines(), block = new int[400];
        for (int n = 0; n < block.Length; n++)
        {
            block[n] = cosines[40 * n % 200] >> 7;
        }

        new BiquadCascade(new ManagedKernels(), FilterTables.Notch50(), 1).Process(block, block.Length);

        Check.Near(0, block[398], 2);
        Check.Near(0, block[399], 2);
    }

    public static void Resampling_a_ramp_gives_the_ramp_at_the_new_instants()
    {
        int[] block = new int[100];
        for (int n = 0; n < block.Length; n++)
        {
            block[n] = -1000 * n;
        }

        var resampler = new Resampler(new ManagedKernels(), FilterTables.From250To100(), 2, 5, 1, block.Length);
        resampler.Write(block, block.Length);
        resampler.Read(block, 30);

        // Within a hundredth of an input sample.
        Check.Near(-50_000, block[20], 10);
        Check.Near(-52_500, block[21], 10);
    }

    public static void Lifting_an_impulse_gives_the_taps_of_db2()
    {
        int[] smooth = new int[2], detail = new int[2];

        new ManagedKernels().Lift(WaveletTables.Steps(2), new int[1], [1_000_000, 0, 0, 0], 0, smooth, detail, 2, 1);

        Check.Near([224_144, 482_963], smooth, 2);
        Check.Near([836_516, -129_410], detail, 2);
    }

    public static void A_tones_power_falls_in_its_bin_and_the_two_beside_it()
    {
        int[] cosines = FilterTables.Cosines(), tone = new int[PowerSpectrum.Points];
        long[] power = new long[PowerSpectrum.Bins];
        for (int n = 0; n < tone.Length; n++)
        {
            tone[n] = (cosines[((13 * n) + 31) % 200] + (1 << 15)) >> 16;
        }

        new PowerSpectrum(new ManagedKernels()).Add(tone, 0, 1, power, 0);

        // A Hann window shares the mean square, 2^27, as 1 : 4 : 1.
        Check.Near((1 << 27) * 4L / 6, power[13] / PowerSpectrum.Gain, 2000);
        Check.Near((1 << 27) / 6, power[12] / PowerSpectrum.Gain, 2000);
        Check.Near(0, power[40] / PowerSpectrum.Gain);
    }

    public static void Weights_are_signed_bytes()
    {
        int[] sums = new int[2];

        new ManagedKernels().Dot([0, 0x80, 0x7F, 0xFF, 0x01], 1, [32_767, -32_767], 2, sums, 2);

        Check.Near([-255 * 32_767, -2 * 32_767], sums);
    }

    public static void Logarithms_hold_over_64_bits()
    {
        Check.Near(103_872, FixedPoint.Log2(3), 2);
        Check.Near(3_918_706, FixedPoint.Log2(1_000_000_000_000_000_000), 2);
    }
}
