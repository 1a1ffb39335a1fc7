using System.Buffers;

namespace EdgeEeg.Emulator.Storage;

/// <summary>
/// An SD card as the ESP32's firmware meets it: under FatFs, ESP-IDF's file layer and nanoFramework's driver.
/// </summary>
/// <remarks>
/// It follows their sources sector by sector, and is no kinder: see docs/emulator.md. Whatever fails throws an
/// <see cref="IOException"/>. "Driver" is nf-interpreter's targets/ESP32/_littlefs/littlefs_FS_Driver.cpp. One call
/// runs at a time, as on the board.
/// </remarks>
[Experimental("EDGEEEG001")]
public sealed class CardModel
{
    /// <summary>nf-interpreter's targets/ESP32/_common/Target_System_IO_FileSystem.c:222.</summary>
    public const int Handles = 5;

    /// <summary>An assumption: a card takes some tens of milliseconds to initialise, and a mount tries twice.</summary>
    private const int MountSectorTimes = 100;

    private static readonly SearchValues<char> NotInNames = SearchValues.Create("/\\:*?\"<>|\0");

    private readonly OpenFatFile?[] _open = new OpenFatFile?[Handles];
    private readonly MemoryStream[] _spares = [.. Enumerable.Range(0, Handles).Select(_ => new MemoryStream())];
    private readonly Lock _calls = new();
    private bool _isInitialised;

    public CardModel(CardOptions options, ICardStore? store = null)
    {
        (Options, Store) = (options, store ?? new MemoryStore());
        Sectors = new CardSectors(this);
        Directory = new CardDirectory(this);
    }

    public CardOptions Options { get; set; }

    public ICardStore Store { get; }

    internal CardSectors Sectors { get; }

    internal CardDirectory Directory { get; }

    /// <summary>Is given the microseconds that the card takes. It may throw, as the power goes.</summary>
    public Action<long>? Spend { get; set; }

    /// <summary>Runs as each call begins, so that faults can strike.</summary>
    public Action? BeforeCall { get; set; }

    /// <summary>Runs before each sector is written, so that faults can strike there.</summary>
    public Action? BeforeWrite { get; set; }

    /// <summary>A card that is put back does not answer until it is mounted again.</summary>
    public bool IsInserted
    {
        get;
        set
        {
            field = value;
            _isInitialised &= value;
        }
    } = true;

    /// <summary>As if other files took all its free clusters.</summary>
    public bool IsFull { get; set; }

    /// <summary>It stays true when the card is pulled.</summary>
    public bool IsMounted { get; private set; }

    /// <summary>FatFs keeps this count in memory, so it asks nothing of the card.</summary>
    public long FreeBytes => IsFull || !Store.IsThere
        ? 0
        : Math.Min(
            Store.FreeBytes,
            Options.CapacityBytes - Options.OccupiedBytes - (Directory.UsedClusters * Options.ClusterBytes));

    public bool HasFreeCluster => FreeBytes >= Options.ClusterBytes;

    public int OpenFiles => _open.Count(file => file != null);

    public long ClustersFor(long bytes) => (bytes + Options.ClusterBytes - 1) / Options.ClusterBytes;

    /// <summary>Writes a file, as a computer would.</summary>
    public void Put(string name, byte[] bytes)
    {
        Store.Delete(name);
        Store.Create(name);
        Store.Write(name, 0, bytes);
    }

    /// <summary>A file as a computer would find it if the card were pulled now; null if there is none.</summary>
    public byte[]? Get(string name)
    {
        if (!Store.Names.Contains(name))
        {
            return null;
        }

        byte[] bytes = new byte[Store.LengthOf(name)];
        Store.Read(name, 0, bytes);
        return bytes;
    }

    /// <returns>False if there is no card.</returns>
    public bool Mount() => Call(() =>
    {
        LosePower();
        Spend?.Invoke((long)MountSectorTimes * Options.SectorMicroseconds);
        IsMounted = _isInitialised = IsInserted && Store.IsThere;
        if (IsMounted)
        {
            Directory.Load();
        }

        return IsMounted;
    });

    /// <summary>
    /// Open files and changed sectors are gone. Unmounting does just the same (ESP-IDF's vfs_fat_sdmmc.c:427).
    /// </summary>
    public void LosePower()
    {
        lock (_calls)
        {
            Array.Clear(_open);
            Sectors.Forget();
            IsMounted = _isInitialised = false;
        }
    }

    /// <summary>The length in the directory. Null for no such file, and for any failure (driver, line 748).</summary>
    public long? LengthOf(string name) =>
        Silently<long?>(() => Directory.Find(name).Name is string found ? Directory.LengthOf(found) : null, null);

    /// <summary>Empty on any failure, which nf_sys_io_filesystem_System_IO_Directory.cpp:47 and :54 ignore.</summary>
    public string[] List() => Silently(() =>
    {
        // It counts the names first.
        Directory.List();
        return Directory.List();
    }, []);

    /// <summary>Driver, line 167: always for reading and writing, and it makes a file that it does not find.</summary>
    public CardStream Open(string name) => Call(() =>
    {
        LengthOf(name);
        int descriptor = Array.IndexOf(_open, null);
        if (descriptor < 0 || !IsMounted || name.AsSpan().ContainsAny(NotInNames))
        {
            throw new IOException(descriptor < 0 ? "All five handles are taken." : "There is no such path.");
        }

        (string? found, int sector) = Directory.Find(name);
        sector = found == null ? Directory.Create(name) : sector;
        _open[descriptor] = new OpenFatFile(this, found ?? name, sector, isNew: found == null, _spares[descriptor]);
        return new CardStream(this, descriptor);
    });

    /// <summary>Driver, line 919.</summary>
    public void Delete(string name) => Call(() =>
    {
        Directory.Delete((LengthOf(name) == null ? null : Directory.Find(name).Name) ?? throw new IOException(name));
        return name;
    });

    public Lock.Scope BeginCall()
    {
        lock (_calls)
        {
            BeforeCall?.Invoke();
            return _calls.EnterScope();
        }
    }

    public T Call<T>(Func<T> call)
    {
        using Lock.Scope scope = BeginCall();
        return call();
    }

    internal OpenFatFile FileOf(int descriptor) => _open[descriptor] ?? throw new IOException("The file is not open.");

    public void Close(int descriptor) => Call(() =>
    {
        OpenFatFile file = FileOf(descriptor);
        _open[descriptor] = null;
        file.Synchronise();
        return file;
    });

    /// <summary>One sector crosses the bus, or fails to.</summary>
    public void Transfer(bool isWrite)
    {
        Spend?.Invoke(Options.SectorMicroseconds);
        if (isWrite)
        {
            BeforeWrite?.Invoke();
        }

        if (!_isInitialised)
        {
            throw new IOException("The card does not answer.");
        }
    }

    private T Silently<T>(Func<T> call, T onFailure)
    {
        try
        {
            return Call(() => IsMounted ? call() : onFailure);
        }
        catch (IOException)
        {
            return onFailure;
        }
    }
}
