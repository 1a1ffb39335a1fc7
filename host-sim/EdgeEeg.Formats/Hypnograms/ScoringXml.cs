using System.Text;
using System.Xml;
using EdgeEeg.Formats.Text;

namespace EdgeEeg.Formats.Hypnograms;

/// <summary>Streams the XML of Compumedics Profusion and of the NSRR, which fix their own numbering.</summary>
internal sealed class ScoringXml(string path, HypnogramReadOptions options, Action<string> warn)
{
    private const int MostDepth = 32, MostCharacters = 64 << 20;

    private static readonly string[] Fields = ["EventType", "EventConcept", "Name", "Start", "Duration", "ClockTime"];

    private readonly Dictionary<string, string> _event = [];
    private readonly List<ScoringRow> _listed = [], _timed = [];
    private readonly List<Marker> _markers = [];
    private double? _epochSeconds;
    private ScoringTime? _start;

    public static bool Matches(string path)
    {
        using StreamReader text = Open(path);
        return text.Peek() == '<';
    }

    public Scoring Read(Recording? scored)
    {
        try
        {
            ReadElements();
        }
        catch (XmlException error)
        {
            throw new InputException(
                path, "is XML that is damaged, too large or has a DTD"
                + (error.LineNumber > 0 ? $", in line {error.LineNumber}" : "") + "; export it again", error);
        }

        List<ScoringRow> rows = _timed.Count > 0 ? _timed : _listed;
        if (rows.Count == 0)
        {
            throw new InputException(path, "has no sleep stages as Profusion or the NSRR write them; export those");
        }

        // Both write 3 for S3 and for N3, so only a 4 shows that deep sleep was divided.
        var numbers = StageNumbers.Parse(
            rows.Exists(row => row.Text == "4") ? "rk" : "0=W,1=N1,2=N2,3=N3,5=R,6=?,7=?,8=?,9=?,-1=?");
        ScoredStage[] stages = new StageCodes(path, numbers, warn).Of(rows);
        double epoch = _epochSeconds ?? options.EpochSeconds ?? Hypnogram.EpochSeconds;
        StageSpan[] spans = [.. rows.Select((row, i) => new StageSpan(
            row.Onset?.Seconds ?? (i * epoch), row.DurationSeconds is > 0 and double own ? own : epoch, stages[i]))];
        var (by, late) = new ScoringClock(
            path, scored, spans.Min(span => span.OnsetSeconds), spans.Max(span => span.EndSeconds), warn)
            .PlaceStart(_start);
        return new Scoring(spans, _markers, by == AlignedBy.Elapsed && rows == _listed ? AlignedBy.Order : by, late);
    }

    /// <summary>At the first character that is not blank.</summary>
    private static StreamReader Open(string path)
    {
        var text = new StreamReader(InputFile.Open(path), Encoding.UTF8, detectEncodingFromByteOrderMarks: true);
        while (text.Peek() is ' ' or '\t' or '\r' or '\n')
        {
            text.Read();
        }

        return text;
    }

    private void ReadElements()
    {
        using StreamReader text = Open(path);
        using var xml = XmlReader.Create(text, new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            MaxCharactersInDocument = MostCharacters,
        });
        var value = new StringBuilder();
        while (xml.Read())
        {
            if (xml.Depth > MostDepth || _listed.Count + _timed.Count + _markers.Count > Limits.Markers)
            {
                throw new InputException(
                    path, $"has more than the limit of {Limits.Markers} events or {MostDepth} levels; export fewer");
            }

            if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                value.Append(xml.Value);
            }
            else if (xml.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                if (xml.NodeType == XmlNodeType.EndElement || xml.IsEmptyElement)
                {
                    bool isListed = xml is { LocalName: "SleepStage", Depth: <= 2 };
                    Take(xml.LocalName, value.ToString().Trim(), isListed, ((IXmlLineInfo)xml).LineNumber);
                }

                value.Clear();
            }
        }
    }

    private void Take(string element, string value, bool isListedStage, int line)
    {
        if (isListedStage)
        {
            _listed.Add(new ScoringRow(line, value));
        }
        else if (element == "EpochLength")
        {
            _epochSeconds = Numbers.Parse(value) is > 0 and <= 300 and double seconds
                ? seconds
                : throw new InputException(path, $"has the epoch length {FileText.Quote(value)}; export it again");
        }
        else if (element == "ScoredEvent")
        {
            TakeEvent(line);
            _event.Clear();
        }
        else if (element == "ScoredEventSettings")
        {
            _event.Clear();
        }
        else if (Fields.Contains(element))
        {
            _event[element] = value;
        }
    }

    private void TakeEvent(int line)
    {
        string Field(string name) => _event.GetValueOrDefault(name, "");

        // The NSRR writes its own name, a bar, and the recorder's name or the stage's number.
        string[] names = _event.GetValueOrDefault("EventConcept", Field("Name")).Split('|');
        if (names[0] == "Recording Start Time")
        {
            // Its date is a placeholder.
            _start = ScoringTime.Parse(Field("ClockTime")) is { MayBeClock: true } time
                ? new ScoringTime(time.Seconds, TimeKind.Clock)
                : null;
            return;
        }

        double onset = Numbers.Parse(Field("Start")) is >= -Limits.Seconds and <= Limits.Seconds and double seconds
            ? seconds
            : throw new InputException(path, $"has an event without a start in line {line}; export it again");
        double duration = Math.Clamp(Numbers.Parse(Field("Duration")) ?? 0, 0, Limits.Seconds);
        if (Field("EventType").StartsWith("Stages", StringComparison.OrdinalIgnoreCase))
        {
            _timed.Add(new ScoringRow(line, names[^1], new ScoringTime(onset, TimeKind.Elapsed), null, duration));
        }
        else if (names[0].Length > 0)
        {
            _markers.Add(new Marker(onset, duration, names[0]));
        }
    }
}
