using System.Collections.Concurrent;
using EdgeEeg.Ads1299;
using EdgeEeg.Signal;
using EdgeEeg.Workbench.Kernels;

namespace EdgeEeg.Workbench.Replay;

/// <summary>Carries frames from the driver's thread to the analysis's, as the capture ring does on a board.</summary>
internal sealed class FramePipe : ISampleSink, IDisposable
{
    private const int Parcels = 8;
    private const int ParcelFrames = 30 * Samples.RateHz;

    private readonly BlockingCollection<Parcel> _empty = [];
    private readonly BlockingCollection<Parcel> _full = [];
    private readonly CancellationToken _abandoned;
    private Parcel _filling;

    public FramePipe(BoardProfile board, CancellationToken abandoned)
    {
        _abandoned = abandoned;
        _filling = new Parcel(board);
        for (int i = 1; i < Parcels; i++)
        {
            _empty.Add(new Parcel(board), abandoned);
        }
    }

    public void Add(SampleBlock block, int first, int count)
    {
        if (_filling.Frames + count > ParcelFrames)
        {
            Send();
        }

        byte[] from = ((FrameBlock)block).Bytes, to = _filling.Block.Bytes;
        Array.Copy(from, first * Frame.Bytes, to, _filling.Frames * Frame.Bytes, count * Frame.Bytes);
        _filling.Frames += count;
    }

    public void Skip(long count)
    {
        if (_filling.Frames > 0)
        {
            Send();
        }

        _filling.LostBefore += count;
    }

    /// <summary>The writer's last call.</summary>
    public void Close()
    {
        _full.Add(_filling);
        _full.CompleteAdding();
    }

    /// <summary>
    /// Passes everything on until the pipe is closed, and tells how many frames have been due so far.
    /// </summary>
    public void Drain(ISampleSink sink, Action<long> progress)
    {
        long due = 0;
        foreach (Parcel parcel in _full.GetConsumingEnumerable(_abandoned))
        {
            if (parcel.LostBefore > 0)
            {
                sink.Skip(parcel.LostBefore);
            }

            sink.Add(parcel.Block, 0, parcel.Frames);
            progress(due += parcel.LostBefore + parcel.Frames);
            (parcel.LostBefore, parcel.Frames) = (0, 0);
            _empty.Add(parcel, _abandoned);
        }
    }

    public void Dispose()
    {
        _empty.Dispose();
        _full.Dispose();
    }

    private void Send()
    {
        Parcel next = _empty.Take(_abandoned);
        _full.Add(_filling, _abandoned);
        _filling = next;
    }

    private sealed class Parcel(BoardProfile board)
    {
        public FrameBlock Block { get; } = new(new VectorKernels(), board, new byte[ParcelFrames * Frame.Bytes]);

        public long LostBefore { get; set; }

        public int Frames { get; set; }
    }
}
