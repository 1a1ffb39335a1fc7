using EdgeEeg.Core.Analysis;
using static EdgeEeg.Device.Archive.Packing;

namespace EdgeEeg.Device.Archive;

/// <summary>Why a recording ended. The numbers are stored.</summary>
public enum Ending
{
    None,
    Stopped,
    Battery,

    /// <summary>A test whose client fell silent.</summary>
    Abandoned,

    /// <summary>The power went, and the recording was a test or too old to go on with.</summary>
    Power,
}

/// <summary>What a recording is, and how much of it its results file holds. It is that file's head.</summary>
/// <remarks>Times count recorded milliseconds from the start; dates count milliseconds of UTC from 1970.</remarks>
internal sealed class Summary
{
    public const int Bytes = 178, MostNameBytes = 32;
    public const int Unknown = -1;

    // "EEGR" and the format's version, 1.
    private const long Stamp = 0x00000001_52474545;
    private const int NamesAt = 112;

    /// <summary>As in its files' names, and not stored. Zero until the card has taken a part.</summary>
    public int Number;

    /// <summary>Drawn by lot at the start. Zero for a recording that has no results.</summary>
    public int Id;

    public AnalysisMode Mode;
    public Ending Ending;
    public bool IsTest;
    public bool WasDisturbed;
    public bool IsDone;

    /// <summary>Which of the file's two copies of the totals is the whole one.</summary>
    public int TotalsCopy;

    public int UtcOffsetMinutes;
    public long StartDate = Unknown;

    /// <summary>The date at <see cref="Milliseconds"/>.</summary>
    public long EndDate = Unknown;

    public long Milliseconds;
    public long LostFrames;
    public long UnsavedFrames;
    public int Epochs;
    public int FinalEpochs;
    public int Markers;
    public int Gaps;
    public int EpochMilliseconds;

    /// <summary>The first epoch that the statistics count, and the first that they do not.</summary>
    public int LightsOffEpoch = Unknown, LightsOnEpoch = Unknown;

    public long LightsOff = Unknown, LightsOn = Unknown;

    /// <summary>A mask of the channels that are EEG.</summary>
    public int Eeg;

    public string? Subject;
    public string? Device;

    public bool IsInterrupted => WasDisturbed || (IsTest && !IsDone && Ending != Ending.None);

    /// <returns>Null unless the bytes are of this format.</returns>
    public static Summary? Unpack(byte[] bytes, int at, int number)
    {
        if (Get(bytes, ref at, 8) != Stamp)
        {
            return null;
        }

        return new Summary
        {
            Number = number,
            Id = (int)Get(bytes, ref at, 4),
            Mode = Words.ModeCalled(Words.Modes[bytes[at++] % Words.Modes.Length]),
            Ending = (Ending)bytes[at++],
            IsTest = bytes[at++] != 0,
            WasDisturbed = bytes[at++] != 0,
            IsDone = bytes[at++] != 0,
            TotalsCopy = bytes[at++] & 1,
            UtcOffsetMinutes = (int)Get(bytes, ref at, 2),
            StartDate = Get(bytes, ref at, 8),
            EndDate = Get(bytes, ref at, 8),
            Milliseconds = Get(bytes, ref at, 8),
            LostFrames = Get(bytes, ref at, 8),
            UnsavedFrames = Get(bytes, ref at, 8),
            Epochs = (int)Get(bytes, ref at, 4),
            FinalEpochs = (int)Get(bytes, ref at, 4),
            Markers = (int)Get(bytes, ref at, 4),
            Gaps = (int)Get(bytes, ref at, 4),
            EpochMilliseconds = (int)Get(bytes, ref at, 4),
            LightsOffEpoch = (int)Get(bytes, ref at, 4),
            LightsOnEpoch = (int)Get(bytes, ref at, 4),
            LightsOff = Get(bytes, ref at, 8),
            LightsOn = Get(bytes, ref at, 8),
            Eeg = (int)Get(bytes, ref at, 8),
            Subject = GetText(bytes, ref at, MostNameBytes),
            Device = GetText(bytes, ref at, MostNameBytes),
        };
    }

    public Summary Copy()
    {
        byte[] bytes = new byte[Bytes];
        Pack(bytes, 0);
        return Unpack(bytes, 0, Number)!;
    }

    public void Pack(byte[] bytes, int at)
    {
        PackNumbers(bytes, at);
        at += NamesAt;
        PutText(bytes, ref at, MostNameBytes, Subject);
        PutText(bytes, ref at, MostNameBytes, Device);
    }

    /// <summary>All that changes during a recording. This allocates nothing.</summary>
    public void PackNumbers(byte[] bytes, int at)
    {
        Put(bytes, ref at, 8, Stamp);
        Put(bytes, ref at, 4, Id);
        Put(bytes, ref at, 1, Mode == AnalysisMode.Screen ? 1 : Mode == AnalysisMode.Task ? 2 : 0);
        Put(bytes, ref at, 1, (int)Ending);
        Put(bytes, ref at, 1, IsTest ? 1 : 0);
        Put(bytes, ref at, 1, WasDisturbed ? 1 : 0);
        Put(bytes, ref at, 1, IsDone ? 1 : 0);
        Put(bytes, ref at, 1, TotalsCopy);
        Put(bytes, ref at, 2, UtcOffsetMinutes);
        Put(bytes, ref at, 8, StartDate);
        Put(bytes, ref at, 8, EndDate);
        Put(bytes, ref at, 8, Milliseconds);
        Put(bytes, ref at, 8, LostFrames);
        Put(bytes, ref at, 8, UnsavedFrames);
        Put(bytes, ref at, 4, Epochs);
        Put(bytes, ref at, 4, FinalEpochs);
        Put(bytes, ref at, 4, Markers);
        Put(bytes, ref at, 4, Gaps);
        Put(bytes, ref at, 4, EpochMilliseconds);
        Put(bytes, ref at, 4, LightsOffEpoch);
        Put(bytes, ref at, 4, LightsOnEpoch);
        Put(bytes, ref at, 8, LightsOff);
        Put(bytes, ref at, 8, LightsOn);
        Put(bytes, ref at, 8, Eeg);
    }
}
