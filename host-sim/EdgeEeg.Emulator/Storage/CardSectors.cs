namespace EdgeEeg.Emulator.Storage;

/// <summary>
/// The traffic on a card's bus, and the one sector of directory or allocation table that FatFs holds in memory.
/// </summary>
/// <remarks>Lines are those of ff.c in ESP-IDF v5.5.4.</remarks>
internal sealed class CardSectors(CardModel card)
{
    public const int Bytes = 512;

    private const int ClustersInTableSector = Bytes / 4;
    private const int NoSector = -1, DirectoryOwner = 0;

    // A sector of the table counts as belonging to one file, so every file is taken to lie in one piece.
    private (int Owner, long Sector) _held = (DirectoryOwner, NoSector);
    private bool _heldIsChanged;
    private Action? _directoryChange;
    private bool _freeCountIsChanged;

    public long Reads { get; private set; }

    public long Writes { get; private set; }

    public void Read()
    {
        card.Transfer(isWrite: false);
        Reads++;
    }

    /// <summary>The sector is on the card only if this returns.</summary>
    public void Write()
    {
        card.Transfer(isWrite: true);
        Writes++;
    }

    public void HoldDirectory(int sector) => Hold((DirectoryOwner, sector));

    /// <summary>Changes the held sector. The card shows it only once the sector has been written back.</summary>
    public void ChangeDirectory(Action change)
    {
        _heldIsChanged = true;
        _directoryChange += change;
    }

    /// <summary>Reads the table's entries for a file's clusters, from the first up to before the end.</summary>
    public void FollowChain(int owner, long first, long end)
    {
        for (long sector = first / ClustersInTableSector; first < end && sector * ClustersInTableSector < end; sector++)
        {
            Hold((owner, sector));
        }
    }

    public void ChangeChain(int owner, long cluster)
    {
        Hold((owner, cluster / ClustersInTableSector));
        _heldIsChanged = _freeCountIsChanged = true;
    }

    /// <summary>sync_fs, line 1113: writes the held sector, and then the count of free clusters in its place.</summary>
    public void Synchronise()
    {
        WriteBack();
        if (_freeCountIsChanged)
        {
            _held = (DirectoryOwner, NoSector);
            Write();
            _freeCountIsChanged = false;
        }
    }

    public void Forget()
    {
        _held = (DirectoryOwner, NoSector);
        _heldIsChanged = _freeCountIsChanged = false;
        _directoryChange = null;
    }

    // move_window, line 1082. What is held is found even on a card that has gone.
    private void Hold((int, long) sector)
    {
        if (sector != _held)
        {
            WriteBack();
            _held = (DirectoryOwner, NoSector);
            Read();
            _held = sector;
        }
    }

    // sync_window, line 1060. There are two copies of the table.
    private void WriteBack()
    {
        if (_heldIsChanged)
        {
            Write();
            (Action? change, _directoryChange, _heldIsChanged) = (_directoryChange, null, false);
            change?.Invoke();
            if (_held.Owner != DirectoryOwner)
            {
                Write();
            }
        }
    }
}
