using EdgeEeg.Signal;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Ads1299;

/// <summary>Checks every channel's gain on the chips' test signal, and its noise with the input shorted.</summary>
internal sealed class SelfTest(Ads1299Pair chips, ICapture capture, IKernels kernels, BoardProfile board)
{
    private const int BatchFrames = 4;

    // More than half a period of the square wave, which is 128 frames long, so both of its levels are seen.
    private const int Batches = 20;

    // ±1.875 mV, good to 2 % (datasheet 9.6.1.3).
    private const int SwingMicrovolts = 3750;
    private const int SwingToleranceMicrovolts = SwingMicrovolts / 20;

    private readonly byte[] _frames = new byte[BatchFrames * Frame.Bytes];
    private readonly long[] _stamps = new long[BatchFrames];
    private readonly int[] _inputs = Montage.Inputs();
    private readonly int[] _block = new int[(BatchFrames + 2) * Montage.Count];
    private readonly int[] _extremes = new int[2 * Montage.Count];

    /// <summary>The inputs that failed. Their signal is not to be used.</summary>
    public int BrokenInputs { get; private set; }

    /// <summary>Starts from stopped chips, and leaves them so. Single channels may fail without a fault.</summary>
    public AcquisitionFault Run()
    {
        BrokenInputs = 0;

        // Five times the datasheet's noise from peak to peak (tables 1 to 4).
        int noiseMicrovolts = 4 + (36 / board.Gain);
        AcquisitionFault fault = Check(ChannelInput.Shorted, 0, noiseMicrovolts);
        if (fault == AcquisitionFault.None)
        {
            fault = Check(ChannelInput.TestSignal, SwingMicrovolts, SwingToleranceMicrovolts);
        }

        bool chipFailed = (BrokenInputs & 0xFF) == 0xFF || BrokenInputs >> Frame.ChipChannels == 0xFF;
        return fault == AcquisitionFault.None && chipFailed ? AcquisitionFault.SelfTestFailed : fault;
    }

    private AcquisitionFault Check(ChannelInput source, int swingMicrovolts, int toleranceMicrovolts)
    {
        if (!chips.Start(source))
        {
            return AcquisitionFault.SettingsRejected;
        }

        capture.Clear();
        capture.Resume();
        AcquisitionFault fault = Measure();
        capture.Pause();
        chips.Stop();
        int swing = Samples.FromMicrovolts(swingMicrovolts), tolerance = Samples.FromMicrovolts(toleranceMicrovolts);
        for (int input = 0; fault == AcquisitionFault.None && input < Montage.Count; input++)
        {
            int error = _extremes[Montage.Count + input] - _extremes[input] - swing;
            BrokenInputs |= error > tolerance || error < -tolerance ? 1 << input : 0;
        }

        return fault;
    }

    private AcquisitionFault Measure()
    {
        for (int batch = 0; batch < Batches; batch++)
        {
            if (capture.Read(_frames, _stamps, BatchFrames) < BatchFrames)
            {
                return AcquisitionFault.DataReadySilent;
            }

            if (kernels.CountRegular(_frames, _stamps, 0, BatchFrames, chips.Signature, int.MaxValue) < BatchFrames)
            {
                return AcquisitionFault.CorruptFrames;
            }

            // The extremes so far follow the batch, as two more frames.
            kernels.Unpack(_frames, 0, BatchFrames, _inputs, Frame.Scale(board), _block, 0);
            System.Array.Copy(_extremes, 0, _block, BatchFrames * Montage.Count, _extremes.Length);
            kernels.Range(_block, batch == 0 ? BatchFrames : BatchFrames + 2, Montage.Count, _extremes);
        }

        return AcquisitionFault.None;
    }
}
