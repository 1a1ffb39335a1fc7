using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Training.Networks;

namespace EdgeEeg.Training.Sleep;

/// <summary>The floating-point original of <see cref="StagerNetworks"/>.</summary>
public sealed class FloatStager
{
    private const int EncoderWidth = 56;
    private const int Width = 32;
    private const int Means = 16;
    private const int Memories = 3;
    private const int FinalWidth = 16;

    private readonly FloatNetwork _encoder;
    private readonly FloatMemory[] _memories;
    private readonly FloatNetwork _liveHead;
    private readonly FloatMemory _reviser;
    private readonly Matrix?[] _states = new Matrix?[Memories];
    private Matrix? _stateGradient;

    public FloatStager(InputScaling scaling, Random random)
    {
        FloatNetwork Create(Activation output, params int[] widths) => new(widths, Activation.Relu, output, random);

        Scaling = scaling;
        _encoder = Create(Activation.Linear, StagerInputs.Count, EncoderWidth, Width);
        _memories = [.. _states.Select(_ =>
            new FloatMemory(Width, Means, Create(Activation.Relu, Width + Means, Width), looksAhead: false, random))];
        _liveHead = Create(Activation.Linear, Width, SleepStages.Count);
        FloatNetwork finalHead = Create(Activation.Linear, Width + Means, FinalWidth, SleepStages.Count);
        _reviser = new FloatMemory(Width, Means, finalHead, looksAhead: true, random);
        Networks =
        [
            _encoder, .. _memories.SelectMany(memory => new[] { memory.Writer, memory.Reader }),
            _liveHead, _reviser.Writer, _reviser.Reader,
        ];
    }

    public InputScaling Scaling { get; }

    /// <summary>In the order of the model file.</summary>
    public FloatNetwork[] Networks { get; }

    /// <summary>Scores runs of epochs that lie one after another in the rows.</summary>
    public (Matrix Live, Matrix Final) Forward(Matrix inputs, int runLength, Dropout? dropout = null)
    {
        Matrix state = _encoder.Forward(inputs, dropout);
        for (int index = 0; index < _memories.Length; index++)
        {
            Matrix next = Matrix.Reuse(ref _states[index], state.Rows, Width);
            state.Vectors.CopyTo(next.Vectors);
            next.Add(_memories[index].Forward(state, runLength, dropout));
            state = next;
        }

        return (_liveHead.Forward(state), _reviser.Forward(state, runLength, dropout: null));
    }

    /// <summary>Sets every parameter's gradient from those of the last scores.</summary>
    public void Backward(Matrix live, Matrix final)
    {
        Matrix gradient = _reviser.Backward(final);
        gradient.Add(_liveHead.BackwardToInput(live));
        for (int index = _memories.Length - 1; index >= 0; index--)
        {
            Matrix copy = Matrix.Reuse(ref _stateGradient, gradient.Rows, Width);
            gradient.Vectors.CopyTo(copy.Vectors);
            gradient.Add(_memories[index].Backward(copy));
        }

        _encoder.Backward(gradient);
    }

    /// <summary>Stages each row of a table. Rows without signal are passed over, as if they took no time.</summary>
    public Staging Stage(FeatureTable night)
    {
        var staging = new Staging(night.Rows.Count);
        int[] usable = [.. Enumerable.Range(0, night.Rows.Count).Where(row => night.Rows[row].Features != null)];
        var inputs = new Matrix(usable.Length, StagerInputs.Count);
        var describer = new StagerInputs();
        int[] values = new int[StagerInputs.Count];
        for (int index = 0; index < usable.Length; index++)
        {
            describer.Next(night.Rows[usable[index]].Features!, values);
            Scaling.Apply(values, inputs[index]);
        }

        var (live, final) = Forward(inputs, usable.Length);
        for (int index = 0; index < usable.Length; index++)
        {
            staging.Live[usable[index]] = (SleepStage)CrossEntropy.Winner(live[index]);
            staging.Final[usable[index]] = (SleepStage)CrossEntropy.Winner(final[index]);
        }

        return staging;
    }

    public byte[] Quantise() => ModelWriter.Write(StagerNetworks.Features, Scaling, Networks);
}
