using EdgeEeg.Core.Sleep;
using EdgeEeg.Training.Networks;
using static EdgeEeg.Training.Sleep.EpochPower;

namespace EdgeEeg.Training.Sleep;

/// <summary>Changes a recording's features as another amplifier, derivation, export or head might.</summary>
/// <remarks>
/// Half of all recordings change only in gain. The rest also get another frequency response, and may be moved from the
/// forehead to a central electrode, filtered, or given an ECG or sweat. Levels are in log2 of power, and bands run from
/// a5 to d1.
/// </remarks>
internal sealed class Distortion
{
    private const float ChangedShare = 0.5f;

    /// <summary>Of the recordings that are changed, the shares that get each thing.</summary>
    private const float MovedShare = 0.6f, LowPassedShare = 0.3f, HighPassedShare = 0.3f, SpoiledShare = 0.16f;

    /// <summary>Central recordings are few, so all are changed, and more are low-passed.</summary>
    private const float CentralLowPassedShare = 0.5f;

    /// <summary>
    /// Effects of a stage fade in and out over this many epochs, or their edges would give the stage away.
    /// </summary>
    private const int FadeEpochs = 9;

    /// <summary>What the window leaks from drift into the delta band, and from beta into gamma.</summary>
    private const float DriftInDelta = 0.7f, BetaInGamma = 0.005f;

    /// <summary>The part of the beta band that the wavelet puts into d1, where no low-pass at 30 Hz takes it.</summary>
    private const float BetaInD1 = 0.16f;

    /// <summary>Where each spectral band, and the drift, lies among the wavelet bands.</summary>
    private static readonly float[] Places = [0.4f, 2.2f, 3.1f, 4.1f, 4.99f, 0];

    /// <summary>A central electrode against the ear, relative to Fpz-Cz: from N3 in UCDDB and in Sleep-EDF.</summary>
    private static readonly float[] CentralResponse = [0.2f, 0.7f, 1.1f, 1.5f, 1.8f, 1.5f];

    /// <summary>
    /// How much each band holds of eye movements and of slow waves, which are both largest at the forehead.
    /// </summary>
    private static readonly float[] EyeBands = [1, 1, 0.6f, 0, 0, 0], SlowWaveBands = [1, 0.8f, 0.5f, 0.3f, 0, 0];

    /// <summary>How much each stage has of them.</summary>
    private static readonly float[] EyeStages = [1, 0.3f, 0, 0, 0.4f, 0], SlowWaveStages = [0, 0, 0, 1, 0, 0];

    /// <summary>A synthetic ECG with R peaks of 50 µV.</summary>
    private static readonly EpochPower Heartbeat = new()
    {
        Variances = [100, 100, 140, 130, 62, 5],
        Bursts = [-0.2f, 0.1f, 0.5f, 0.9f, 1.8f, 2.3f],
        Spectrum = [6, 9, 11, 22, 0.3f, 0.5f],
    };

    /// <summary>Synthetic drift of 0.05 to 0.4 Hz and 50 µV rms, behind the DC blocker.</summary>
    private static readonly EpochPower Sweat = new()
    {
        Variances = [56_000, 300, 10, 0, 0, 0],
        Spectrum = [850, 0, 0, 0, 0, 900],
    };

    private readonly Random _random;
    private readonly EpochPower _power = new();
    private readonly float[] _response = new float[Bands];
    private readonly float[] _burstiness = new float[Bands];
    private readonly float[] _spectralResponse = new float[Drift + 1];
    private readonly float _gain;
    private readonly float _driftLoss;
    private readonly float _gammaLoss;
    private readonly float _eyeLoss;
    private readonly float _slowWaveLoss;
    private readonly float _alphaGain;
    private readonly float _heartbeat;
    private readonly float _sweat;

    /// <param name="isCentral">The recording is from a central electrode already, and is not moved.</param>
    public Distortion(Random random, bool isCentral)
    {
        _random = random;
        float strength = isCentral || Chance(ChangedShare) ? 1 : 0;
        float moved = !isCentral && Chance(MovedShare * strength) ? 1 + (0.3f * random.Bell()) : 0;
        _gain = (0.6f + (0.9f * strength)) * random.Bell();
        DrawResponse(strength, moved);
        _eyeLoss = moved * 2.4f * random.NextSingle();
        _slowWaveLoss = moved * 1.4f * random.NextSingle();
        _alphaGain = moved * 1.5f * random.NextSingle();

        // Clinical amplifiers pass about 0.3 to 35 Hz, and an electrode against the ear often shows a little ECG.
        _driftLoss = moved > 0 || Chance(HighPassedShare * strength) ? 0.95f * MathF.Sqrt(random.NextSingle()) : 0;
        _gammaLoss = moved > 0 ? 1 - Level(-2.5f, 0) : 0;
        _heartbeat = Chance(SpoiledShare * strength) ? Level(-2.5f, 1.5f)
            : moved > 0 && Chance(0.5f) ? Level(-4, -1)
            : 0;
        _sweat = Chance(SpoiledShare * strength) ? Level(-3.5f, 1.5f) : 0;

        // Exports are often cut steeply at 30 Hz, and then mostly at 0.5 Hz too.
        if (Chance(isCentral ? CentralLowPassedShare : LowPassedShare * strength))
        {
            _gammaLoss = 1 - Level(-10, -2);
            _driftLoss = Chance(2 / 3f) ? 1 : _driftLoss;
        }
    }

    /// <summary>Writes the features that the stager reads. All epochs must have a signal.</summary>
    public void Apply(ReadOnlySpan<FeatureRow> night, int epoch, int[] distorted)
    {
        _power.Read(night[epoch].Features!);
        LowPass(_power, _gammaLoss);
        HighPass(_power, _driftLoss);
        Respond(
            _eyeLoss > 0 ? _eyeLoss * Around(night, epoch, EyeStages) : 0,
            _slowWaveLoss > 0 ? _slowWaveLoss * Around(night, epoch, SlowWaveStages) : 0);
        if (_alphaGain > 0 && night[epoch].Stage == SleepStage.Wake)
        {
            AddAlpha(Level(0, _alphaGain) - 1);
        }

        if (_heartbeat > 0)
        {
            _power.Add(Heartbeat, _heartbeat);
        }

        if (_sweat > 0)
        {
            _power.Add(Sweat, _sweat * float.Exp2(0.6f * _random.Bell()));
        }

        _power.Write(distorted, _gain);
    }

    /// <summary>Takes a share of the power above 30 Hz.</summary>
    internal static void LowPass(EpochPower power, float loss)
    {
        float gamma = power.Spectrum[Gamma], beta = power.Spectrum[Beta];
        power.Variances[D1] *= ((gamma * (1 - loss)) + (BetaInD1 * beta)) / (gamma + (BetaInD1 * beta));
        power.Spectrum[Gamma] = (gamma * (1 - loss)) + (loss * BetaInGamma * beta);
    }

    /// <summary>Takes a share of the power below 0.5 Hz.</summary>
    internal static void HighPass(EpochPower power, float loss)
    {
        float[] spectrum = power.Spectrum;
        float before = spectrum[Delta] + spectrum[Drift];
        spectrum[Delta] -= loss * Math.Min(DriftInDelta * spectrum[Drift], 0.8f * spectrum[Delta]);
        spectrum[Drift] *= 1 - loss;
        power.Variances[A5] *= (spectrum[Delta] + spectrum[Drift]) / before;
    }

    private static float Around(ReadOnlySpan<FeatureRow> night, int epoch, float[] weights)
    {
        float sum = 0;
        for (int other = epoch - (FadeEpochs / 2); other <= epoch + (FadeEpochs / 2); other++)
        {
            sum += weights[(int)night[Math.Clamp(other, 0, night.Length - 1)].Stage];
        }

        return sum / FadeEpochs;
    }

    private bool Chance(float share) => _random.NextSingle() < share;

    /// <summary>A factor of power, whose log2 is drawn evenly between two levels.</summary>
    private float Level(float lowest, float highest) =>
        float.Exp2(lowest + ((highest - lowest) * _random.NextSingle()));

    private void DrawResponse(float strength, float moved)
    {
        float tilt = 0.15f * strength * _random.Bell();
        for (int band = 0; band < Bands; band++)
        {
            float ripple = strength * (band is A5 or D1 ? 0.3f : 0.15f) * _random.Bell();
            _response[band] = (tilt * (band - 2)) + ripple + (moved * CentralResponse[band]);
            _burstiness[band] = 1 + (strength * (band == D1 ? 0.3f : 0.15f) * _random.Bell());
        }

        for (int band = 0; band < Drift; band++)
        {
            _spectralResponse[band] = 0.1f * strength * _random.Bell();
        }
    }

    /// <summary>Applies the frequency response, less these levels of eye movements and slow waves.</summary>
    private void Respond(float eyes, float slowWaves)
    {
        Span<float> levels = stackalloc float[Bands];
        for (int band = 0; band < Bands; band++)
        {
            levels[band] = _response[band] - (eyes * EyeBands[band]) - (slowWaves * SlowWaveBands[band]);
            _power.Variances[band] *= float.Exp2(levels[band]);
            _power.Bursts[band] *= _burstiness[band] / (EyeBands[band] > 0 ? 1 + (eyes / 2) : 1);
        }

        for (int band = 0; band < Places.Length; band++)
        {
            int below = (int)Places[band];
            float level = levels[below] + ((Places[band] - below) * (levels[below + 1] - levels[below]));
            _power.Spectrum[band] *= float.Exp2(level + _spectralResponse[band]);
        }
    }

    /// <summary>The waking alpha rhythm, which Fpz-Cz hardly shows, as a multiple of the alpha that is there.</summary>
    private void AddAlpha(float times)
    {
        _power.Variances[D2] += 0.1f * times * _power.Variances[D3];
        _power.Variances[D3] *= 1 + (0.8f * times);
        _power.Spectrum[Alpha] *= 1 + times;
    }
}
