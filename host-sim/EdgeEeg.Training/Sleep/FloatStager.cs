using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Training.Networks;

namespace EdgeEeg.Training.Sleep;

/// <summary>The floating-point original of <see cref="StagerNetworks"/>.</summary>
public sealed class FloatStager
{
    private const int Means = 16;
    private const int Memories = 3;
    private const int FinalWidth = 16;

    private readonly int _width;
    private readonly FloatNetwork _encoder;
    private readonly FloatMemory[] _memories;
    private readonly FloatNetwork _liveHead;
    private readonly FloatMemory _reviser;
    private readonly Matrix?[] _states = new Matrix?[Memories];
    private Matrix? _stateGradient;

    /// <param name="profile">The networks are as wide as its limit on a model's size allows.</param>
    public FloatStager(InputScaling scaling, Profile profile, Random random)
    {
        FloatNetwork Create(Activation output, params int[] widths) => new(widths, Activation.Relu, output, random);

        Scaling = scaling;
        (int encoderWidth, _width) = profile == Profile.Full ? (96, 48) : (48, 32);
        _encoder = Create(Activation.Linear, StagerInputs.Count, encoderWidth, _width);
        _memories = [.. _states.Select(_ => new FloatMemory(
            _width, Means, Create(Activation.Relu, _width + Means, _width), looksAhead: false, random))];
        _liveHead = Create(Activation.Linear, _width, SleepStages.Count);
        FloatNetwork finalHead = Create(Activation.Linear, _width + Means, FinalWidth, SleepStages.Count);
        _reviser = new FloatMemory(_width, Means, finalHead, looksAhead: true, random);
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
            Matrix next = Matrix.Reuse(ref _states[index], state.Rows, _width);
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
            Matrix copy = Matrix.Reuse(ref _stateGradient, gradient.Rows, _width);
            gradient.Vectors.CopyTo(copy.Vectors);
            gradient.Add(_memories[index].Backward(copy));
        }

        _encoder.Backward(gradient);
    }

    /// <summary>Stages each row of a table with the networks alone. It gives no confidence.</summary>
    public Staging Stage(FeatureTable night)
    {
        var staging = new Staging(night.Rows.Count);
        var (rows, live, final) = Score(night);
        for (int index = 0; index < rows.Length; index++)
        {
            staging.Live[rows[index]] = (SleepStage)CrossEntropy.Winner(live[index]);
            staging.Final[rows[index]] = (SleepStage)CrossEntropy.Winner(final[index]);
        }

        return staging;
    }

    /// <summary>Divides the live and the final scores from now on.</summary>
    public FloatStager Soften(float live, float final)
    {
        Divide(_liveHead.Layers[^1], live);
        Divide(_reviser.Reader.Layers[^1], final);
        return this;
    }

    public byte[] Quantise() => ModelWriter.Write(StagerNetworks.Features, Scaling, Networks);

    /// <summary>Adds the scores of a night to the search for each temperature.</summary>
    internal void Weigh(FeatureTable night, Temperature ofLive, Temperature ofFinal)
    {
        var (rows, live, final) = Score(night);
        for (int index = 0; index < rows.Length; index++)
        {
            ofLive.Add(live[index], night.Rows[rows[index]].Stage);
            ofFinal.Add(final[index], night.Rows[rows[index]].Stage);
        }
    }

    private static void Divide(FloatLayer layer, float divisor)
    {
        foreach (Matrix values in new[] { layer.Weights.Value, layer.Biases.Value })
        {
            foreach (ref var vector in values.Vectors)
            {
                vector /= divisor;
            }
        }
    }

    /// <summary>Rows without signal are passed over, as if they took no time.</summary>
    private (int[] Rows, Matrix Live, Matrix Final) Score(FeatureTable night)
    {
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
        return (usable, live, final);
    }
}
