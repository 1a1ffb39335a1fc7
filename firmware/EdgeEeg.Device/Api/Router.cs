using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Tasks;
using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Recording;

namespace EdgeEeg.Device.Api;

/// <summary>Answers requests, on any number of threads at once. See docs/http.md.</summary>
/// <param name="mostDownloads">Fewer than the server has threads, so that stalled downloads leave one free.</param>
public sealed class Router(Controller device, int mostDownloads)
{
    public const int MostTargetCharacters = 200;
    public const int MostBodyBytes = 1024;

    private const string JsonType = "application/json; charset=utf-8";
    private const long EarliestUnixMilliseconds = 473_472_000_000, LatestUnixMilliseconds = 3_629_000_000_000;
    private const int LongestAgeMilliseconds = 3_600_000;

    private readonly Downloads _downloads = new(device, mostDownloads);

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

    /// <summary>The value of the query's "from", or -1.</summary>
    private static int From(string query)
    {
        int at = query.IndexOf("&from=");
        long from = at < 0 ? -1 : Texts.Number(query.Substring(at + 6).Split('&')[0]);
        return at < 0 || from is >= 0 and <= int.MaxValue
            ? (int)from
            : throw new Refusal(Refusal.BadRequest, "from must be a whole number, 0 or more.");
    }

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
        string? name = Texts.Begins(path, "/api/recordings/") ? path.Substring(16) : null;
        Route route =
            Routes.Find(exchange, name != null ? "recordings/{name}" : path.Substring(path.Length > 4 ? 5 : 4));
        string body = exchange.ReadBody(MostBodyBytes)
            ?? throw new Refusal(Refusal.TooLarge, "The body is longer than 1024 bytes.");
        int from = mark < 0 ? -1 : From("&" + target.Substring(mark + 1));
        Order? order = OrderFor(route, body, name ?? "");
        if (order != null)
        {
            Give(order);
        }

        return route == Route.Mark ? Replies.OwnMarker(order!) : Reply(route, exchange, from, name ?? "");
    }

    private void Authorize(IExchange exchange)
    {
        if (!device.Token.IsSet)
        {
            // The client's token may well be right, so it is not told to give another.
            throw new Refusal(
                Refusal.Unavailable,
                "The device cannot read its token: " + device.Token.Fault.Explain() + ". Nothing is saved until then.");
        }

        string offered = exchange.Header("Authorization") ?? "";
        if (!Texts.Begins(offered.ToLower(), "bearer ") || !device.Token.Matches(offered.Substring(7).Trim(' ')))
        {
            exchange.SetHeader("WWW-Authenticate", "Bearer");
            string where = device.Token.Notice ?? "It is in token.txt on the device's card.";
            throw new Refusal(Refusal.Unauthorized, "The token is missing or wrong. " + where);
        }
    }

    /// <summary>What a request asks the device to do, or null if it only asks.</summary>
    private Order? OrderFor(Route route, string body, string name) => route switch
    {
        Route.Start => Start(new JsonFields(body, ["mode", "baseline_s"])),
        Route.Stop => new Order(OrderKind.Stop),
        Route.Choose => Choose(new JsonFields(body, ["mode", "mains", "gain", "sleep_model"])),
        Route.SetClock => SetClock(new JsonFields(body, ["unix_ms", "utc_offset_min"])),
        Route.CheckImpedance => new Order(OrderKind.CheckImpedance),
        Route.Mark => Mark(new JsonFields(body, ["text", "ago_ms", "duration_ms", "task"])),
        Route.Delete => new Order(OrderKind.Delete) { Text = _downloads.Existing(name) },
        _ => null,
    };

    private void Give(Order order)
    {
        order.Stamp = device.Board.Clock.Microseconds;
        if (!device.Orders.Send(order))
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

    private string? Reply(Route route, IExchange exchange, int from, string name) => route switch
    {
        Route.Layout => Descriptions.Layout(device),
        Route.EventKinds => Descriptions.KindsOfEvent(),
        Route.Settings or Route.Choose => Replies.Settings(device),
        Route.Impedance or Route.CheckImpedance => Replies.Impedance(device),
        Route.Markers => Replies.Markers(device.Results, from),
        Route.Hypnogram => Replies.Hypnogram(device.Results, from),
        Route.Statistics => Replies.Statistics(device.Results.Statistics),
        Route.Events => Replies.Events(device.Events, device.Settings.Board.Layout, from),
        Route.Screening => ScreeningReply.Of(device),
        Route.Tasks => Replies.Tasks(device.Results.Tasks, device.Settings.Board.Layout),
        Route.Live => _downloads.SendLive(exchange, from),
        Route.Recordings => _downloads.List(from),
        Route.Download => _downloads.SendRecording(exchange, name),
        Route.Delete => new Json().Text("deleted", name).Finish(),
        _ => StatusReply.Of(device),
    };

    private AnalysisMode Mode(JsonFields fields) =>
        Words.ModeCalled(fields.Choice("mode", Words.Modes, Words.Of(device.Choices.Mode)));

    private Order Start(JsonFields fields) => new(OrderKind.Start)
    {
        Mode = Mode(fields),
        BaselineSeconds = (int)fields.Number("baseline_s", Baseline.ShortestSeconds, 600, Baseline.DefaultSeconds),
    };

    private Order Choose(JsonFields fields)
    {
        fields.RequireUnchanged("gain", device.Settings.Board.Gain.ToString());
        fields.RequireUnchanged("sleep_model", device.Analysis.SleepModel.Id);
        string mains = fields.Choice("mains", Words.MainsChoices, Words.Of(device.Choices.Mains));
        return new Order(OrderKind.Choose) { Mode = Mode(fields), Mains = Words.MainsCalled(mains) };
    }

    private static Order SetClock(JsonFields fields) => new(OrderKind.SetClock)
    {
        Milliseconds = fields.Number("unix_ms", EarliestUnixMilliseconds, LatestUnixMilliseconds),
        UtcOffsetMinutes = (int)fields.Number("utc_offset_min", -720, 840, 0),
    };

    private static Order Mark(JsonFields fields)
    {
        string text = (fields.Text("text") ?? "").Trim(' ');
        return text.Length == 0 || Texts.Utf8Length(text) > Recorder.MostMarkerBytes
            ? throw new Refusal(Refusal.BadRequest, "A marker needs a text of 1 to 120 bytes.")
            : new Order(OrderKind.Mark)
            {
                Text = text,
                Milliseconds = fields.Number("ago_ms", 0, LongestAgeMilliseconds, 0),
                DurationMilliseconds = (int)fields.Number("duration_ms", 0, LongestAgeMilliseconds, 0),
                Task = TaskOf(fields),
            };
    }

    private static int TaskOf(JsonFields fields)
    {
        string[] tasks = Words.Tasks, words = new string[tasks.Length + 2];
        words[0] = "same";
        words[1] = "none";
        for (int task = 0; task < tasks.Length; task++)
        {
            words[task + 2] = tasks[task];
        }

        string word = fields.Choice("task", words, "same");
        return word == "same" ? Order.SameTask : word == "none" ? TaskPowers.None : Texts.IndexIn(tasks, word);
    }
}
