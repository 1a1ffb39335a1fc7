namespace EdgeEeg.Formats.Headsets;

/// <summary>The columns that BrainFlow writes for a board. The last two are always the time and the marker.</summary>
/// <param name="Name">For people.</param>
/// <param name="Width">The number of columns.</param>
/// <param name="RateHz">Its usual rate.</param>
/// <param name="Channels">The number of EEG columns, which stand together.</param>
/// <param name="Electrodes">Their names with spaces between, where the board fixes them.</param>
internal sealed record BrainFlowBoard(string Name, int Width, double RateHz, int Channels, string Electrodes = "")
{
    private const string Muse = "TP9 AF7 AF8 TP10", BrainBit = "T3 T4 O1 O2";

    /// <summary>After the board descriptions in BrainFlow's brainflow_boards.cpp.</summary>
    public static IReadOnlyList<BrainFlowBoard> All { get; } =
    [
        new("Callibri", 4, 250, 1),
        new("Muse 2016", 7, 256, 4, Muse),
        new("Enophone", 7, 250, 4, "A2 A1 C4 C3"),
        new("Muse", 8, 256, 4, Muse) { Auxiliary = 5 },
        new("BrainBit", 8, 250, 4, BrainBit) { Still = [5] },
        new("Explore", 8, 250, 4) { Still = [5] },
        new("PiEEG", 11, 250, 8),
        new("BrainBit", 12, 250, 4, BrainBit) { Still = [5, 6, 7, 8] },
        new("Notion 1", 12, 250, 8, "CP6 F6 C4 CP4 CP3 F5 C3 CP5") { Moving = [5, 6, 7, 8] },
        new("Notion 2", 12, 250, 8, "CP5 F5 C3 CP3 CP6 F6 C4 CP4") { Moving = [5, 6, 7, 8] },
        new("Explore", 12, 250, 8) { Moving = [5, 6, 7, 8] },
        new("Crown", 12, 256, 8, "CP3 C3 F5 PO3 PO4 F6 C4 CP4") { Moving = [5, 6, 7, 8] },
        new("Ganglion", 15, 200, 4) { IsOpenBci = true },
        new("Unicorn", 19, 250, 8, "Fz C3 Cz C4 Pz PO7 Oz PO8") { FirstChannel = 0, Counter = 15 },
        new("Cyton", 24, 250, 8) { IsOpenBci = true },
        new("Cyton on WiFi", 24, 1000, 8) { IsOpenBci = true },
        new("Ganglion on WiFi", 25, 1600, 4) { IsOpenBci = true },
        new("Cyton with Daisy", 32, 125, 16) { IsOpenBci = true },
        new("Cyton with Daisy on WiFi", 32, 1000, 16) { IsOpenBci = true },
        new("synthetic board", 32, 250, 16) { Moving = [21] },
        new("FreeEEG32", 35, 512, 32),
        new("Explore", 36, 250, 32),
        new("FreeEEG128", 131, 256, 128),
    ];

    public int Counter { get; init; }

    public int FirstChannel { get; init; } = 1;

    /// <summary>The column of an input for a further electrode, which is mostly open.</summary>
    public int? Auxiliary { get; init; }

    /// <summary>Columns that hardly change, such as a battery's, where another board has a signal.</summary>
    public int[] Still { get; init; } = [];

    /// <summary>Columns of which some change, where another board has none that does.</summary>
    public int[] Moving { get; init; } = [];

    public bool IsOpenBci { get; init; }
}
