using EdgeEeg.Signal;

namespace EdgeEeg.Ads1299;

/// <summary>Checks every channel's gain on the chips' test signal, and its noise with the input shorted.</summary>
internal sealed class SelfTest(Ads1299Chips chips, ICapture capture, IFrameKernels kernels)
{
    // More than half a period of the square wave, which is 128 frames long, so both of its levels are seen.
    private const int Frames = 80;

    // ±1.875 mV, good to 2 % (datasheet 9.6.1.3).
    private const int SwingMicrovolts = 3750;
    private const int SwingToleranceMicrovolts = SwingMicrovolts / 20;

    private readonly FrameBlock _block = new(kernels, chips.Board, new byte[Frame.Bytes]);
    private readonly long[] _stamp = new long[1];
    private readonly int[] _lowest = new int[chips.Board.Layout.Count];
    private readonly int[] _highest = new int[chips.Board.Layout.Count];

    /// <summary>The channels that failed. Their signal is not to be used.</summary>
    public int BrokenInputs { get; private set; }

    /// <summary>Starts from stopped chips, and leaves them so. Single channels may fail without a fault.</summary>
    public AcquisitionFault Run()
    {
        BrokenInputs = 0;

        // Five times the datasheet's noise from peak to peak (tables 1 to 4).
        int noiseMicrovolts = 4 + (36 / chips.Board.Gain);
        AcquisitionFault fault = Check(ChannelInput.Shorted, 0, noiseMicrovolts);
        if (fault == AcquisitionFault.None)
        {
            fault = Check(ChannelInput.TestSignal, SwingMicrovolts, SwingToleranceMicrovolts);
        }

        return fault == AcquisitionFault.None && HasChipFailed() ? AcquisitionFault.SelfTestFailed : fault;
    }

    // A chip's only channel in use may fail like any other, as long as some channel is left.
    private bool HasChipFailed()
    {
        int all = chips.Board.Layout.All, first = 0;
        for (int channel = 0; channel < _lowest.Length; channel++)
        {
            first |= _block.Offsets[channel] < Frame.ChipBytes ? 1 << channel : 0;
        }

        return BrokenInputs == all || HaveAllFailed(first) || HaveAllFailed(all & ~first);
    }

    private bool HaveAllFailed(int channels) => ChannelMask.CountOf(channels) > 1 && (channels & ~BrokenInputs) == 0;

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
        for (int channel = 0; fault == AcquisitionFault.None && channel < _lowest.Length; channel++)
        {
            int error = _highest[channel] - _lowest[channel] - swing;
            BrokenInputs |= error > tolerance || error < -tolerance ? 1 << channel : 0;
        }

        return fault;
    }

    private AcquisitionFault Measure()
    {
        int[] channels = new int[_lowest.Length], samples = new int[_lowest.Length];
        for (int channel = 0; channel < channels.Length; channel++)
        {
            channels[channel] = channel;
            _lowest[channel] = int.MaxValue;
            _highest[channel] = int.MinValue;
        }

        for (int frame = 0; frame < Frames; frame++)
        {
            if (capture.Read(_block.Bytes, _stamp, 1) == 0)
            {
                return AcquisitionFault.DataReadySilent;
            }

            if (kernels.CountRegular(_block.Bytes, _stamp, 0, 1, chips.Board.Chips, chips.Signature, 0) == 0)
            {
                return AcquisitionFault.CorruptFrames;
            }

            _block.Read(0, 1, channels, samples, 0);
            for (int channel = 0; channel < samples.Length; channel++)
            {
                int sample = samples[channel];
                _lowest[channel] = sample < _lowest[channel] ? sample : _lowest[channel];
                _highest[channel] = sample > _highest[channel] ? sample : _highest[channel];
            }
        }

        return AcquisitionFault.None;
    }
}
