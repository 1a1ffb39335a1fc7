using EdgeEeg.Signal.Inference;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Sleep;

/// <summary>Stages each epoch as it ends, and once more when the next ten minutes are known.</summary>
[Experimental("EDGEEEG001")]
public sealed class SleepStager
{
    public const int LookAheadEpochs = 20;

    private const int Slots = LookAheadEpochs + 1;

    private readonly StagerInputs _inputs;
    private readonly StagerNetworks _networks;
    private readonly bool[] _usable = new bool[Slots];
    private readonly int[] _forWake = new int[Slots];
    private readonly int[] _forN3 = new int[Slots];
    private readonly short[] _notes;
    private readonly bool _isFirstSet;
    private int _liveSleep;
    private int _finalSleep;
    private int _added;
    private int _taken;
    private bool _finished;

    /// <exception cref="ModelFormatException">The model is not a sleep model.</exception>
    public SleepStager(Model model, IKernels kernels)
    {
        _networks = new StagerNetworks(model, kernels);
        _isFirstSet = model.Features == StagerNetworks.FirstFeatures;
        _inputs = new StagerInputs(_isFirstSet);
        _notes = new short[Slots * _networks.NoteLength];
    }

    /// <summary>The live stage of the epoch last added.</summary>
    public SleepStage Stage { get; private set; } = SleepStage.Unknown;

    /// <summary>The probability of <see cref="Stage"/> in Q16; 0 if it is unknown.</summary>
    public int Confidence { get; private set; }

    /// <summary>Likewise, of the final stage last taken.</summary>
    public int FinalConfidence { get; private set; }

    /// <summary>Stages the next epoch. A final stage that was ready and not taken is lost.</summary>
    /// <param name="features">
    /// Its <see cref="EpochFeatures"/>, or null for no usable signal, which teaches nothing.
    /// </param>
    /// <param name="alphaShare">For the <see cref="ScoringRules"/>; 0 where it is not known.</param>
    /// <param name="slowWaveShare">Likewise.</param>
    public void Add(int[]? features, int alphaShare = 0, int slowWaveShare = 0)
    {
        int slot = _added++ % Slots;
        _taken += _added - _taken > Slots ? 1 : 0;
        _usable[slot] = features != null;
        if (features == null)
        {
            Stage = SleepStage.Unknown;
            Confidence = 0;
            return;
        }

        _forWake[slot] = ScoringRules.ForWake(alphaShare);
        _forN3[slot] = ScoringRules.ForN3(slowWaveShare);
        _inputs.Next(features, _networks.Values);
        _networks.RunLive(_notes, slot * _networks.NoteLength);
        Stage = Decide(slot, _liveSleep);
        _liveSleep = ScoringRules.RecentSleep(_liveSleep, Stage);
        Confidence = Logistic.Confidence(_networks.Values, SleepStages.Count);
    }

    /// <summary>Ends the recording, so that the last epochs' final stages are ready too.</summary>
    public void Finish() => _finished = true;

    /// <summary>Revises the oldest epoch that is ready. Epochs count from 0, and come in order.</summary>
    public bool TryTakeFinal(out int index, out SleepStage stage)
    {
        index = _taken;
        stage = SleepStage.Unknown;
        if (_added - _taken <= (_finished ? 0 : LookAheadEpochs))
        {
            return false;
        }

        FinalConfidence = 0;
        if (_usable[_taken++ % Slots])
        {
            stage = Revise(index);
            _finalSleep = ScoringRules.RecentSleep(_finalSleep, stage);
            FinalConfidence = Logistic.Confidence(_networks.Values, SleepStages.Count);
        }

        return true;
    }

    private SleepStage Revise(int index)
    {
        _networks.ForgetFuture();
        for (int later = _added - 1; later > index; later--)
        {
            if (_usable[later % Slots])
            {
                _networks.LookAt(_notes, later % Slots * _networks.NoteLength);
            }
        }

        _networks.RunFinal(_notes, index % Slots * _networks.NoteLength);
        return Decide(index % Slots, _finalSleep);
    }

    private SleepStage Decide(int slot, int recentSleep)
    {
        int[] scores = _networks.Values;
        scores[(int)SleepStage.Wake] = scores[(int)SleepStage.Wake] + _forWake[slot];
        scores[(int)SleepStage.N3] = scores[(int)SleepStage.N3] + _forN3[slot];

        // The first release's models give the stages that they always gave.
        scores[(int)SleepStage.Rem] =
            scores[(int)SleepStage.Rem] - (_isFirstSet ? 0 : ScoringRules.AgainstRem(recentSleep));
        return (SleepStage)Logistic.Winner(scores, SleepStages.Count);
    }
}
