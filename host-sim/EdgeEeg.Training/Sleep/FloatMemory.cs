using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Training.Networks;
using Lanes = System.Runtime.Intrinsics.Vector512<float>;

namespace EdgeEeg.Training.Sleep;

/// <summary>One memory of <see cref="StagerNetworks"/> in training, with its writer and reader.</summary>
/// <remarks>
/// The rows of a matrix are epochs: runs of equal length, one after another, each starting with an empty memory.
/// The numbers of state values and of means are multiples of the 16 lanes of a vector.
/// </remarks>
internal sealed class FloatMemory
{
    private readonly bool _looksAhead;
    private readonly int _width;
    private readonly int _means;
    private Matrix? _written;
    private Matrix? _writtenGradient;
    private Matrix? _joined;
    private int _runLength;

    public FloatMemory(int width, int means, FloatNetwork reader, bool looksAhead, Random random)
    {
        _looksAhead = looksAhead;
        _width = width / Lanes.Count;
        _means = means / Lanes.Count;
        Reader = reader;
        Writer = new FloatNetwork([width, 2 * means], Activation.Linear, Activation.Linear, random);

        // The means start out with spans from one epoch to some tens.
        for (int mean = 0; mean < means; mean++)
        {
            Writer.Layers[0].Biases.Value[0][mean] = 1 - (4f * mean / means);
        }
    }

    public FloatNetwork Writer { get; }

    public FloatNetwork Reader { get; }

    /// <summary>Returns the reader's output.</summary>
    public Matrix Forward(Matrix state, int runLength, Dropout? dropout)
    {
        _runLength = runLength;
        _written = Writer.Forward(state);
        Matrix joined = Matrix.Reuse(ref _joined, state.Rows, (_width + _means) * Lanes.Count);
        for (int row = 0; row < state.Rows; row++)
        {
            state.RowVectors(row).CopyTo(joined.RowVectors(row));
            foreach (ref Lanes rate in _written.RowVectors(row)[.._means])
            {
                rate = FloatLayer.Sigmoid(rate);
            }
        }

        Span<Lanes> written = _written.Vectors, read = joined.Vectors;
        for (int mean = 0; mean < _means; mean++)
        {
            Lanes value = Lanes.Zero;
            for (int row = 0; row < state.Rows; row++)
            {
                value = _looksAhead || row % runLength == 0 ? Lanes.Zero : value;
                for (int source = Latest(row); source >= (_looksAhead ? row + 1 : row); source--)
                {
                    int at = (2 * _means * source) + mean;
                    value += written[at] * (written[at + _means] - value);
                }

                read[MeanAt(row, mean)] = value;
            }
        }

        return Reader.Forward(joined, dropout);
    }

    /// <summary>From the gradient of the reader's output, which is overwritten, returns that of the state.</summary>
    public Matrix Backward(Matrix gradient)
    {
        Matrix joined = Reader.BackwardToInput(gradient);
        Matrix written = Matrix.Reuse(ref _writtenGradient, joined.Rows, _written!.Columns);
        written.Vectors.Clear();
        for (int mean = 0; mean < _means; mean++)
        {
            if (_looksAhead)
            {
                BackToLaterEpochs(joined.Vectors, mean);
            }
            else
            {
                BackToEarlierEpochs(joined.Vectors, mean);
            }
        }

        Matrix state = Writer.BackwardToInput(written);
        for (int row = 0; row < state.Rows; row++)
        {
            Span<Lanes> sums = state.RowVectors(row), direct = joined.RowVectors(row);
            for (int index = 0; index < sums.Length; index++)
            {
                sums[index] += direct[index];
            }
        }

        return state;
    }

    /// <summary>
    /// Passes a gradient through one step of a mean, to its rate and target, and returns what goes on.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes BackThroughStep(Span<Lanes> written, Span<Lanes> gradients, int at, Lanes before, Lanes slope)
    {
        Lanes rate = written[at], kept = slope * (Lanes.One - rate);
        gradients[at] += kept * rate * (written[at + _means] - before);
        gradients[at + _means] += slope * rate;

        // Subnormal numbers are slow.
        return kept & Vector512.GreaterThan(Vector512.Abs(kept), Vector512.Create(1e-12f));
    }

    private int MeanAt(int row, int mean) => ((_width + _means) * row) + _width + mean;

    private int Latest(int row) =>
        _looksAhead ? row + Math.Min(SleepStager.LookAheadEpochs, _runLength - 1 - (row % _runLength)) : row;

    private void BackToEarlierEpochs(Span<Lanes> slopes, int mean)
    {
        Span<Lanes> written = _written!.Vectors, gradients = _writtenGradient!.Vectors, read = _joined!.Vectors;
        Lanes slope = Lanes.Zero;
        for (int row = _joined.Rows - 1; row >= 0; row--)
        {
            bool first = row % _runLength == 0;
            Lanes before = first ? Lanes.Zero : read[MeanAt(row - 1, mean)];
            slope += slopes[MeanAt(row, mean)];
            slope = BackThroughStep(written, gradients, (2 * _means * row) + mean, before, slope);
            slope = first ? Lanes.Zero : slope;
        }
    }

    private void BackToLaterEpochs(Span<Lanes> slopes, int mean)
    {
        Span<Lanes> written = _written!.Vectors, gradients = _writtenGradient!.Vectors;
        Span<Lanes> before = new Lanes[SleepStager.LookAheadEpochs + 1];
        for (int row = 0; row < _written.Rows; row++)
        {
            int latest = Latest(row);
            Lanes value = Lanes.Zero, slope = slopes[MeanAt(row, mean)];
            for (int source = latest; source > row; source--)
            {
                int at = (2 * _means * source) + mean;
                before[source - row] = value;
                value += written[at] * (written[at + _means] - value);
            }

            for (int source = row + 1; source <= latest; source++)
            {
                slope = BackThroughStep(written, gradients, (2 * _means * source) + mean, before[source - row], slope);
            }
        }
    }
}
