using System.Threading;
using EdgeEeg.Ads1299;
using EdgeEeg.Device.Flow;
using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Recording;
using EdgeEeg.Signal;

namespace EdgeEeg.Device.Api;

/// <summary>The card's recordings, the page's files and the live frames, sent in small pieces.</summary>
/// <remarks>A method that has sent its own reply returns null.</remarks>
internal sealed class Downloads(Controller device, Shelf shelf, int mostAtOnce)
{
    private const string BytesType = "application/octet-stream";
    private const int PieceFrames = 32;

    // Of the card's five handles, the signal loop needs two, and the shelf one.
    private const int HandlesForSending = 2;

    private readonly ICard _card = device.Board.Card;
    private readonly Turns _sending = new(HandlesForSending);
    private int _underWay;

    /// <summary>
    /// A name is small letters and one of three extensions, so nothing else on the card can be asked for.
    /// </summary>
    public void SendPage(IExchange exchange, string path)
    {
        string name = path == "/" ? "index.html" : Texts.Begins(path, "/") ? path.Substring(1) : "";
        string extension = name.TrimStart("abcdefghijklmnopqrstuvwxyz".ToCharArray());
        string? type = extension == ".html" ? "text/html"
            : extension == ".js" ? "text/javascript"
            : extension == ".css" ? "text/css" : null;
        byte[]? builtIn = type == null ? null : device.Board.BuiltIn(name);
        if (type == null || (builtIn == null && !_card.Exists(name)))
        {
            throw new Refusal(Refusal.NotFound, "There is no such page.");
        }

        if (exchange.Method != "GET")
        {
            throw Refusal.Method(exchange, "GET");
        }

        type += "; charset=utf-8";
        exchange.SetHeader(
            "Content-Security-Policy",
            "default-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'");
        if (builtIn == null)
        {
            SendFile(exchange, name, type);
            return;
        }

        exchange.Begin(200, type, builtIn.Length);
        exchange.Write(builtIn, 0, builtIn.Length);
    }

    public string? SendLive(IExchange exchange, int from)
    {
        LiveFrames live = device.Live
            ?? throw new Refusal(Refusal.Conflict, "The stock profile leaves out the live signal.");
        int next = live.Next, first = live.FirstKept(from < 0 ? 0 : from, next),
            count = LiveFrames.Between(first, next);
        exchange.SetHeader("First-Frame", first.ToString());
        exchange.SetHeader(
            "Full-Scale-Microvolts", (Samples.FullScaleMicrovolts * Frame.Scale(device.Settings.Board)).ToString());
        exchange.Begin(200, BytesType, count * Frame.Bytes);
        byte[] piece = new byte[PieceFrames * Frame.Bytes];
        for (int done = 0, frames; done < count; done += frames)
        {
            frames = live.Copy(first + done, count - done < PieceFrames ? count - done : PieceFrames, piece);
            exchange.Write(piece, 0, frames * Frame.Bytes);
        }

        return null;
    }

    public string Existing(string name) =>
        RecordingNames.IsRecording(name) && _card.Exists(name)
            ? name
            : throw new Refusal(Refusal.NotFound, "There is no such recording.");

    public string? SendRecording(IExchange exchange, string name)
    {
        // Later pieces of one download ask for no commit, since each costs the recorder a seek.
        if (IsOpen(name) && Texts.Begins(exchange.Header("Range") ?? "bytes=0-", "bytes=0-"))
        {
            device.Orders.Send(new Order(OrderKind.Commit));
        }

        SendFile(exchange, Existing(name), BytesType);
        return null;
    }

    private bool IsOpen(string name) => name == device.Recorder.Snapshot.FileName;

    private void SendFile(IExchange exchange, string name, string type)
    {
        try
        {
            if (Interlocked.Increment(ref _underWay) > mostAtOnce && type == BytesType)
            {
                throw new Refusal(Refusal.TooMany, "Too many downloads are under way; try again when one has ended.");
            }

            SendInTurn(exchange, name, type);
        }
        finally
        {
            Interlocked.Decrement(ref _underWay);
        }
    }

    private void SendInTurn(IExchange exchange, string name, string type)
    {
        long key = RecordingNames.Key(name);
        bool isClosed = key != RecordingNames.None && !IsOpen(name);
        FileReply? reply = null;
        _sending.Await();
        try
        {
            using (ICardFile file = _card.Open(name))
            {
                reply = new FileReply(exchange, file, type == BytesType ? name : null, shelf.Downloads);
                reply.Send(type);
            }

            if (key != RecordingNames.None && reply.NoteSent(key) && isClosed)
            {
                shelf.NoteDownloaded(key);
            }
        }
        finally
        {
            _sending.End();
            reply?.End();
        }
    }
}
