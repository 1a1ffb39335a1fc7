using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Recording;

namespace EdgeEeg.Device.Api;

/// <summary>Answers requests, on any number of threads at once. See docs/http.md.</summary>
public sealed class Router
{
    public const int MostTargetCharacters = 200;
    public const int MostBodyBytes = 1024;

    private const string JsonType = "application/json; charset=utf-8";

    private readonly Controller _device;
    private readonly Shelf _shelf;
    private readonly Downloads _downloads;
    private readonly StreamReply? _stream;

    /// <param name="mostDownloads">Fewer than the server has threads, so that stalled downloads leave one free.</param>
    public Router(Controller device, int mostDownloads)
    {
        _device = device;
        _shelf = new Shelf(device);
        _downloads = new Downloads(device, _shelf, mostDownloads);
        _stream = device.Live == null ? null : new StreamReply(device, device.Live);
    }

    public void Handle(IExchange exchange)
    {
        exchange.SetHeader("Cache-Control", "no-store");
        exchange.SetHeader("X-Content-Type-Options", "nosniff");
        try
        {
            string? reply = Answer(exchange);
            if (reply != null)
            {
                exchange.Send(200, JsonType, reply);
            }
        }
        catch (Refusal refusal)
        {
            Refuse(exchange, refusal.Status, refusal.Message);
        }
        catch (CardException failure)
        {
            int status = failure.Fault == CardFault.InUse ? Refusal.Conflict : Refusal.Unavailable;
            Refuse(exchange, status, StatusReply.Sentence(failure.Message));
        }
    }

    private static void Refuse(IExchange exchange, int status, string sentence) =>
        exchange.Send(status, JsonType, new Json().Text("error", sentence).Finish());

    private static int NumberIn(string name) => Texts.Number(name) is long number and > 0 and <= int.MaxValue
        ? (int)number
        : throw new Refusal(Refusal.NotFound, "There is no such recording.");

    /// <returns>The JSON to send, or null if the reply has been sent.</returns>
    private string? Answer(IExchange exchange)
    {
        string target = exchange.Target;
        if (target.Length > MostTargetCharacters)
        {
            throw new Refusal(Refusal.TargetTooLong, "The address is longer than 200 characters.");
        }

        int mark = target.IndexOf('?');
        string path = mark < 0 ? target : target.Substring(0, mark);
        if (path != "/api" && !Texts.Begins(path, "/api/"))
        {
            _downloads.SendPage(exchange, path);
            return null;
        }

        Authorize(exchange);
        bool isFile = Texts.Begins(path, "/api/recordings/"), isResult = Texts.Begins(path, "/api/results/");
        string name = isFile || isResult ? path.Substring(path.IndexOf('/', "/api/".Length) + 1) : "";
        Route route = Routes.Find(
            exchange,
            isFile ? "recordings/{name}" : isResult ? "results/{number}" : path.Substring(path.Length > 4 ? 5 : 4));
        string body = exchange.ReadBody(MostBodyBytes)
            ?? throw new Refusal(Refusal.TooLarge, "The body is longer than 1024 bytes.");
        var query = new Query(mark < 0 ? "" : target.Substring(mark + 1));
        Order? order = OrderFor(route, body, query);
        if (order != null)
        {
            Give(order);
        }

        return route == Route.Mark
            ? ResultReplies.Marker(order!.Marker!, order.Number)
            : Reply(route, exchange, query, name);
    }

    private void Authorize(IExchange exchange)
    {
        if (!_device.Token.IsSet)
        {
            // The client's token may well be right, so it is not told to give another.
            throw new Refusal(
                Refusal.Unavailable,
                "The device cannot read its token: " + _device.Token.Fault.Explain()
                + ". Nothing is saved until then.");
        }

        string offered = exchange.Header("Authorization") ?? "";
        if (!Texts.Begins(offered.ToLower(), "bearer ") || !_device.Token.Matches(offered.Substring(7).Trim(' ')))
        {
            exchange.SetHeader("WWW-Authenticate", "Bearer");
            string where = _device.Token.Notice ?? "It is in token.txt on the device's card.";
            throw new Refusal(Refusal.Unauthorized, "The token is missing or wrong. " + where);
        }
    }

    /// <summary>What a request asks the device to do, or null if it only asks.</summary>
    private Order? OrderFor(Route route, string body, Query query) => route switch
    {
        Route.Start => Orders.Start(body, _device.Choices),
        Route.Stop => new Order(OrderKind.Stop) { Id = query.Id },
        Route.KeepAlive => Orders.KeepAlive(body),
        Route.Choose => Orders.Choose(body, _device),
        Route.SetClock => Orders.SetClock(body),
        Route.CheckImpedance => new Order(OrderKind.CheckImpedance),
        Route.Mark => Orders.Mark(body),
        _ => null,
    };

    private void Give(Order order)
    {
        order.Stamp = _device.Board.Clock.Microseconds;
        if (!_device.Orders.Send(order))
        {
            throw new Refusal(Refusal.Unavailable, "The device is busy; look at the status, and try again.");
        }

        if (order.Failure != null)
        {
            throw order.Failure;
        }

        if (order.Reason != null)
        {
            throw new Refusal(Refusal.Conflict, order.Reason);
        }
    }

    private string? Reply(Route route, IExchange exchange, Query query, string name) => route switch
    {
        Route.Layout => Descriptions.Layout(_device),
        Route.EventKinds => Descriptions.KindsOfEvent(),
        Route.Settings or Route.Choose => Replies.Settings(_device),
        Route.Impedance or Route.CheckImpedance => Replies.Impedance(_device),
        Route.Markers or Route.Hypnogram or Route.Statistics or Route.Tasks =>
            _shelf.Read(route, query.Number, query.From),
        Route.Events => Replies.Events(_device.Events, _device.Settings.Board.Layout, query.From),
        Route.Screening => ScreeningReply.Of(_device),
        Route.Stream when _stream != null => _stream.Send(exchange, query.From),
        Route.Live or Route.Stream => _downloads.SendLive(exchange, query.From),
        Route.Recordings => _shelf.Files(query.From),
        Route.Download => _downloads.SendRecording(exchange, name),
        Route.List => _shelf.List(query.From),
        Route.Result => _shelf.Result(NumberIn(name)),
        Route.Delete or Route.DeleteResult => Delete(name, isWhole: route == Route.DeleteResult, query.Id),
        _ => StatusReply.Of(_device),
    };

    /// <summary>In a turn of its own, so that no request is reading the results that go with the last part.</summary>
    private string Delete(string name, bool isWhole, int id)
    {
        int number = isWhole
            ? NumberIn(name)
            : RecordingNames.RecordingOf(RecordingNames.Key(_downloads.Existing(name)));
        _shelf.RequireNoDownload(number);
        return _shelf.InTurn(() =>
        {
            if (isWhole || id > 0)
            {
                _shelf.Require(number, id);
            }

            Give(new Order(OrderKind.Delete) { Number = number, Text = isWhole ? "" : name });
            return (isWhole ? new Json().Number("deleted", number) : new Json().Text("deleted", name)).Finish();
        });
    }
}
