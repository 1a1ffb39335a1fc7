using System;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.Core;

/// <summary>
/// Takes the stage of a 30 s epoch, counted from 0: "W", "N1", "N2", "N3", "R", or "?" for no usable signal.
/// </summary>
public delegate void StageHandler(int epoch, string stage);

/// <summary>
/// The device's sleep stager, for a program that gets its samples elsewhere. It gives the stock profile's stages.
/// </summary>
public sealed class SleepMonitor
{
    private readonly SampleArray _frame = new(Montage.Count, 1);
    private readonly int[] _channels;
    private readonly Analyzer _analyzer;
    private bool _finished;

    /// <summary>Makes a monitor for one night.</summary>
    /// <param name="sleepModel">The bytes of a sleep model, such as this package's sleep.model.</param>
    /// <param name="electrodes">
    /// The electrodes of a frame, in order, each against an ear:
    /// any of Fp1 Fp2 F3 F4 F7 F8 T3 T4 C3 C4 T5 T6 P3 P4 O1 O2.
    /// </param>
    /// <exception cref="ArgumentException">
    /// The model cannot be used, or an electrode is unknown or named twice.
    /// </exception>
    public SleepMonitor(byte[] sleepModel, string[] electrodes)
    {
        int absent = Montage.All;
        _channels = new int[electrodes.Length];
        for (int column = 0; column < electrodes.Length; column++)
        {
            int input = 0;
            while (input < Montage.Count && Montage.Name(input) != electrodes[column])
            {
                input++;
            }

            if (!ChannelMask.Contains(absent, input))
            {
                throw new ArgumentException(electrodes[column] + " is not in the montage, or is named twice.");
            }

            absent &= ~(1 << input);
            _channels[column] = input;
        }

        try
        {
            var settings = new AnalysisSettings(Model.Parse((byte[])sleepModel.Clone()))
            {
                Profile = Profile.Stock,
                KeepTrace = false
            };
            _analyzer = new Analyzer(settings, new ManagedKernels(), new Relay(this)) { BrokenInputs = absent };
        }
        catch (ModelFormatException cause)
        {
            throw new ArgumentException("The model " + cause.Message + ".", cause);
        }
    }

    /// <summary>Raised for each epoch, 80 ms of signal after its end.</summary>
    public event StageHandler? StageDecided;

    /// <summary>Raised for each epoch once more, in the light of the next ten minutes.</summary>
    public event StageHandler? StageRevised;

    /// <summary>Takes one frame. There are 250 a second.</summary>
    /// <param name="nanovolts">One value for each electrode. Beyond ±187.5 mV it counts as railed.</param>
    public void Add(int[] nanovolts)
    {
        RequireUnfinished();
        if (nanovolts.Length != _channels.Length)
        {
            throw new ArgumentException("A frame has one value for each electrode.");
        }

        for (int column = 0; column < nanovolts.Length; column++)
        {
            const long FullScaleNanovolts = 1000L * Samples.FullScaleMicrovolts;
            int code = (int)((long)nanovolts[column] * Samples.FullScale / FullScaleNanovolts);
            _frame.Values[_channels[column]] = FixedPoint.Clamp(code, -Samples.FullScale, Samples.FullScale - 1);
        }

        _analyzer.Add(_frame, 0, 1);
    }

    /// <summary>Lets this many frames' time pass without signal.</summary>
    public void Skip(int frames)
    {
        RequireUnfinished();
        _analyzer.Skip(frames);
    }

    /// <summary>Ends the night, and revises the last epochs. Nothing can be added afterwards.</summary>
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
            throw new InvalidOperationException("The night has been finished.");
        }
    }

    private sealed class Relay(SleepMonitor monitor) : AnalysisObserver
    {
        public override void EpochEnded(Epoch epoch) => monitor.StageDecided?.Invoke(epoch.Index, epoch.Stage.Name());

        public override void EpochRevised(int index, SleepStage finalStage) =>
            monitor.StageRevised?.Invoke(index, finalStage.Name());
    }
}
