using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Events;
using EdgeEeg.Signal;

namespace EdgeEeg.Reports.Screen;

/// <param name="Title">Why it was chosen.</param>
/// <param name="FirstTick">Where it starts.</param>
/// <param name="Samples">For each channel, the wide signal.</param>
/// <param name="Causes">For each channel, the gravest cause in each tick.</param>
internal sealed record Excerpt(string Title, int FirstTick, int[][] Samples, EventKind[][] Causes);

/// <summary>Keeps the ten seconds with the most of each kind of trouble, and the cleanest.</summary>
internal sealed class Excerpts(ConnectedChannel[] channels)
{
    public const int Ticks = 10 * Tick.PerSecond;

    private static readonly (string Title, Func<EventKind, bool> Counts)[] Kinds =
    [
        ("Cleanest", cause => cause == EventKinds.None),
        ("Most eye activity", cause => cause == EventKinds.Eye),
        ("Most muscle", cause => cause == EventKinds.Muscle),
        ("Most pops", cause => cause == EventKinds.Pop),
    ];

    // The signal runs ahead of its settled marks.
    private readonly int[][] _blocks = new int[Ticks + Screening.HoldTicks][];
    private readonly EventKind[][] _causes =
        Array.ConvertAll(channels, _ => Enumerable.Repeat(EventKinds.None, Ticks).ToArray());
    private readonly (int Score, Excerpt? Excerpt)[] _best = new (int, Excerpt?)[Kinds.Length];
    private int _settled;

    public void Add(Tick tick) =>
        tick.Traces.CopyTo(_blocks[tick.Index % _blocks.Length] ??= new int[tick.Traces.Length], 0);

    public void Settle(int index, Screening screening)
    {
        for (int channel = 0; channel < channels.Length; channel++)
        {
            _causes[channel][index % Ticks] = screening.CauseOf(channels[channel].Index, index);
        }

        _settled = index + 1;
        if (_settled % Ticks == 0)
        {
            Compare(Ticks);
        }
    }

    /// <summary>A stretch that is chosen twice is given once.</summary>
    public Excerpt[] Complete()
    {
        Compare(_settled % Ticks);
        return [.. _best.Select(best => best.Excerpt).OfType<Excerpt>().GroupBy(excerpt => excerpt.FirstTick)
            .Select(same => same.First() with
        {
            Title = string.Join(
                "; ", same.Select((excerpt, index) => index == 0 ? excerpt.Title : excerpt.Title.ToLowerInvariant())),
        })];
    }

    private void Compare(int ticks)
    {
        int first = _settled - ticks;
        for (int kind = 0; kind < Kinds.Length; kind++)
        {
            int score = _causes.Sum(causes => causes.Take(ticks).Count(Kinds[kind].Counts));
            if (score > _best[kind].Score)
            {
                int[][] samples = Array.ConvertAll(channels, channel => Samples(channel.Index, first, ticks));
                EventKind[][] marks = Array.ConvertAll(_causes, causes => causes[..ticks]);
                _best[kind] = (score, new Excerpt(Kinds[kind].Title, first, samples, marks));
            }
        }
    }

    private int[] Samples(int input, int firstTick, int ticks) =>
    [
        .. from tick in Enumerable.Range(firstTick, ticks)
           from frame in Enumerable.Range(0, Tick.WideFrames)
           let block = _blocks[tick % _blocks.Length]
           select block[(frame * block.Length / Tick.WideFrames) + input],
    ];
}
