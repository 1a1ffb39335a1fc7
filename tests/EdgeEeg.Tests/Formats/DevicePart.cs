using EdgeEeg.Ads1299;
using EdgeEeg.Emulator.Storage;
using EdgeEeg.Tests.Core.Recordings;
using EdgeEeg.Workbench.Bedside;

namespace EdgeEeg.Tests.Formats;

/// <summary>One part as the device's recorder writes it. Its first channel rises by 100 µV a true second.</summary>
internal sealed record DevicePart(int Seconds = 10)
{
    public static readonly DateTime Evening = new(2027, 1, 31, 22, 0, 0);

    /// <summary>Its start in seconds after <see cref="Evening"/>, or null if the clock is not set.</summary>
    public int? At { get; init; }

    public bool IsResumed { get; init; } = true;

    public bool IsStopped { get; init; }

    public string Faults { get; init; } = "";

    public string Subject { get; init; }

    public string Device { get; init; }

    public int Broken { get; init; }

    public BoardProfile Board { get; init; }

    /// <summary>It has the marker "here" two seconds before its end.</summary>
    public string Save(string path)
    {
        using var card = new TempFolder();
        var bench = new RecorderBench(new CardModel(Rig.InstantCard, new FolderStore(card.Root)), Faults, board: Board);
        (bench.Recorder.Subject, bench.Recorder.DeviceName, bench.Recorder.BrokenChannels) = (Subject, Device, Broken);
        bench.Start(IsResumed).RunUntil(250 * (Seconds - 2));
        if (At is int at)
        {
            bench.WallClock.Set(
                (long)(Evening.AddSeconds(at + bench.Rig.Board.Seconds) - DateTime.UnixEpoch).TotalMilliseconds);
        }

        bench.Recorder.Mark("here");
        bench.RunUntil((250 * Seconds) + 5).Recorder.Commit();
        if (IsStopped)
        {
            bench.Stop();
        }

        File.Copy(card["eeg-0001-01.bdf"], path, overwrite: true);
        return path;
    }
}
