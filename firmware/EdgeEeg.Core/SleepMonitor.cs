using System;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Inference;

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
    private readonly NanovoltFeed _feed;
    private readonly int[]? _silence;

    /// <summary>Makes a monitor for one night.</summary>
    /// <param name="sleepModel">The bytes of a sleep model, such as this package's sleep.model.</param>
    /// <param name="electrodes">
    /// The electrodes of a frame, in order, each against an ear: up to 16 positions of the 10-10 system.
    /// </param>
    /// <exception cref="ArgumentException">
    /// The model cannot be used, or an electrode is unknown or named twice.
    /// </exception>
    public SleepMonitor(byte[] sleepModel, string[] electrodes)
    {
        // A layout needs a channel. Without electrodes that one stays flat, and no epoch gets a stage.
        _silence = electrodes.Length == 0 ? new int[1] : null;
        ChannelLayout layout = _silence == null ? LayoutOf(electrodes) : ChannelLayout.Parse("Cz");
        try
        {
            var settings = new AnalysisSettings(Model.Parse((byte[])sleepModel.Clone(), Model.MaxStockBytes))
            {
                Layout = layout,
                Profile = Profile.Stock,
                KeepTrace = false,
            };
            _feed = new NanovoltFeed(settings, new Relay(this));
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
    public void Add(int[] nanovolts) => _feed.Add(_silence != null && nanovolts.Length == 0 ? _silence : nanovolts);

    /// <summary>Lets this many frames' time pass without signal.</summary>
    public void Skip(int frames) => _feed.Skip(frames);

    /// <summary>Ends the night, and revises the last epochs. Nothing can be added afterwards.</summary>
    public void Finish() => _feed.Finish();

    private static ChannelLayout LayoutOf(string[] electrodes)
    {
        string labels = "";
        foreach (string electrode in electrodes)
        {
            labels += electrode != null && ScalpPlace.Find(electrode) != null
                ? electrode + " "
                : throw new ArgumentException(electrode + " is no position of the 10-10 system.");
        }

        return ChannelLayout.Parse(labels);
    }

    private sealed class Relay(SleepMonitor monitor) : AnalysisObserver
    {
        public override void EpochEnded(Epoch epoch) => monitor.StageDecided?.Invoke(epoch.Index, epoch.Stage.Name());

        public override void EpochRevised(int index, SleepStage finalStage, int confidence) =>
            monitor.StageRevised?.Invoke(index, finalStage.Name());
    }
}
