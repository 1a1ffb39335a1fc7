using EdgeEeg.Ads1299;
using EdgeEeg.Signal;

namespace EdgeEeg.Device.Flow;

/// <summary>Takes the driver's samples to the sinks, which are peers: none feeds another.</summary>
/// <remarks>
/// During a recording the samples first pass the <see cref="Timekeeper"/>, so that the analyses see just what the file
/// holds. The live signal has no rate to keep, and always gets the chips' own frames.
/// </remarks>
public sealed class SamplePipeline : ISampleSink
{
    private readonly FrameClock _frameClock;
    private readonly LiveFrames? _live;
    private readonly FanOut _fanOut = new();
    private ISampleSink _inlet;
    private int _firstFrame = -1;

    public SamplePipeline(FrameClock frameClock, LiveFrames? live)
    {
        _frameClock = frameClock;
        _live = live;
        _inlet = _fanOut;
        Time = new Timekeeper(frameClock, _fanOut);
    }

    public Timekeeper Time { get; }

    /// <summary>One more peer for every later connection, such as a simulator's own analysis.</summary>
    public ISampleSink? Listener { get; set; }

    /// <summary>Whether the sinks are a recording's.</summary>
    public bool KeepsTime => _inlet == Time;

    /// <summary>
    /// The live frame with which the sinks began, moved by any that were dropped or repeated since. Negative until they
    /// have begun, and without a live signal.
    /// </summary>
    public int FirstFrame => Fenced.Read(ref _firstFrame);

    /// <summary>Replaces the sinks, which are served in this order.</summary>
    public void Connect(ISampleSink[] sinks)
    {
        _firstFrame = -1;
        _fanOut.Connect(sinks, Listener);
        _inlet = _fanOut;
    }

    /// <summary>A recording begins with the next frame. It lasts until the next <see cref="Connect"/>.</summary>
    public void KeepTime()
    {
        Time.Reset();
        _inlet = Time;
    }

    public void Add(SampleBlock block, int first, int count)
    {
        LiveFrames? live = _live;
        live?.Add(block, first, count, _frameClock.Stamp);
        _inlet.Add(block, first, count);
        if (live != null)
        {
            _firstFrame = LiveFrames.Between((int)_fanOut.Frames, live.Next);
        }
    }

    public void Skip(long count)
    {
        _live?.Skip(count);
        _inlet.Skip(count);
    }

    private sealed class FanOut : ISampleSink
    {
        public long Frames;

        private ISampleSink[] _sinks = new ISampleSink[0];
        private ISampleSink? _listener;

        public void Connect(ISampleSink[] sinks, ISampleSink? listener)
        {
            _sinks = sinks;
            _listener = listener;
            Frames = 0;
        }

        public void Add(SampleBlock block, int first, int count)
        {
            Frames += count;
            foreach (ISampleSink sink in _sinks)
            {
                sink.Add(block, first, count);
            }

            _listener?.Add(block, first, count);
        }

        public void Skip(long count)
        {
            // New sinks begin with a frame. What is skipped before it, as after an electrode check, is no gap.
            if (Frames == 0)
            {
                return;
            }

            Frames += count;
            foreach (ISampleSink sink in _sinks)
            {
                sink.Skip(count);
            }

            _listener?.Skip(count);
        }
    }
}
