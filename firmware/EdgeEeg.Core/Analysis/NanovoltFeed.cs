using System;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core.Analysis;

/// <summary>Feeds an analyzer with the frames of another program, and checks that program's calls.</summary>
internal sealed class NanovoltFeed(AnalysisSettings settings, AnalysisObserver observer)
{
    private const long FullScaleNanovolts = 1000L * Samples.FullScaleMicrovolts;

    private readonly Analyzer _analyzer = new(settings, new ManagedKernels(), observer);
    private readonly SampleArray _frame = new(settings.Layout.Count, 1);
    private bool _finished;

    public void Add(int[] nanovolts)
    {
        RequireUnfinished();
        int[] samples = _frame.Values;
        if (nanovolts.Length != samples.Length)
        {
            throw new ArgumentException("A frame has one value for each electrode.");
        }

        for (int channel = 0; channel < samples.Length; channel++)
        {
            int sample = (int)((long)nanovolts[channel] * Samples.FullScale / FullScaleNanovolts);
            samples[channel] = FixedPoint.Clamp(sample, -Samples.FullScale, Samples.FullScale - 1);
        }

        _analyzer.Add(_frame, 0, 1);
    }

    public void Skip(int frames)
    {
        RequireUnfinished();
        _analyzer.Skip(frames);
    }

    public void Finish()
    {
        RequireUnfinished();
        _finished = true;
        _analyzer.Finish();
    }

    private void RequireUnfinished()
    {
        if (_finished)
        {
            throw new InvalidOperationException("The recording has been finished.");
        }
    }
}
