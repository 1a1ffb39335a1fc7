using System.Runtime.Intrinsics;

namespace EdgeEeg.Emulator.Faults;

/// <summary>
/// A signal as chips with a drifting clock sample it, by Lagrange interpolation over six frames. Its ends are held.
/// </summary>
internal sealed class DriftedSource(IElectrodeSource source, Drift drift) : IElectrodeSource
{
    private const int Inputs = IElectrodeSource.Inputs;
    private const int Points = 6, Before = 2, BlockFrames = 128;

    private readonly float[] _window = new float[(Points + BlockFrames) * Inputs];
    private long _windowStart = -Points - BlockFrames;
    private long _frame;

    public int Read(Span<float> microvolts)
    {
        int frames = microvolts.Length / Inputs;
        for (int i = 0; i < frames; i++)
        {
            double position = drift.TrueSeconds((double)_frame++ / IElectrodeSource.RateHz) * IElectrodeSource.RateHz;
            long first = (long)position - Before;
            while (first + Points > _windowStart + Points + BlockFrames)
            {
                ReadBlock();
            }

            Interpolate(
                _window.AsSpan((int)(first - _windowStart) * Inputs), (float)(position - (long)position),
                microvolts[(i * Inputs)..]);
        }

        return frames;
    }

    // Of differences from one frame, so that an electrode's offset passes exactly.
    private static void Interpolate(ReadOnlySpan<float> frames, float t, Span<float> result)
    {
        float a = t + 2, b = t + 1, d = t - 1, e = t - 2, f = t - 3;
        ReadOnlySpan<float> weights =
        [
            b * t * d * e * f / -120, a * t * d * e * f / 24, 0,
            a * b * t * e * f / 12, a * b * t * d * f / -24, a * b * t * d * e / 120,
        ];
        for (int input = 0; input < Inputs; input += Vector256<float>.Count)
        {
            Vector256<float> level = Vector256.Create(frames[((Before * Inputs) + input)..]),
                sum = Vector256<float>.Zero;
            for (int point = 0; point < Points; point++)
            {
                sum += (Vector256.Create(frames[((point * Inputs) + input)..]) - level) * weights[point];
            }

            Vector256.ConditionalSelect(Vector256.IsNaN(sum), level, level + sum).CopyTo(result[input..]);
        }
    }

    private void ReadBlock()
    {
        _window.AsSpan(BlockFrames * Inputs).CopyTo(_window);
        _windowStart += BlockFrames;
        for (int frame = Points + source.Read(_window.AsSpan(Points * Inputs)); frame < Points + BlockFrames; frame++)
        {
            Array.Copy(_window, (frame - 1) * Inputs, _window, frame * Inputs, Inputs);
        }

        for (int frame = 0; _windowStart < 0 && frame < Points; frame++)
        {
            Array.Copy(_window, Points * Inputs, _window, frame * Inputs, Inputs);
        }
    }
}
