using EdgeEeg.Core.Analysis;
using EdgeEeg.Emulator.Storage;
using EdgeEeg.Tests.Core.Recordings;

namespace EdgeEeg.Tests.BoardLayer;

/// <summary>
/// Eight hours of a synthetic night through the board layer, on a card that takes 1 ms a sector. It keeps what a cut
/// before each sector would leave, for the first 20 s and for 20 s of the last minute, and is still recording.
/// </summary>
public abstract class CardNight : IDisposable
{
    public const string Earlier = "eeg-0001-01.bdf", Night = "eeg-0002-01.bdf";
    public const int Seconds = 8 * 3600;

    private const int WatchedSeconds = 20;

    private protected CardNight(Profile profile, int clusterKilobytes)
    {
        Profile = profile;
        Bench = new BoardBench(profile, new CardModel(new CardOptions { ClusterBytes = clusterKilobytes << 10 }));
        Bench.Boot().HoldButton().Run(2).HoldButton();
        EarlierBytes = Bench.Card.Get(Earlier);

        var cuts = new CardCuts(Bench.Card, () => Bench.Seconds);
        Bench.HoldButton();
        BeganSeconds = Bench.Seconds;
        Bench.Run(WatchedSeconds);
        cuts.IsOn = false;
        Bench.Run(Seconds - (2 * WatchedSeconds));
        cuts.IsOn = true;
        Bench.Run(WatchedSeconds);
        cuts.IsOn = false;
        Cuts = cuts.States;
        Status = Bench.Status;
        Stages = (string)Bench.Ask("GET", "hypnogram")["stages"];
        AtMorning = ((MemoryStore)Bench.Card.Store).Copy();
    }

    internal Profile Profile { get; }

    internal BoardBench Bench { get; }

    internal byte[] EarlierBytes { get; }

    internal double BeganSeconds { get; }

    internal List<CardState> Cuts { get; }

    internal System.Text.Json.Nodes.JsonNode Status { get; }

    internal string Stages { get; }

    internal MemoryStore AtMorning { get; }

    public void Dispose()
    {
        Bench.Dispose();
        GC.SuppressFinalize(this);
    }

    public sealed class FullOn4Kilobytes() : CardNight(Profile.Full, 4);

    public sealed class FullOn32Kilobytes() : CardNight(Profile.Full, 32);

    public sealed class StockOn4Kilobytes() : CardNight(Profile.Stock, 4);

    public sealed class StockOn32Kilobytes() : CardNight(Profile.Stock, 32);
}
