using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Waves;

/// <summary>Classifies one second at 50 Hz from its linear-prediction coefficients (Suresh and others 1997).</summary>
[Experimental("EDGEEEG001")]
public sealed class KComplexNetwork
{
    public const int Order = 7;
    public const int Frames = WaveSignal.RateHz;

    /// <summary>The paper's inputs: the coefficients alone.</summary>
    public const string PaperFeatures = "k-complex-lpc7-50hz-1";

    /// <summary>
    /// The coefficients, then the logarithms of the second's energy and of its size from peak to peak.
    /// </summary>
    public const string SizedFeatures = "k-complex-lpc7-size-50hz-1";

    public const int SizedInputs = Order + 2;

    private readonly Model _model;
    private readonly IKernels _kernels;
    private readonly LinearPredictor _predictor;
    private readonly int[] _values;
    private readonly int[] _scratch;

    public KComplexNetwork(Model model, IKernels kernels, LinearPredictor predictor)
    {
        Check(model);
        IsPapers = model.Features == PaperFeatures;
        _model = model;
        _kernels = kernels;
        _predictor = predictor;
        _values = new int[model.Widest > SizedInputs ? model.Widest : SizedInputs];
        _scratch = new int[model.Widest];
    }

    /// <summary>Whether it reads <see cref="PaperFeatures"/>, and so knows nothing of a wave's size.</summary>
    public bool IsPapers { get; }

    /// <exception cref="ModelFormatException">The model is not a K-complex model.</exception>
    public static void Check(Model model)
    {
        bool paper = model.Features == PaperFeatures;
        model.Expect(paper ? PaperFeatures : SizedFeatures, paper ? Order : SizedInputs);
        ModelReader.Require(model.Networks.Length == 1 && model.Networks[0].Outputs == 1);
    }

    /// <summary>Stores the <see cref="SizedInputs"/> of the window that was last fitted, in Q16.</summary>
    public static void Describe(LinearPredictor predictor, int[] inputs)
    {
        int[] coefficients = predictor.Coefficients;
        for (int k = 0; k < Order; k++)
        {
            inputs[k] = coefficients[k + 1] >> (LinearPredictor.FractionBits - FixedPoint.FractionBits);
        }

        inputs[Order] = FixedPoint.Log2(predictor.Energy);
        inputs[Order + 1] = FixedPoint.Log2(predictor.Swing);
    }

    /// <summary>As in the paper, the output is 0 for a K-complex and 1 for anything else.</summary>
    public bool IsKComplex(int[] samples, int first)
    {
        _predictor.Fit(samples, first);
        Describe(_predictor, _values);
        _model.Standardise(_kernels, _values);
        _model.Networks[0].Run(_kernels, _values, _scratch);
        return _values[0] < Network.One / 2;
    }
}
