using EdgeEeg.Signal;
using static System.FormattableString;

namespace EdgeEeg.Workbench.Feed;

/// <summary>The inputs of a further board, for EEG channels that the first one has no room for.</summary>
/// <param name="Layout">Each input is named for the place of its channel, by which the detectors go.</param>
/// <param name="Inputs">First its own channels, then some of the first board's again.</param>
/// <param name="OwnCount">How many are its own. Only those are reported.</param>
public sealed record BoardPlan(ChannelLayout Layout, IReadOnlyList<MappedChannel> Inputs, int OwnCount)
{
    /// <summary>Every board has so many of <see cref="Context"/>, and more where it has room.</summary>
    private const int LeastContext = 5;

    /// <summary>
    /// The first board's inputs, the most telling first. A blink leads at the poles and a glance at F7 or F8, and the
    /// back of the head shows how wide the person's own waves are.
    /// </summary>
    private static readonly string[] Context = "Fp1 Fp2 F7 F8 O1 O2 C3 C4 F3 F4 P3 P4 T3 T4 T5 T6".Split(' ');

    /// <summary>As few as will do. Neighbours on the head share a board, since a bridge shows only on one.</summary>
    public static BoardPlan[] For(RecordingFeed first)
    {
        MappedChannel[] waiting =
        [
            .. first.LeftOut.Select(channel => channel.Waiting).OfType<MappedChannel>()
                .OrderBy(channel => channel.Place?.Row ?? int.MaxValue).ThenBy(channel => channel.Place?.Column),
        ];
        MappedChannel[] context =
        [
            .. Context.Select(first.Layout.Find).Where(input => input >= 0).Select(input => first.Mapping[input])
                .OfType<MappedChannel>().Where(channel => channel.Place != null),
        ];
        return
        [
            .. from own in waiting.Chunk(ChannelLayout.MostInputs - Math.Min(context.Length, LeastContext))
               let inputs = own.Concat(context).Take(ChannelLayout.MostInputs).ToArray()
               select new BoardPlan(LayoutOf(inputs), inputs, own.Length),
        ];
    }

    /// <summary>A layout takes a place twice only under two references, so a repeat gets its input's number.</summary>
    private static ChannelLayout LayoutOf(MappedChannel[] inputs) => ChannelLayout.Parse(string.Join(
        ' ',
        inputs.Select((channel, input) => channel.Place is not { } place ? Invariant($"In{input + 1}:eeg")
            : inputs.Take(input).Any(earlier => place.IsSameAs(earlier.Place)) ? Invariant($"{place.Name}-{input + 1}")
            : place.Name)));
}
