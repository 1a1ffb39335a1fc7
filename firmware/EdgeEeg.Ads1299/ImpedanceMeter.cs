using EdgeEeg.Signal;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Ads1299;

/// <summary>Measures each electrode by the tone that <see cref="Acquirer.InjectCurrent"/> makes across it.</summary>
/// <remarks>
/// The tone has a period of eight frames on the chips' own clock. It is picked out under a triangular window of ten
/// periods, whose double zeros fall on DC and on 50 Hz, and which takes 60 Hz down by 47 dB. A reading is the mean
/// power of five windows. The lead's own resistors are taken off it. The current is good to ±20 %, and that error is
/// of the electrode and the lead together.
/// </remarks>
[Experimental("EDGEEEG001")]
public sealed class ImpedanceMeter : ISampleSink
{
    public const int Unknown = -1;

    /// <summary>The input is at the converter's limit.</summary>
    public const int Off = int.MaxValue;

    private const int HalfWindow = 40, WindowFrames = 2 * HalfWindow, Windows = 5;

    // A square wave of ±24 nA has a fundamental of 4 / π × 24 nA, of which the sinc3 filter passes 0.925 (datasheet
    // 9.3.2.1.1). The taps give half of that, in steps of 22.35 nV. At 6 nA, muscle activity would swamp 5 kΩ.
    private const int MilliohmsPerStep = 1582;
    private const int HalfRootTwoQ30 = 759_250_125;

    private readonly IKernels _kernels;
    private readonly int _rail;
    private readonly int _leadOhms;
    private readonly int[][] _samples;
    private readonly int[] _taps = new int[2 * WindowFrames];
    private readonly int[] _channel = new int[1];
    private readonly int[] _pair = new int[2];
    private readonly long[] _powers;
    private readonly int[] _ohms;
    private int _filled;
    private int _windows;
    private int _railed;

    public ImpedanceMeter(IKernels kernels, BoardProfile board)
    {
        _kernels = kernels;
        _leadOhms = board.LeadOhms;
        _powers = new long[board.Layout.Count];
        _ohms = new int[_powers.Length];
        _samples = new int[_powers.Length][];
        for (int channel = 0; channel < _samples.Length; channel++)
        {
            _samples[channel] = new int[WindowFrames];
        }

        _rail = Samples.FullScale / 100 * 99 * (24 / board.Gain);
        int[] cosine = [1 << 30, HalfRootTwoQ30, 0, -HalfRootTwoQ30, -(1 << 30), -HalfRootTwoQ30, 0, HalfRootTwoQ30];
        for (int i = 0; i < _taps.Length; i++)
        {
            int frame = i % WindowFrames, height = frame < HalfWindow ? frame : WindowFrames - frame;
            _taps[i] = cosine[(i + (i < WindowFrames ? 0 : 2)) % 8] / (HalfWindow * HalfWindow) * height;
        }

        Reset();
    }

    /// <summary>How many there have been since the reset. One takes 1.6 s.</summary>
    public int Readings { get; private set; }

    /// <summary>
    /// The latest reading, <see cref="Unknown"/> or <see cref="Off"/>. It means nothing for a broken channel.
    /// </summary>
    public int Ohms(int channel) => _ohms[channel];

    public void Reset()
    {
        Readings = _filled = _windows = _railed = 0;
        for (int channel = 0; channel < _ohms.Length; channel++)
        {
            _ohms[channel] = Unknown;
            _powers[channel] = 0;
        }
    }

    public void Add(SampleBlock block, int first, int count)
    {
        while (count > 0)
        {
            int room = WindowFrames - _filled, taken = count < room ? count : room;
            for (int channel = 0; channel < _samples.Length; channel++)
            {
                _channel[0] = channel;
                block.Read(first, taken, _channel, _samples[channel], _filled);
            }

            first += taken;
            count -= taken;
            _filled = (_filled + taken) % WindowFrames;
            if (_filled == 0)
            {
                Measure();
            }
        }
    }

    public void Skip(long count) => _filled = 0;

    private static int SquareRoot(long value)
    {
        int root = 0;
        for (int bit = 1 << 29; bit > 0; bit >>= 1)
        {
            root |= (long)(root | bit) * (root | bit) <= value ? bit : 0;
        }

        return root;
    }

    private void Measure()
    {
        // One channel at a time, so that the kernels poll often enough.
        for (int channel = 0; channel < _ohms.Length; channel++)
        {
            _kernels.Range(_samples[channel], WindowFrames, 1, _pair);
            _railed |= _pair[0] <= -_rail || _pair[1] >= _rail ? 1 << channel : 0;

            // Two phases of a filter that does not move on: the same frames against the cosine, then the sine.
            _kernels.Resample(_taps, 2, 1, 0, _samples[channel], _pair, 2, 1);
            _powers[channel] = _powers[channel] + ((long)_pair[0] * _pair[0]) + ((long)_pair[1] * _pair[1]);
        }

        if (++_windows == Windows)
        {
            for (int channel = 0; channel < _ohms.Length; channel++)
            {
                long ohms = (long)SquareRoot(_powers[channel] / Windows) * MilliohmsPerStep / 1000;
                _ohms[channel] =
                    ChannelMask.Contains(_railed, channel) ? Off : ohms > _leadOhms ? (int)ohms - _leadOhms : 0;
                _powers[channel] = 0;
            }

            _windows = _railed = 0;
            Readings++;
        }
    }
}
