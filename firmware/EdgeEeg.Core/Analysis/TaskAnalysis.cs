using System;
using EdgeEeg.Core.Tasks;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Analysis;

/// <summary>Gathers ticks into seconds, and calls each rest or task.</summary>
internal sealed class TaskAnalysis(
    AnalysisSettings settings, IKernels kernels, ChannelOrder order, AnalysisObserver observer) : TickStage
{
    private readonly BandPowers _powers = new(kernels, order);
    private readonly TaskSecond _second = new(new TaskPlaces(order));

    private readonly TaskClassifier _classifier = new(
        settings.TaskModel ?? throw new ArgumentException("Task mode needs a task model."), kernels,
        settings.BaselineSeconds);

    public TaskInputs Inputs => _classifier.Inputs;

    public override void Add(Tick tick)
    {
        if (_powers.Add(tick, _second))
        {
            _classifier.Judge(_second);
            observer.SecondEnded(_second);
        }
    }
}
