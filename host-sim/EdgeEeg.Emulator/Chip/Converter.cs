using System.Buffers.Binary;
using System.Runtime.Intrinsics;

namespace EdgeEeg.Emulator.Chip;

/// <summary>The analog half of the chip: turns the inputs into a frame (§9.4.4.2, §9.5.1).</summary>
/// <remarks>Only IEEE sums, products and roundings are used, so every machine gets the same codes.</remarks>
/// <param name="noise">Null for a chip without noise.</param>
internal sealed class Converter(RegisterFile registers, ChipWiring wiring, IElectrodes electrodes, SeededNoise? noise)
{
    public const int MostFrameBytes = 27;

    /// <summary>§7.5.</summary>
    private const long ReferenceStartUp = 150 * MasterClock.Millisecond;

    private const float FullScale = 1 << 23;

    // The last group of channels is stored with four spare bytes after it.
    private readonly byte[] _frame = new byte[MostFrameBytes + 4];
    private readonly SeededNoise _noise = noise.GetValueOrDefault();
    private readonly float _noiseScale = noise is null ? 0 : 1;
    private readonly float _polarity = wiring.ElectrodesOnN ? -1 : 1;
    private Multiplexer _mux;
    private Vector256<float> _ohms;
    private Vector256<float> _codes;
    private Vector256<float> _codesBeforeStep;
    private long _conversions;
    private long _stepAt = MasterClock.LongAgo;
    private long _referenceSettlesAt = MasterClock.Never;
    private int _broken;

    /// <summary>The status word, and a code for each channel that the part has.</summary>
    public int FrameBytes { get; } = 3 * (1 + wiring.Channels);

    public ReadOnlySpan<byte> Frame => _frame.AsSpan(0, FrameBytes);

    /// <summary>What was wrong with the reference when the frame was converted, if anything.</summary>
    public ChipFault? ReferenceFault { get; private set; }

    /// <summary>How many of the coming frames get a damaged status word.</summary>
    public int FramesToCorrupt { get; set; }

    public void SetImpedance(int channel, float ohms) => _ohms = _ohms.WithElement(channel, ohms);

    public void Break(int channel, long now)
    {
        _broken |= 1 << channel;
        Reconfigure(now);
    }

    /// <summary>Follows a change of the registers.</summary>
    public void Reconfigure(long now)
    {
        _referenceSettlesAt =
            registers.ReferenceOn ? Math.Min(_referenceSettlesAt, now + ReferenceStartUp) : MasterClock.Never;

        var mux = Multiplexer.From(registers, wiring, _broken);
        if (!mux.Equals(_mux))
        {
            _mux = mux;
            _codesBeforeStep = _codes;
            _stepAt = _conversions;
        }
    }

    /// <summary>The first frame after a start is settled (§9.4.1.1).</summary>
    public void RestartFilter() => _stepAt = MasterClock.LongAgo;

    /// <summary>Ends the conversions that are due. Only the last of them can be read, so only it is computed.</summary>
    public void Convert(ConversionTimer timer, long now)
    {
        if (_mux.SelectsElectrodes && !timer.IsStopping)
        {
            electrodes.Begin(timer.Next);
        }

        _conversions += timer.Complete(now);
        long time = timer.Latest;

        var voltages = electrodes.Sample(time, wiring.FirstInput) * _polarity;
        var attached = Vector256.Equals(voltages, voltages);
        var pins = Vector256.ConditionalSelect(attached, voltages, _mux.OpenMicrovolts);
        var microvolts = Vector256.ConditionalSelect(_mux.Electrode, pins, _mux.SteadyMicrovolts);
        if (_mux.HasSquareWaves)
        {
            long frame = time / timer.Period;
            microvolts += _mux.Test * TestMicrovolts(frame);
            microvolts += _mux.LeadOffNanoamps * _ohms * (LeadOffWave(frame) / 1000);
        }

        microvolts += _noise.At(_conversions) * (_mux.NoiseMicrovolts * _noiseScale);
        _codes = Settle(Clip(microvolts * _mux.CodesPerMicrovolt));

        ReferenceFault = null;
        if (time < _referenceSettlesAt)
        {
            ReferenceFault = registers.ReferenceOn ? ChipFault.ReferenceNotSettled : ChipFault.ReferenceOff;
            _codes = Vector256<float>.Zero;
        }

        int open = (int)Vector256.AndNot(_mux.Electrode, attached).ExtractMostSignificantBits();
        Pack(registers.LatchStatus(open == 0 ? 0 : open & registers.LeadOffWatched));
    }

    private static Vector256<float> Clip(Vector256<float> codes) =>
        Vector256.ClampNative(codes, Vector256.Create(-FullScale), Vector256.Create(FullScale - 1));

    private Vector256<float> Settle(Vector256<float> codes)
    {
        long age = _conversions - _stepAt - 1;
        return age < Sinc3.UnsettledFrames ? _codesBeforeStep + ((codes - _codesBeforeStep) * Sinc3.Step(age)) : codes;
    }

    /// <summary>The square wave of ±VREF / 2400 (§9.6.1.3).</summary>
    private float TestMicrovolts(long frame)
    {
        float amplitude = Multiplexer.ReferenceMicrovolts / 2400 * (registers.DoubleTestSignal ? 2 : 1);
        return registers.TestFrequencyCode == 3
            ? -amplitude
            : amplitude * Sinc3.SquareWave(frame, Frames(cycles: 1 << (20 - registers.TestFrequencyCode)));
    }

    /// <summary>The AC lead-off current, which alternates between source and sink (§9.3.2.4.3.2).</summary>
    private float LeadOffWave(long frame) => Sinc3.SquareWave(frame, registers.LeadOffFrequencyCode switch
    {
        1 => Frames(cycles: 1 << 17),
        2 => Frames(cycles: 1 << 15),
        _ => 2,
    });

    private int Frames(int cycles) => cycles / (128 << registers.DataRateCode);

    private void Pack(int status)
    {
        if (FramesToCorrupt > 0)
        {
            FramesToCorrupt--;
            status ^= 0xF00000;
        }

        var bigEndian24 = Vector128.Create((byte)2, 1, 0, 6, 5, 4, 10, 9, 8, 14, 13, 12, 0, 0, 0, 0);
        var codes = Vector256.ConvertToInt32Native(Vector256.Round(_codes)).AsByte();
        BinaryPrimitives.WriteInt32BigEndian(_frame, status << 8);
        Vector128.Shuffle(codes.GetLower(), bigEndian24).CopyTo(_frame, 3);
        Vector128.Shuffle(codes.GetUpper(), bigEndian24).CopyTo(_frame, 15);
    }
}
