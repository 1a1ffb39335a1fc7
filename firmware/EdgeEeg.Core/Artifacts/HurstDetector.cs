using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Events;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Artifacts;

/// <summary>The outputs of the paper's network.</summary>
[Experimental("EDGEEEG001")]
public enum HurstClass
{
    EyesOpen,
    EyesClosed,
    Eye,
    Muscle,
}

/// <summary>
/// The detector of Al-Kasasbeh and Lvov (2005): a network names each column's 2.5 s from its Hurst curve.
/// </summary>
[Experimental("EDGEEEG001")]
public sealed class HurstDetector : IArtifactClassifier
{
    public const int Outputs = (int)HurstClass.Muscle + 1;

    private readonly Model _model;
    private readonly IKernels _kernels;
    private readonly HurstFeatures _features;
    private readonly int[] _named = new int[Outputs];
    private readonly int[] _values;
    private readonly int[] _scratch;

    /// <exception cref="ModelFormatException">The model is of another kind.</exception>
    public HurstDetector(Model model, IKernels kernels, int width)
    {
        ArtifactModels.Check(model);
        _model = model;
        _kernels = kernels;
        _features = new HurstFeatures(kernels, width);
        _values = new int[model.Widest];
        _scratch = new int[model.Widest];
    }

    public void Add(Tick tick, int columns, Screening screening)
    {
        if (!_features.Add(tick, columns))
        {
            return;
        }

        int[] named = _named;
        System.Array.Clear(named, 0, Outputs);
        for (int column = 0, whole = _features.Whole; whole != 0; column++, whole >>= 1)
        {
            if ((whole & 1) != 0)
            {
                _features.Read(column, _values);
                _model.Standardise(_kernels, _values);
                _model.Networks[0].Run(_kernels, _values, _scratch);
                named[Logistic.Winner(_values, Outputs)] |= 1 << column;
            }
        }

        tick.Eye = named[(int)HurstClass.Eye];
        tick.Muscle = named[(int)HurstClass.Muscle];
        for (int ago = 0; ago < HurstFeatures.SectionTicks; ago++)
        {
            screening.Mark(EventKinds.Eye, tick.Index - ago, tick.Eye);
            screening.Mark(EventKinds.Muscle, tick.Index - ago, tick.Muscle);
        }

        int open = ChannelMask.CountOf(named[(int)HurstClass.EyesOpen]),
            closed = ChannelMask.CountOf(named[(int)HurstClass.EyesClosed]);
        screening.Eyes = open == closed ? Eyes.Unknown : open > closed ? Eyes.Open : Eyes.Closed;
    }
}
