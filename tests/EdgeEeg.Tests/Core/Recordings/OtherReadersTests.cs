using System.Runtime.InteropServices;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Events;
using EdgeEeg.Emulator.Faults;
using EdgeEeg.Emulator.Storage;
using EdgeEeg.Workbench.Bedside;

namespace EdgeEeg.Tests.Core.Recordings;

/// <summary>
/// A file with drift, a gap and every kind of annotation, as a power cut leaves it, in readers that are not ours.
/// </summary>
[Collection("EDFlib")]
public sealed class OtherReadersTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public OtherReadersTests()
    {
        var bench = new RecorderBench(
            Card, "clock-drift:percent=2 lost-frames:at=20,frames=300 power-cut:at=61");
        bench.Start().RunUntil(40 * 255).Recorder.Mark("caf\u00e9", durationMilliseconds: 2000);
        bench.WallClock.Set((long)(new DateTime(2027, 1, 31, 23, 0, 40) - DateTime.UnixEpoch).TotalMilliseconds);
        bench.Recorder.EpochEnded(new Epoch());
        bench.Recorder.EventFound(new EegEvent { OnsetMilliseconds = 35_700, DurationMilliseconds = 1020 });
        Assert.Throws<PowerCutException>(() => bench.RunUntil(100 * 250));
    }

    private CardModel Card => new(Rig.InstantCard, new FolderStore(_folder.Root));

    private string Path => _folder["eeg-0001-01.bdf"];

    public void Dispose() => _folder.Dispose();

    [FactWith(Needs.Python)]
    public void MNE_reads_true_times_without_a_warning_and_rejects_exactly_the_lost_frames()
    {
        const string Script = """
            import sys, warnings, mne, numpy as np
            warnings.simplefilter('error', RuntimeWarning)
            mne.set_log_level('WARNING')
            raw = mne.io.read_raw_bdf(sys.argv[1])
            uv = raw.get_data(picks='Fp1', reject_by_annotation='NaN')[0] * 1e6
            on_time = np.nanmax(abs(uv / 100 - raw.times)) < 0.001
            print(raw.info['meas_date'], round(raw.info['sfreq'], 2), np.isnan(uv).sum(), on_time)
            print(ascii([(round(a['onset'], 1), a['description']) for a in raw.annotations]))
            """;

        Assert.Equal(
            "2027-01-31 23:00:00+00:00 255.0 300 True\n"
            + "[(0.0, 'Sleep stage W'), (20.0, 'BAD_ACQ_SKIP'), (20.6, 'BAD_ACQ_SKIP'), "
            + "(35.0, 'spindle Fp1'), (40.0, 'Marker: caf\\xe9')]",
            Python.Run(Script, Path).ReplaceLineEndings("\n").Trim());
    }

    /// <summary>
    /// EDFlib is by EDFbrowser's author, and refuses a file for any breach of the header's or annotations' rules.
    /// </summary>
    [FactWith(Needs.EdfLib)]
    public void EDFlib_accepts_it_as_it_lies_and_again_once_a_torn_record_is_repaired()
    {
        Assert.True(OpensAsBdfPlus(Path));

        File.AppendAllBytes(Path, new byte[5000]);
        Assert.False(OpensAsBdfPlus(Path));
        Assert.True(new RecorderBench(Card).Recorder.Recover());
        Assert.True(OpensAsBdfPlus(Path));
    }

    [DllImport("libedf.so.1", EntryPoint = "edfopen_file_readonly")]
    private static extern int Open(byte[] path, [Out] int[] header, int annotations);

    [DllImport("libedf.so.1", EntryPoint = "edfclose_file")]
    private static extern int Close(int handle);

    // The header starts with a handle and the file's type.
    internal static bool OpensAsBdfPlus(string path)
    {
        const int AllAnnotations = 2, BdfPlus = 3;
        int[] header = new int[1 << 20];
        return Open(System.Text.Encoding.UTF8.GetBytes(path + "\0"), header, AllAnnotations) == 0
            && Close(header[0]) == 0 && header[1] == BdfPlus;
    }
}
