using EdgeEeg.Core.Sleep;
using EdgeEeg.Emulator;

namespace EdgeEeg.Workbench.Synthetic;

/// <summary>Plays one kind of wave at random moments, one at a time, each with its own size, length and side.</summary>
internal sealed class WaveTrack(Wave wave, Random random)
{
    private const int Inputs = IElectrodeSource.Inputs;
    private const float RateHz = IElectrodeSource.RateHz;

    private ScalpField _field;
    private int _age, _length;

    public void AddTo(Span<float> block, SleepStage stage)
    {
        int frames = block.Length / Inputs;
        float perMinute = wave.PerMinute[(int)stage];
        if (_age == _length && perMinute > 0 && random.NextSingle() < perMinute * frames / (60 * RateHz))
        {
            Begin();
        }

        for (int frame = 0; frame < frames && _age < _length; frame++, _age++)
        {
            (_field * wave.Shape((float)_age / _length, _age / RateHz)).AddTo(block[(frame * Inputs)..]);
        }
    }

    private void Begin()
    {
        float sign = wave.EitherSign && random.Next(2) == 0 ? -1 : 1;
        var field = wave.Field.Leaning(random.Between(-0.1f, 0.1f));
        _field = field * (sign * wave.Microvolts * random.Between(0.7f, 1.3f));
        _length = (int)(wave.Seconds * RateHz * random.Between(0.75f, 1.25f));
        _age = 0;
    }
}
