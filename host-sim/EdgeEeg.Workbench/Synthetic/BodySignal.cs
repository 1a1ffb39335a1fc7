using EdgeEeg.Core.Sleep;
using EdgeEeg.Emulator;
using EdgeEeg.Signal;

namespace EdgeEeg.Workbench.Synthetic;

/// <summary>A generated chin EMG or ECG that follows the stage. It is plausible to the eye, and no more.</summary>
internal sealed class BodySignal(ChannelKind kind, Random random)
{
    private const float RateHz = IElectrodeSource.RateHz;

    /// <summary>The part of the way to a new stage's level that is gone in a frame: about 2 s for most of it.</summary>
    private const float Glide = 0.002f;

    private const float SkinNoiseMicrovolts = 3;

    /// <summary>P, Q, R, S and T, each a bell curve.</summary>
    private static readonly (float AtSeconds, float WidthSeconds, float Microvolts)[] Heartbeat =
    [
        (0.10f, 0.030f, 110), (0.235f, 0.012f, -100), (0.26f, 0.014f, 900), (0.29f, 0.012f, -200), (0.52f, 0.055f, 250),
    ];

    private float _toneMicrovolts, _lastNoise, _sinceBeatSeconds, _beatSeconds = 1;

    /// <summary>In wake, N1, N2, N3 and REM, where the muscles are slack.</summary>
    private static ReadOnlySpan<float> ChinRmsMicrovolts => [20, 10, 7, 6, 2];

    private static ReadOnlySpan<float> BeatsPerMinute => [68, 62, 58, 55, 65];

    /// <summary>Null for a channel that shows only what is on the scalp.</summary>
    public static BodySignal? For(InputChannel channel) => channel.Kind is ChannelKind.Emg or ChannelKind.Ecg
        ? new BodySignal(channel.Kind, new Random(channel.Label.Aggregate(0, (seed, letter) => (31 * seed) + letter)))
        : null;

    /// <summary>The next sample, in µV.</summary>
    public float Next(SleepStage stage) => kind == ChannelKind.Emg ? Muscle(stage) : Heart(stage);

    /// <remarks>The difference of two uniform numbers in ±1.22 has an rms of 1, and few slow waves.</remarks>
    private float Muscle(SleepStage stage)
    {
        float before = _lastNoise;
        _lastNoise = random.Between(-1.22f, 1.22f);
        _toneMicrovolts += (ChinRmsMicrovolts[(int)stage] - _toneMicrovolts) * Glide;
        return _toneMicrovolts * (_lastNoise - before);
    }

    private float Heart(SleepStage stage)
    {
        _sinceBeatSeconds += 1 / RateHz;
        if (_sinceBeatSeconds >= _beatSeconds)
        {
            (_sinceBeatSeconds, _beatSeconds) = (0, 60 / BeatsPerMinute[(int)stage] * random.Between(0.96f, 1.04f));
        }

        float sum = random.Between(-SkinNoiseMicrovolts, SkinNoiseMicrovolts);
        foreach (var (at, width, microvolts) in Heartbeat)
        {
            float distance = (_sinceBeatSeconds - at) / width;
            sum += microvolts * MathF.Exp(-distance * distance);
        }

        return sum;
    }
}
