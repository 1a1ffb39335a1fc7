using System;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Detectors;
using EdgeEeg.Core.Events;
using EdgeEeg.Signal;

namespace EdgeEeg.Core;

/// <summary>Takes an event. It is filled anew for the next, so copy what you keep.</summary>
public delegate void FoundHandler(EegEvent found);

/// <summary>
/// Runs detectors behind the device's filters and contact checks, on samples that a program supplies.
/// </summary>
/// <remarks>It has no artifact model, so eye and muscle artifacts count as clean.</remarks>
public sealed class DetectorRunner
{
    private readonly NanovoltFeed _feed;

    /// <summary>Makes a runner for one recording.</summary>
    /// <param name="layout">The channels of a frame, in order.</param>
    /// <param name="detectors">They must not have been used before.</param>
    public DetectorRunner(ChannelLayout layout, params Detector[] detectors) => _feed = new NanovoltFeed(
        new AnalysisSettings { Layout = layout, Mode = AnalysisMode.Screen, Detectors = detectors, KeepTrace = false },
        new Relay(this));

    /// <summary>Raised for the detectors' events, and for each pop, mains hum, and flat or railed stretch.</summary>
    public event FoundHandler? EventFound;

    /// <summary>Takes one frame. There are 250 a second.</summary>
    /// <param name="nanovolts">One value for each channel. Beyond ±187.5 mV it counts as railed.</param>
    /// <exception cref="ArgumentException">The frame has another length.</exception>
    public void Add(int[] nanovolts) => _feed.Add(nanovolts);

    /// <summary>Lets this many frames' time pass without signal.</summary>
    public void Skip(int frames) => _feed.Skip(frames);

    /// <summary>Ends the recording, and reports the last events. Nothing can be added afterwards.</summary>
    public void Finish() => _feed.Finish();

    private sealed class Relay(DetectorRunner runner) : AnalysisObserver
    {
        public override void EventFound(EegEvent found) => runner.EventFound?.Invoke(found);
    }
}
