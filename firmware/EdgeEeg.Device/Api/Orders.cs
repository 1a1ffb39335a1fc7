using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Tasks;
using EdgeEeg.Device.Archive;
using EdgeEeg.Device.Recording;

namespace EdgeEeg.Device.Api;

/// <summary>Makes orders of requests' bodies, or refuses them.</summary>
internal static class Orders
{
    private const long EarliestUnixMilliseconds = 473_472_000_000, LatestUnixMilliseconds = 3_629_000_000_000;
    private const int LongestAgeMilliseconds = 3_600_000;
    private const int LeastPatienceSeconds = 10, MostPatienceSeconds = 600;

    public static Order Start(string body, Choices choices)
    {
        var fields = new JsonFields(body, ["mode", "baseline_s", "subject", "abandon_after_s"]);
        var order = new Order(OrderKind.Start)
        {
            Mode = Mode(fields, choices),
            BaselineSeconds = (int)fields.Number("baseline_s", Baseline.ShortestSeconds, 600, Baseline.DefaultSeconds),
            Text = (fields.Text("subject") ?? "").Trim(' '),
            DurationMilliseconds =
                1000 * Optional(fields, "abandon_after_s", LeastPatienceSeconds, MostPatienceSeconds, 0),
        };
        Require(Texts.Utf8Length(order.Text) <= Summary.MostNameBytes, "A subject code has at most 32 bytes.");
        Require(
            order.DurationMilliseconds == 0 || order.Mode == AnalysisMode.Task,
            "abandon_after_s is for a test, whose mode is task.");
        return order;
    }

    public static Order KeepAlive(string body) =>
        new(OrderKind.KeepAlive) { Id = (int)new JsonFields(body, ["id"]).Number("id", 1, int.MaxValue) };

    public static Order Choose(string body, Controller device)
    {
        var fields = new JsonFields(body, ["mode", "mains", "gain", "sleep_model"]);
        fields.RequireUnchanged("gain", device.Settings.Board.Gain.ToString());
        fields.RequireUnchanged("sleep_model", device.Analysis.SleepModel.Id);
        string mains = fields.Choice("mains", Words.MainsChoices, Words.Of(device.Choices.Mains));
        return new Order(OrderKind.Choose) { Mode = Mode(fields, device.Choices), Mains = Words.MainsCalled(mains) };
    }

    public static Order SetClock(string body)
    {
        var fields = new JsonFields(body, ["unix_ms", "utc_offset_min"]);
        return new Order(OrderKind.SetClock)
        {
            Milliseconds = fields.Number("unix_ms", EarliestUnixMilliseconds, LatestUnixMilliseconds),
            UtcOffsetMinutes = (int)fields.Number("utc_offset_min", -720, 840, 0),
        };
    }

    public static Order Mark(string body)
    {
        var fields = new JsonFields(
            body, ["text", "ago_ms", "duration_ms", "task", "id", "sequence", "answer", "right", "answer_ms", "test"]);
        string text = (fields.Text("text") ?? "").Trim(' ');
        Require(
            text.Length > 0 && Texts.Utf8Length(text) <= Recorder.MostMarkerBytes,
            "A marker needs a text of 1 to 120 bytes.");
        var order = new Order(OrderKind.Mark)
        {
            Text = text,
            Milliseconds = fields.Number("ago_ms", 0, LongestAgeMilliseconds, 0),
            DurationMilliseconds = (int)fields.Number("duration_ms", 0, LongestAgeMilliseconds, 0),
            Task = TaskOf(fields),
            Id = Optional(fields, "id", 1, int.MaxValue, 0),
            Number = Optional(fields, "sequence", 1, int.MaxValue, 0),
            TestNews = fields.Text("test") == null ? null : fields.Choice("test", ["paused", "done"], ""),
            Marker = new KeptMarker
            {
                Answer = Place(fields, "answer", Words.Answers),
                Right = Place(fields, "right", ["yes", "no"]),
                AnswerTime = Optional(fields, "answer_ms", 0, LongestAgeMilliseconds, Summary.Unknown),
            },
        };
        Require(order.Number == 0 || order.Id != 0, "sequence needs the id of the recording.");
        return order;
    }

    private static void Require(bool holds, string sentence)
    {
        if (!holds)
        {
            throw new Refusal(Refusal.BadRequest, sentence);
        }
    }

    private static int Optional(JsonFields fields, string name, int least, int most, int absent) =>
        fields.Text(name) == null ? absent : (int)fields.Number(name, least, most);

    private static int Place(JsonFields fields, string name, string[] words) =>
        fields.Text(name) == null ? Summary.Unknown : Texts.IndexIn(words, fields.Choice(name, words, ""));

    private static AnalysisMode Mode(JsonFields fields, Choices choices) =>
        Words.ModeCalled(fields.Choice("mode", Words.Modes, Words.Of(choices.Mode)));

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
