using System;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Sleep;

/// <summary>Runs the networks of a sleep model, and keeps their memory of earlier epochs.</summary>
/// <remarks>
/// An encoder turns the inputs into a state. A memory is a set of running means; from the state, its writer chooses
/// what each takes in and how fast (a quasi-recurrent layer: Bradbury and others 2017). Its reader then adds to the
/// state. After the last memory the state gives the live scores. One more memory runs backwards from later epochs,
/// and its reader gives the final scores. In the file: encoder, writer and reader of each memory, live head, writer
/// and reader of the backward memory.
/// </remarks>
[Experimental("EDGEEEG001")]
public sealed class StagerNetworks
{
    public const string Features = "sleep-db4x5-100hz-2";

    /// <summary>Those of the first release's models. The networks are wired alike, and the inputs differ.</summary>
    public const string FirstFeatures = "sleep-db4x5-100hz-1";

    private const int RateBits = 14;

    /// <summary>Means keep this many bits more than the networks' values, or slow ones would never move.</summary>
    private const int SpareBits = 8;

    private readonly Model _model;
    private readonly IKernels _kernels;
    private readonly Network _liveHead;
    private readonly Network _backwardWriter;
    private readonly Network _finalHead;
    private readonly int[] _state;
    private readonly int[] _scratch;
    private readonly int[] _means;
    private readonly int _memories;

    /// <exception cref="ModelFormatException">The model is not a sleep model.</exception>
    public StagerNetworks(Model model, IKernels kernels)
    {
        model.Expect(model.Features == FirstFeatures ? FirstFeatures : Features, StagerInputs.Count);
        Network[] networks = model.Networks;
        ModelReader.Require(networks.Length >= 4 && networks.Length % 2 == 0);
        _model = model;
        _kernels = kernels;
        _memories = (networks.Length - 4) / 2;
        _liveHead = networks[networks.Length - 3];
        _backwardWriter = networks[networks.Length - 2];
        _finalHead = networks[networks.Length - 1];
        _state = new int[networks[0].Outputs];
        _scratch = new int[model.Widest];
        Values = new int[model.Widest];

        int means = 0;
        for (int memory = 0; memory < _memories; memory++)
        {
            means += CountMeans(networks[(2 * memory) + 1], networks[(2 * memory) + 2], _state.Length);
        }

        _means = new int[means];
        NoteLength = _state.Length + (2 * CountMeans(_backwardWriter, _finalHead, SleepStages.Count));
        ModelReader.Require(_liveHead.Inputs == _state.Length && _liveHead.Outputs == SleepStages.Count);
    }

    /// <summary>Takes the inputs before <see cref="RunLive"/>, and holds the stages' scores after either run.</summary>
    public int[] Values { get; }

    /// <summary>How much must be kept of an epoch to revise it and those before it: state, rates and targets.</summary>
    public int NoteLength { get; }

    /// <summary>Scores the epoch that has just ended, and writes its note.</summary>
    public void RunLive(short[] notes, int noteAt)
    {
        _model.Standardise(_kernels, Values);
        _model.Networks[0].Run(_kernels, Values, _scratch);
        Array.Copy(Values, _state, _state.Length);
        for (int memory = 0, first = 0; memory < _memories; memory++)
        {
            Network writer = _model.Networks[(2 * memory) + 1];
            Remember(writer, _model.Networks[(2 * memory) + 2], first);
            first += writer.Outputs / 2;
        }

        WriteNote(notes, noteAt);
        RunOnState(_liveHead);
    }

    /// <summary>Starts a revision, with nothing known of the future.</summary>
    public void ForgetFuture() => Array.Clear(_scratch, 0, _scratch.Length);

    /// <summary>Takes in one later epoch. The latest comes first.</summary>
    public void LookAt(short[] notes, int noteAt)
    {
        int[] means = _scratch;
        int count = _backwardWriter.Outputs / 2;
        for (int mean = 0, at = noteAt + _state.Length; mean < count; mean++, at += 2)
        {
            means[mean] += ((notes[at + 1] - means[mean]) * notes[at]) >> RateBits;
        }
    }

    /// <summary>Scores an earlier epoch in the light of those looked at.</summary>
    public void RunFinal(short[] notes, int noteAt)
    {
        for (int index = 0; index < _state.Length; index++)
        {
            Values[index] = notes[noteAt + index];
        }

        Array.Copy(_scratch, 0, Values, _state.Length, _backwardWriter.Outputs / 2);
        _finalHead.Run(_kernels, Values, _scratch);
    }

    private static int Rate(int score) => Logistic.Sigmoid(score) >> (FixedPoint.FractionBits - RateBits);

    private int CountMeans(Network writer, Network reader, int outputs)
    {
        int means = writer.Outputs / 2;
        ModelReader.Require(writer.Inputs == _state.Length && writer.Outputs == 2 * means);
        ModelReader.Require(reader.Inputs == _state.Length + means && reader.Outputs == outputs);
        return means;
    }

    private void RunOnState(Network network)
    {
        Array.Copy(_state, Values, _state.Length);
        network.Run(_kernels, Values, _scratch);
    }

    private void Remember(Network writer, Network reader, int first)
    {
        int[] values = Values;
        int[] state = _state;
        int count = writer.Outputs / 2;
        RunOnState(writer);
        for (int mean = 0; mean < count; mean++)
        {
            long distance = (values[count + mean] << SpareBits) - _means[first + mean];
            _means[first + mean] += (int)((distance * Rate(values[mean])) >> RateBits);
            _scratch[mean] = _means[first + mean] >> SpareBits;
        }

        Array.Copy(_scratch, 0, values, state.Length, count);
        RunOnState(reader);
        for (int index = 0; index < state.Length; index++)
        {
            state[index] = FixedPoint.Clamp(state[index] + values[index], -Network.Limit, Network.Limit);
        }
    }

    private void WriteNote(short[] notes, int at)
    {
        int count = _backwardWriter.Outputs / 2;
        RunOnState(_backwardWriter);
        foreach (int value in _state)
        {
            notes[at++] = (short)value;
        }

        for (int mean = 0; mean < count; mean++)
        {
            notes[at++] = (short)Rate(Values[mean]);
            notes[at++] = (short)Values[count + mean];
        }
    }
}
