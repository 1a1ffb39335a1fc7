using EdgeEeg.Emulator.Storage;

namespace EdgeEeg.Tests.Core.Recordings;

/// <summary>
/// Keeps what a card in memory holds before each sector that is written: what a power cut, a reset or pulling the card
/// would leave there. Sectors in a row that leave the same share a state.
/// </summary>
internal sealed class CardCuts
{
    public CardCuts(CardModel card, Func<double> seconds)
    {
        var store = (MemoryStore)card.Store;
        long seenChanges = -1;
        card.BeforeWrite += () =>
        {
            if (!IsOn)
            {
                return;
            }

            if (seenChanges != store.Changes)
            {
                seenChanges = store.Changes;
                States.Add(new CardState(store.Copy()));
            }

            States[^1].Sectors++;
            States[^1].LastSeconds = seconds();
        };
    }

    public bool IsOn { get; set; } = true;

    public List<CardState> States { get; } = [];
}

internal sealed record CardState(MemoryStore Store)
{
    /// <summary>How many cuts leave it.</summary>
    public int Sectors { get; set; }

    /// <summary>The time of the latest of them, which loses most.</summary>
    public double LastSeconds { get; set; }
}
