using System;
using EdgeEeg.Ads1299;
using EdgeEeg.Device.Archive;
using EdgeEeg.Device.Flow;
using EdgeEeg.Signal;

namespace EdgeEeg.Device.Api;

/// <summary>The live frames for a client that wants every one, after a head that places them in time.</summary>
/// <remarks>
/// It is asked for five times a second, so the head is binary: the interpreter encodes text letter by letter.
/// </remarks>
internal sealed class StreamReply
{
    private const int MostFrames = 2 * Samples.RateHz, PieceFrames = 25;

    // The oldest slots are not offered, since the next step would overwrite them while they are sent.
    private const int SpareFrames = 48;

    // A step and a half. Waiting for the step saves the client from asking in vain.
    private const int LongestWaitMilliseconds = 300, PauseMilliseconds = 10;

    private readonly Controller _device;
    private readonly LiveFrames _live;
    private readonly long _boot;

    public StreamReply(Controller device, LiveFrames live)
    {
        _device = device;
        _live = live;
        byte[] lot = new byte[4];
        device.Board.Random.Fill(lot);
        _boot = BitConverter.ToInt32(lot, 0) & int.MaxValue;
    }

    /// <param name="from">Negative for the head alone.</param>
    /// <returns>Null, since the reply has been sent.</returns>
    public string? Send(IExchange exchange, int from)
    {
        LiveFrames live = _live;
        for (int waited = 0; live.Next == from && waited < LongestWaitMilliseconds; waited += PauseMilliseconds)
        {
            Pause.For(PauseMilliseconds);
        }

        int next = live.Next, first = from < 0 ? next : live.FirstKept(from, next, live.Capacity - SpareFrames);
        int count = LiveFrames.Between(first, next);
        count = count < MostFrames ? count : MostFrames;
        long[] head = Head(first);
        byte[] piece = new byte[PieceFrames * Frame.Bytes];
        for (int index = 0; index < head.Length; index++)
        {
            Array.Copy(BitConverter.GetBytes(head[index]), 0, piece, index * sizeof(long), sizeof(long));
        }

        exchange.Begin(200, "application/octet-stream", (head.Length * sizeof(long)) + (count * Frame.Bytes));
        exchange.Write(piece, 0, head.Length * sizeof(long));
        for (int done = 0, frames; done < count; done += frames)
        {
            frames = live.Copy(first + done, count - done < PieceFrames ? count - done : PieceFrames, piece);
            exchange.Write(piece, 0, frames * Frame.Bytes);
        }

        return null;
    }

    /// <summary>In the order of docs/http.md. More may be added at the end.</summary>
    private long[] Head(int first)
    {
        const int Count = 18;
        Controller device = _device;
        SamplePipeline pipeline = device.Pipeline;
        int origin = pipeline.FirstFrame;
        Results results = device.Results;
        long now = device.Board.Clock.Microseconds, stamp = _live.LatestStamp(now, out int stamped);
        return
        [
            Count, _boot, first, Samples.FullScaleMicrovolts * Frame.Scale(device.Settings.Board),
            now, stamped, stamp, (device.Board.FrameClock.Period * 1000) >> 16,
            pipeline.KeepsTime ? 1 : 0, device.Impedance.Meter == null ? 0 : 1,
            results.Run, pipeline.Time.RecordMicroseconds, results.EarlierMilliseconds, results.EarlierEpochs,
            results.Epochs, results.Markers, device.Events.Next,

            // If it has moved meanwhile, the rest may be another analysis's.
            origin == pipeline.FirstFrame ? origin : -1,
        ];
    }
}
