using System.Text;
using System.Text.RegularExpressions;

namespace EdgeEeg.Workbench.Ward;

/// <summary>All beds, as their messages tell of them. What cannot be used is counted. Any thread may call.</summary>
internal sealed partial class Beds(TimeProvider clock)
{
    public const int MostBeds = 2000;
    public const int MostNameCharacters = 64;

    private const int MostQuotedCharacters = 100;

    private readonly Lock _gate = new();
    private readonly Dictionary<string, Bed> _beds = [];
    private readonly SortedList<string, Bed> _byName = new(StringComparer.Ordinal);
    private readonly SortedDictionary<string, IgnoredCount> _ignored = new(StringComparer.Ordinal);
    private long _taken;
    private string? _brokerTrouble = "The ward has not reached its broker yet.";

    /// <summary>The topics that a ward subscribes to.</summary>
    public static string[] Topics => ["edgeeeg/+/status", "edgeeeg/+/online"];

    /// <param name="isRetained">The broker had stored it before the ward subscribed.</param>
    /// <returns>False if the message was ignored.</returns>
    public bool Take(string topic, ReadOnlySpan<byte> payload, bool isRetained)
    {
        lock (_gate)
        {
            string? fault =
                topic.Split('/') is not ["edgeeeg", { Length: > 0 and <= MostNameCharacters } name, var kind]
                || kind is not ("status" or "online") ? "with an unknown topic"
                : payload.Length > BedStatus.MostBytes ? "oversized"
                : payload.IsEmpty ? Forget(name, kind)
                : kind == "status" ? TakeStatus(name, payload, isRetained)
                : TakeOnline(name, payload, isRetained);
            if (fault != null)
            {
                Ignore(fault, topic);
                return false;
            }

            _taken++;
            return true;
        }
    }

    /// <param name="reason">One of a few fixed phrases that follow a count.</param>
    public void Ignore(string reason, string sender)
    {
        lock (_gate)
        {
            long count = _ignored.GetValueOrDefault(reason)?.Count ?? 0;
            _ignored[reason] = new(reason, count + 1, sender[..Math.Min(sender.Length, MostQuotedCharacters)]);
        }
    }

    public void BrokerIsThere()
    {
        lock (_gate)
        {
            _brokerTrouble = null;
        }
    }

    public void BrokerIsLost(string why)
    {
        lock (_gate)
        {
            _brokerTrouble = why;
            foreach (Bed bed in _beds.Values)
            {
                bed.LoseTouch();
            }
        }
    }

    public MessageCounts Counts()
    {
        lock (_gate)
        {
            return new MessageCounts(_taken, [.. _ignored.Values]);
        }
    }

    public WardView View()
    {
        lock (_gate)
        {
            var now = Moment.Now(clock);
            IEnumerable<BedView> beds = _byName.Values.Select(bed => new BedView(bed, _brokerTrouble == null, now));
            return new WardView(
                _brokerTrouble, _beds.Count == MostBeds, Counts(), [.. beds.OrderBy(bed => bed.Condition)]);
        }
    }

    /// <summary>Puts bed-2 before bed-10.</summary>
    private static string SortKey(string name) =>
        $"{Number().Replace(name.ToUpperInvariant(), digits => digits.Value.PadLeft(MostNameCharacters, '0'))}\0{name}";

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();

    private string? TakeStatus(string name, ReadOnlySpan<byte> payload, bool isRetained) =>
        BedStatus.Parse(payload) is { } status
            ? Tell(name, bed => bed.Take(status, isRetained, Moment.Now(clock)))
            : "malformed";

    private string? TakeOnline(string name, ReadOnlySpan<byte> payload, bool isRetained) =>
        bool.TryParse(Encoding.UTF8.GetString(payload), out bool isOnline)
            ? Tell(name, bed => bed.TakeOnline(isOnline, isRetained))
            : "malformed";

    private string? Tell(string name, Action<Bed> news)
    {
        if (!_beds.TryGetValue(name, out Bed? bed))
        {
            if (_beds.Count == MostBeds)
            {
                return "from too many beds";
            }

            _beds[name] = _byName[SortKey(name)] = bed = new Bed(name);
        }

        news(bed);
        return null;
    }

    /// <summary>An empty message clears what a broker retains. That retires a bed, but none that reports.</summary>
    private string? Forget(string name, string kind)
    {
        if (_beds.TryGetValue(name, out Bed? bed))
        {
            if (bed.Silence(Moment.Now(clock)) == null)
            {
                return "malformed";
            }

            if (kind == "status" || bed.Status == null)
            {
                _beds.Remove(name);
                _byName.Remove(SortKey(name));
            }
        }

        return null;
    }
}
