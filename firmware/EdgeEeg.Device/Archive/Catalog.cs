using System;
using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Recording;

namespace EdgeEeg.Device.Archive;

/// <summary>
/// The card's list of its recordings. Opening a file scans the directory, so a list that opened each would cost the
/// square of their number. Here each has a place that follows from its number.
/// </summary>
/// <remarks>
/// For one request thread at a time. It is held against the directory whenever that may have changed, so a file that is
/// lost, stale or cannot be written costs time, and only the knowledge of what was downloaded.
/// </remarks>
internal sealed class Catalog(Controller device)
{
    public const string FileName = "catalog.bin";

    /// <summary>The list reaches this many numbers back: 22 years of nights.</summary>
    private const int Places = 8192;

    // "EEGC" and the format's version, 1.
    private const long Stamp = 0x00000001_43474545;

    private int _lowest = 1, _highest;

    // The card's count of changes when the file was last brought up to date, and when that last failed.
    private int _checkedAt = -1, _failedAt = -1;

    private Controller Device => device;

    private ICard Card => device.Board.Card;

    /// <summary>Begins to read. Dispose of the result, which holds one of the card's handles.</summary>
    public Cursor Open()
    {
        ICard card = Card;
        bool exists = card.Exists(FileName);
        int changes = card.Changes;
        long[]? parts = exists && changes == _checkedAt ? null : ReadDirectory();
        var cursor = new Cursor(this, parts, isWritable: changes != _failedAt);
        try
        {
            cursor.Begin(exists);
            _checkedAt = cursor.IsWritable ? changes + (exists ? 0 : 1) : -1;
        }
        catch (CardException)
        {
            cursor.Dispose();
            throw;
        }

        return cursor;
    }

    // The library gives the directory only as a whole. Nothing of it is kept.
    private long[] ReadDirectory()
    {
        string[] names = Card.List();
        long[] keys = new long[names.Length];
        int lowest = int.MaxValue, highest = 0;
        for (int at = 0; at < names.Length; at++)
        {
            keys[at] = RecordingNames.Key(names[at]);
            int number = RecordingNames.RecordingOf(keys[at]);
            lowest = number > 0 && number < lowest ? number : lowest;
            highest = number > highest ? number : highest;
        }

        _highest = highest;
        _lowest = highest == 0 ? 1 : highest - lowest < Places ? lowest : highest - Places + 1;
        long[] parts = new long[_highest - _lowest + 1];
        foreach (long key in keys)
        {
            int at = RecordingNames.RecordingOf(key) - _lowest;
            if (at >= 0 && RecordingNames.PartOf(key) > 0)
            {
                parts[at] = CatalogEntry.With(parts[at], RecordingNames.PartOf(key));
            }
        }

        return parts;
    }

    /// <summary>The open catalog.</summary>
    /// <param name="parts">What the directory has of each number; null if the file is known to agree.</param>
    internal sealed class Cursor(Catalog catalog, long[]? parts, bool isWritable) : IDisposable
    {
        private readonly int _lowest = catalog._lowest, _highest = catalog._highest;
        private readonly byte[] _bytes = new byte[CatalogEntry.Bytes];
        private ICardFile? _file;

        public bool IsWritable { get; private set; } = isWritable;

        /// <summary>The newest recording with at most this number; null if there is none.</summary>
        public CatalogEntry? AtOrBefore(int number)
        {
            for (number = number < _highest ? number : _highest; number >= _lowest; number--)
            {
                if (Find(number) is CatalogEntry entry)
                {
                    return entry;
                }
            }

            return null;
        }

        public CatalogEntry? Find(int number)
        {
            if (number < _lowest || number > _highest)
            {
                return null;
            }

            CatalogEntry entry = Read(number, withSummary: true);
            entry.SetParts(parts == null ? entry.Parts : parts[number - _lowest]);
            return entry.Parts == 0 ? null : entry;
        }

        /// <summary>Gives the entry its summary. What may still change is read anew each time.</summary>
        public Summary Describe(CatalogEntry entry)
        {
            Controller device = catalog.Device;
            if (entry.Summary == null || entry.Number == device.Results.Summary.Number)
            {
                // One handle is all that a request has.
                _file?.Rest();
                ResultsReader results = ResultsReader.Of(catalog.Card, device.Results, entry.Number);
                results.Dispose();
                entry.Describe(catalog.Card, results.Summary);
                bool mayBeDated = entry.Summary!.StartDate < 0 && entry.Number >= device.Recorder.NewestAtBoot;
                if (!results.IsLatest && !mayBeDated)
                {
                    Write(entry);
                }
            }

            return entry.Summary!;
        }

        public void Write(CatalogEntry entry)
        {
            try
            {
                if (IsWritable && _file != null)
                {
                    _file.Write(PlaceOf(entry.Number), entry.Pack(), 0, CatalogEntry.Bytes);
                }
            }
            catch (CardException)
            {
                // Without the directory at hand, a file that cannot be read any more would pass for an empty card.
                GiveUp();
                catalog._checkedAt = -1;
                _file = parts == null ? _file : null;
            }
        }

        public void Dispose() => _file?.Dispose();

        public void Begin(bool exists)
        {
            _file = exists ? catalog.Card.Open(FileName) : null;
            if (parts == null)
            {
                return;
            }

            int at = 0;
            long stamp = _file == null ? 0 : Packing.Get(ResultsFile.Read(_file, 0, 8), ref at, 8);
            if (stamp is not (0 or Stamp))
            {
                // It is another version's, and is left as it is.
                Dispose();
                _file = null;
                GiveUp();
            }

            if (IsWritable)
            {
                MakeRoom(isStamped: stamp == Stamp);
            }

            for (int number = _lowest; IsWritable && number <= _highest; number++)
            {
                CatalogEntry entry = Read(number, withSummary: false);
                if (entry.SetParts(parts[number - _lowest]))
                {
                    Write(entry);
                }
            }
        }

        private static long PlaceOf(int number) => (1 + ((number - 1) % Places)) * (long)CatalogEntry.Bytes;

        private void MakeRoom(bool isStamped)
        {
            try
            {
                _file ??= catalog.Card.Create(FileName);
                long length = (1 + (_highest < Places ? _highest : Places)) * (long)CatalogEntry.Bytes;
                if (_file.Length < length || !isStamped)
                {
                    ResultsFile.Lengthen(_file, length);
                    int at = 0;
                    Packing.Put(_bytes, ref at, 8, Stamp);
                    _file.Write(0, _bytes, 0, 8);
                    _file.Commit();
                }
            }
            catch (CardException failure)
            {
                GiveUp();
                if (failure.Fault != CardFault.Full)
                {
                    Dispose();
                    _file = null;
                }
            }
        }

        private void GiveUp()
        {
            IsWritable = false;
            catalog._failedAt = catalog.Card.Changes;
        }

        private CatalogEntry Read(int number, bool withSummary) =>
            _file != null && _file.Read(PlaceOf(number), _bytes, 0, _bytes.Length) == _bytes.Length
                ? CatalogEntry.Unpack(_bytes, number, withSummary)
                : new CatalogEntry(number);
    }
}
