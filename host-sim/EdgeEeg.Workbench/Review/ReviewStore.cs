using System.Text;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Formats.Writing;

namespace EdgeEeg.Workbench.Review;

/// <summary>
/// Keeps review.csv. The file is the only truth: each edit reads it, changes it and replaces it whole, under a lock,
/// so what another tab, process or editor has saved stays.
/// </summary>
internal sealed class ReviewStore
{
    private const string WayOut = "give --out another folder";
    private const int LockTries = 500, LockPauseMilliseconds = 10;

    private readonly Lock _gate = new();
    private readonly string _folder;
    private readonly ReviewFile _unreviewed;
    private ReviewFile _last;
    private (DateTime Written, long Bytes) _lastStamp;

    /// <param name="unreviewed">The recording, with the device's stages as they are now.</param>
    public ReviewStore(string folder, ReviewFile unreviewed)
    {
        (_folder, _unreviewed, _last) = (folder, unreviewed, unreviewed);
        Load();
    }

    public string Path => PathIn(_folder);

    public static string PathIn(string folder) => System.IO.Path.Combine(folder, ReviewFile.FileName);

    /// <summary>The review in a folder, or null. One that is damaged or another recording's is refused.</summary>
    public static ReviewFile? Find(string folder, RecordingIdentity recording)
    {
        string path = PathIn(folder);
        FileGuard.Replaces(path, _ => true, WayOut);
        if (new FileInfo(path) is not { Exists: true, Length: > 0 })
        {
            return null;
        }

        // The guard would refuse to replace a file that it had seen being read.
        ReviewFile? review = null;
        InputException? damage = null;
        FileGuard.Recognises(path, _ =>
        {
            try
            {
                review = ReviewFile.Read(path);
            }
            catch (InputException error)
            {
                damage = error;
            }

            return true;
        });
        return review == null ? throw damage ?? new InputException(path, "cannot be read; check the disk")
            : RecordingIdentity.Of(review).Difference(recording) is string difference
                ? throw new InputException(path, $"is the review of another recording ({difference}); {WayOut}")
            : review;
    }

    /// <summary>As it is on disk now.</summary>
    public ReviewFile Current()
    {
        lock (_gate)
        {
            return Stamp() == _lastStamp ? _last : Load();
        }
    }

    /// <summary>Returns once the edits are on disk.</summary>
    public ReviewFile Save(IEnumerable<ReviewEdit> edits)
    {
        lock (_gate)
        {
            using FileStream turn = AwaitTurn();
            ReviewFile review = edits.Aggregate(Load(), (before, edit) => edit.ApplyTo(before));
            using var files = new StagedFiles(_folder, WayOut);
            files.Expect(ReviewFile.FileName, ReviewFile.Recognises);
            FileStream draft = files.Create(ReviewFile.FileName);

            // Without a byte-order mark, Excel garbles a scorer's name that is not ASCII.
            using (var writer = new StreamWriter(draft, Encoding.UTF8, leaveOpen: true) { NewLine = "\n" })
            {
                review.Write(writer);
            }

            draft.Flush(flushToDisk: true);
            files.Commit();
            (_last, _lastStamp) = (review, Stamp());
            return review;
        }
    }

    private (DateTime, long) Stamp() =>
        new FileInfo(Path) is { Exists: true } file ? (file.LastWriteTimeUtc, file.Length) : default;

    /// <summary>If the file has gone, what was last in it is written again with the next edit.</summary>
    private ReviewFile Load()
    {
        var stamp = Stamp();
        if (Find(_folder, RecordingIdentity.Of(_unreviewed)) is { } saved)
        {
            _last = saved.Epochs.Count != _unreviewed.Epochs.Count
                ? throw new InputException(
                    Path, $"has {saved.Epochs.Count} epochs, and the results {_unreviewed.Epochs.Count}; {WayOut}")
                : _unreviewed with
                {
                    Epochs = [.. _unreviewed.Epochs.Zip(
                        saved.Epochs, (now, then) => now with { PersonStage = then.PersonStage })],
                    BadSpans = saved.BadSpans,
                    Scorer = saved.Scorer,
                    CurrentEpoch = saved.CurrentEpoch,
                };
        }

        _lastStamp = stamp;
        return _last;
    }

    /// <summary>The system frees the lock of a process that is killed.</summary>
    private FileStream AwaitTurn()
    {
        string path = System.IO.Path.Combine(_folder, ".review.lock");
        for (int tries = 1; ; tries++)
        {
            try
            {
                return new FileStream(
                    path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
            }
            catch (IOException error) when (error is not DirectoryNotFoundException && tries < LockTries)
            {
                Thread.Sleep(LockPauseMilliseconds);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                throw new InputException(
                    _folder, "cannot be written to; check that it is still there, and its permissions", error);
            }
        }
    }
}
