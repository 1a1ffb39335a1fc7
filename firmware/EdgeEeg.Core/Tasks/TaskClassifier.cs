using System;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Tasks;

/// <summary>Calls each second rest or task, against the person's own first seconds.</summary>
/// <remarks>
/// The inputs' spread says less the fewer they are, so a model has one network for each range of their number.
/// </remarks>
[Experimental("EDGEEEG001")]
public sealed class TaskClassifier
{
    public const int Networks = 5;

    /// <summary>
    /// The state before counts as this much evidence, in Q10 log odds. It keeps the state from flickering.
    /// </summary>
    private const int RestHolds = Network.One, TaskHolds = Network.One / 2;

    private readonly Model _model;
    private readonly IKernels _kernels;
    private readonly TaskInputs _inputs;
    private readonly int[] _values;
    private readonly int[] _scratch;
    private bool _working;

    /// <exception cref="ModelFormatException">The model is not a task model.</exception>
    public TaskClassifier(Model model, IKernels kernels, int baselineSeconds)
    {
        if (baselineSeconds < Baseline.ShortestSeconds)
        {
            throw new ArgumentOutOfRangeException(nameof(baselineSeconds));
        }

        model.Expect(TaskInputs.Features, TaskInputs.Count);
        ModelReader.Require(model.Networks.Length == Networks);
        foreach (Network network in model.Networks)
        {
            ModelReader.Require(network.Inputs == TaskInputs.Count && network.Outputs == 2);
        }

        _model = model;
        _kernels = kernels;
        _inputs = new TaskInputs(kernels, baselineSeconds);
        _values = new int[model.Widest];
        _scratch = new int[model.Widest];
    }

    public TaskInputs Inputs => _inputs;

    /// <summary>Which network judges so many inputs: 1, 2, up to 4, up to 9, or more.</summary>
    public static int NetworkFor(int inputs) => inputs <= 2 ? inputs - 1 : inputs <= 4 ? 2 : inputs <= 9 ? 3 : 4;

    /// <summary>Takes the next second's masks and powers, and sets the rest of it.</summary>
    public void Judge(TaskSecond second)
    {
        second.InBaseline = _inputs.Learning;
        int described = _inputs.Next(second, _values);
        second.Judged = second.InBaseline ? second.Usable : described;
        if (described == 0)
        {
            second.State = second.Judged == 0 ? MentalState.Unknown : MentalState.Rest;
            second.Confidence = second.Judged == 0 ? 0 : FixedPoint.One;
            return;
        }

        _model.Standardise(_kernels, _values);
        _model.Networks[NetworkFor(ChannelMask.CountOf(described))].Run(_kernels, _values, _scratch);
        int odds =
            _values[(int)MentalState.Task] - _values[(int)MentalState.Rest] + (_working ? TaskHolds : -RestHolds);
        _working = odds > 0;
        second.State = _working ? MentalState.Task : MentalState.Rest;
        second.Confidence = Logistic.Sigmoid(_working ? odds : -odds);
    }
}
