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
    private readonly ISampleSink? _live;
    private readonly FanOut _fanOut = new();
    private ISampleSink _inlet;

    public SamplePipeline(FrameClock frameClock, ISampleSink? live)
    {
        _live = live;
        _inlet = _fanOut;
        Time = new Timekeeper(frameClock, _fanOut);
    }

    public Timekeeper Time { get; }

    /// <summary>One more peer for every later connection, such as a simulator's own analysis.</summary>
    public ISampleSink? Listener { get; set; }

    /// <summary>Replaces the sinks, which are served in this order.</summary>
    public void Connect(ISampleSink[] sinks)
    {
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
        _live?.Add(block, first, count);
        _inlet.Add(block, first, count);
    }

    public void Skip(long count)
    {
        _live?.Skip(count);
        _inlet.Skip(count);
    }

    private sealed class FanOut : ISampleSink
    {
        private ISampleSink[] _sinks = new ISampleSink[0];
        private ISampleSink? _listener;
        private bool _hasBegun;

        public void Connect(ISampleSink[] sinks, ISampleSink? listener)
        {
            _sinks = sinks;
            _listener = listener;
            _hasBegun = false;
        }

        public void Add(SampleBlock block, int first, int count)
        {
            _hasBegun = true;
            foreach (ISampleSink sink in _sinks)
            {
                sink.Add(block, first, count);
            }

            _listener?.Add(block, first, count);
        }

        public void Skip(long count)
        {
            // New sinks begin with a frame. What is skipped before it, as after an electrode check, is no gap.
            if (!_hasBegun)
            {
                return;
            }

            foreach (ISampleSink sink in _sinks)
            {
                sink.Skip(count);
            }

            _listener?.Skip(count);
        }
    }
}
