namespace EdgeEeg.Emulator.Storage;

/// <summary>FatFs's state of one open file. What lies beyond the length in the directory is lost with it.</summary>
/// <remarks>Lines are those of ff.c in ESP-IDF v5.5.4, unless they name vfs_fat.c.</remarks>
internal sealed class OpenFatFile
{
    private const int NoSector = -1;

    // Stands for whatever an earlier file left in a cluster.
    private const byte Leftover = 0xEE;

    private readonly CardModel _card;
    private readonly string _name;
    private readonly int _directorySector;
    private readonly ClusterChain _chain;
    private readonly byte[] _buffer = new byte[CardSectors.Bytes];
    private readonly MemoryStream _beyondDurable;
    private long _durableLength;
    private long _bufferedSector = NoSector;
    private bool _bufferIsChanged;
    private bool _isModified;
    private bool _hasFailed;

    /// <param name="spare">Memory to use, which no other open file has.</param>
    public OpenFatFile(CardModel card, string name, int directorySector, bool isNew, MemoryStream spare)
    {
        (_card, _name, _directorySector, _isModified, _beyondDurable) = (card, name, directorySector, isNew, spare);
        _chain = card.Directory.ChainOf(name);
        Length = _durableLength = card.Directory.LengthOf(name);
        spare.SetLength(0);
    }

    /// <summary>As this handle knows it. Another one on the same file has its own.</summary>
    public long Length { get; private set; }

    public long Position { get; private set; }

    /// <summary>f_read, line 3951.</summary>
    public int Read(Span<byte> target)
    {
        BeginCall();
        int wanted = (int)Math.Min(target.Length, Length - Position);
        for (int done = 0, count; done < wanted; done += count, Position += count)
        {
            int at = (int)(Position % CardSectors.Bytes);
            count = Math.Min(wanted - done, CardSectors.Bytes - at);
            EnterCluster();
            Buffer(Position / CardSectors.Bytes, load: true);
            _buffer.AsSpan(at, count).CopyTo(target[done..]);
        }

        return EndCall(wanted);
    }

    /// <summary>f_write, line 4051. Whole sectors go straight to the card, and a part of one waits.</summary>
    /// <returns>How many bytes: fewer on a full card, which is no failure of the handle (line 4095).</returns>
    public int Write(ReadOnlySpan<byte> bytes)
    {
        BeginCall();
        int done = 0;
        for (int count; done < bytes.Length && EnterCluster(); done += count)
        {
            long sector = Position / CardSectors.Bytes;
            int at = (int)(Position % CardSectors.Bytes);
            count = Math.Min(bytes.Length - done, CardSectors.Bytes - at);
            Buffer(sector, load: count < CardSectors.Bytes && sector * CardSectors.Bytes < Length);
            bytes.Slice(done, count).CopyTo(_buffer.AsSpan(at));
            _bufferIsChanged = _isModified = true;
            if (count == CardSectors.Bytes)
            {
                WriteBuffer();
            }

            Position += count;
            Length = Math.Max(Length, Position);
        }

        return EndCall(done);
    }

    /// <summary>
    /// f_lseek, line 4474. It follows the chain from where it is, or from the start to reach an earlier cluster.
    /// Beyond the end it lengthens the file, as far as there is room.
    /// </summary>
    public void Seek(long position)
    {
        BeginCall();
        long from = _card.ClustersFor(Position) - 1, clusters = _card.ClustersFor(position);
        from = from >= 0 && clusters > from ? from : 0;
        _card.Sectors.FollowChain(_chain.Number, from, Math.Min(clusters - 1, _chain.Clusters));
        while (_chain.Clusters < clusters && _card.Directory.Lengthen(_chain))
        {
        }

        Position = Math.Min(position, _chain.Clusters * _card.Options.ClusterBytes);
        _isModified |= Position > Length;
        Length = Math.Max(Length, Position);
        if (Position % CardSectors.Bytes != 0)
        {
            Buffer(Position / CardSectors.Bytes, load: true);
        }

        EndCall(0);
    }

    /// <summary>
    /// f_truncate, line 4953. It frees clusters before the directory knows, so a cut then leaves a file whose end is
    /// no longer its own. At the end of the file it does nothing, however long the chain is.
    /// </summary>
    public void Truncate()
    {
        BeginCall();
        if (Position < Length)
        {
            _card.Directory.Shorten(_chain, _card.ClustersFor(Position));
            long kept = _chain.Clusters * _card.Options.ClusterBytes;
            if (kept < _durableLength)
            {
                _card.Store.Write(_name, kept, Enumerable.Repeat(Leftover, (int)(_durableLength - kept)).ToArray());
            }

            WriteBuffer();
            (Length, _isModified) = (Position, true);
        }

        EndCall(0);
    }

    /// <summary>f_sync, line 4172. Only closing calls it, as immediate fsync is off (vfs_fat.c:471).</summary>
    public void Synchronise()
    {
        if (_isModified)
        {
            WriteBuffer();
            _card.Sectors.HoldDirectory(_directorySector);
            _card.Sectors.ChangeDirectory(PublishLength);
            _card.Sectors.Synchronise();
        }
    }

    private void PublishLength()
    {
        if (Length > _durableLength)
        {
            _card.Store.Write(_name, _durableLength, BeyondDurable(_durableLength, (int)(Length - _durableLength)));
        }

        _card.Store.Shorten(_name, _durableLength = Length);
    }

    // A disk error sticks to the handle (ABORT; lines 3969, 4068 and 4491), so a call that never ends leaves it failed.
    private void BeginCall() => _hasFailed = _hasFailed ? throw new IOException("The file has failed before.") : true;

    private int EndCall(int result)
    {
        _hasFailed = false;
        return result;
    }

    /// <returns>False if the position is at the start of a cluster that a full card cannot give.</returns>
    private bool EnterCluster()
    {
        (long cluster, long within) = Math.DivRem(Position, _card.Options.ClusterBytes);
        if (within == 0 && cluster > 0)
        {
            _card.Sectors.FollowChain(_chain.Number, cluster - 1, cluster);
        }

        return cluster < _chain.Clusters || _card.Directory.Lengthen(_chain);
    }

    private void Buffer(long sector, bool load)
    {
        if (sector == _bufferedSector)
        {
            return;
        }

        WriteBuffer();
        if (load)
        {
            _card.Sectors.Read();
            long start = sector * CardSectors.Bytes;
            int durable = DurableBytesFrom(start);
            _card.Store.Read(_name, start, _buffer.AsSpan(0, durable));
            BeyondDurable(start + durable, CardSectors.Bytes - durable).CopyTo(_buffer.AsSpan(durable));
        }

        _bufferedSector = sector;
    }

    private void WriteBuffer()
    {
        if (_bufferIsChanged)
        {
            _card.Sectors.Write();
            long start = _bufferedSector * CardSectors.Bytes;
            int durable = DurableBytesFrom(start);
            if (durable > 0)
            {
                _card.Store.Write(_name, start, _buffer.AsSpan(0, durable));
            }

            _buffer.AsSpan(durable).CopyTo(BeyondDurable(start + durable, CardSectors.Bytes - durable));
            _bufferIsChanged = false;
        }
    }

    private int DurableBytesFrom(long start) => (int)Math.Clamp(_durableLength - start, 0, CardSectors.Bytes);

    private Span<byte> BeyondDurable(long position, int count)
    {
        if (count == 0)
        {
            return [];
        }

        int at = (int)(position - _durableLength), known = (int)_beyondDurable.Length;
        if (at + count > known)
        {
            _beyondDurable.SetLength(at + count);
            _beyondDurable.GetBuffer().AsSpan(known, at + count - known).Fill(Leftover);
        }

        return _beyondDurable.GetBuffer().AsSpan(at, count);
    }
}
