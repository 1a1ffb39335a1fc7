using System.Runtime.Intrinsics;
using EdgeEeg.Emulator.Chip;

namespace EdgeEeg.Emulator.Board;

/// <summary>Plays a source onto the electrodes, one frame each period, whether or not anything converts it.</summary>
internal sealed class Playback(IElectrodeSource source, long period, float offsetMicrovolts) : IElectrodes
{
    private const int Inputs = IElectrodeSource.Inputs;
    private const int BlockFrames = 128;

    // Slot 0 keeps the frame before the block, for a chip that is out of step and for the time after the end.
    private readonly float[] _block = new float[(1 + BlockFrames) * Inputs];
    private readonly float[] _offsets = [.. Enumerable.Repeat(offsetMicrovolts, Inputs)];
    private long _origin = MasterClock.Never;
    private long _blockStart;
    private long _blockEnd;
    private long _latest = -1;
    private bool _ended;

    public void SetAttached(int input, bool attached) => _offsets[input] = attached ? offsetMicrovolts : float.NaN;

    public void Begin(long time) => _origin = Math.Min(_origin, time);

    /// <remarks>After a restart the conversions fall between the frames, and take the nearest.</remarks>
    public Vector256<float> Sample(long time, int firstInput)
    {
        int slot = time < _origin ? 0 : Seek((time - _origin + (period / 2)) / period);
        return Vector256.Create(_block, (slot * Inputs) + firstInput) + Vector256.Create(_offsets, firstInput);
    }

    public long FramesPlayed(long now)
    {
        if (now >= _origin)
        {
            Seek((now - _origin) / period);
        }

        return _latest + 1;
    }

    private int Seek(long frame)
    {
        while (frame >= _blockEnd && !_ended)
        {
            ReadBlock();
        }

        frame = Math.Min(frame, _blockEnd - 1);
        _latest = Math.Max(_latest, frame);
        return (int)Math.Max(0, frame - _blockStart + 1);
    }

    private void ReadBlock()
    {
        _block.AsSpan((int)(_blockEnd - _blockStart) * Inputs, Inputs).CopyTo(_block);
        int frames = source.Read(_block.AsSpan(Inputs));
        _blockStart = _blockEnd;
        _blockEnd += frames;
        _ended = frames < BlockFrames;
    }
}
