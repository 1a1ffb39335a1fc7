using System;
using System.Collections;
using EdgeEeg.Device.Ports;

namespace EdgeEeg.Device.Storage;

/// <summary>Makes an <see cref="ICard"/> of the board's FAT library, for any number of threads.</summary>
/// <remarks>
/// The library does not say why a call failed, and a card that was out works only once it is mounted again, which
/// discards every open file. So a failure leads to a new mount only where that can cost no recording: when the writer
/// itself has failed, or while nothing is open.
/// </remarks>
/// <param name="witness">A small file that is nearly always there. Reading it shows that the card answers.</param>
public sealed class FatCard(IFileSystem files, string witness) : ICard
{
    private readonly ArrayList _open = new();
    private readonly byte[] _witnessByte = new byte[1];
    private string? _spareWitness;
    private bool _isMounted;

    private delegate object? Call();

    /// <summary>Held around every use of the library.</summary>
    public object Lock => _open;

    public IFileSystem Files => files;

    public int Changes { get; private set; }

    public long FreeBytes
    {
        get
        {
            lock (Lock)
            {
                MountAgainIfSilent();
                return files.FreeBytes;
            }
        }
    }

    public string[] List()
    {
        lock (Lock)
        {
            MountAgainIfSilent();
            string[] names = (string[])Try(() => files.List())!;

            // Whoever has a file open knows that the card is not empty.
            return names.Length > 0 || _open.Count == 0 ? names : throw new CardException(CardFault.Missing);
        }
    }

    public bool Exists(string name)
    {
        lock (Lock)
        {
            MountAgainIfSilent();
            return (bool)Try(() => files.Exists(name))!;
        }
    }

    public ICardFile Create(string name)
    {
        lock (Lock)
        {
            MountAgainIfSilent();
            Changes++;
            Try(() =>
            {
                files.Open(name, create: true).Close();
                return null;
            });
            return Open(name);
        }
    }

    public ICardFile Open(string name)
    {
        lock (Lock)
        {
            Mount();
            var file = (FatFile)Try(() => new FatFile(this, name))!;
            _open.Add(file);
            return file;
        }
    }

    public void Delete(string name)
    {
        lock (Lock)
        {
            foreach (FatFile file in _open)
            {
                if (file.Name == name)
                {
                    throw new CardException(CardFault.InUse);
                }
            }

            // The library reports success for a file that it does not find, as on a card that has gone.
            MountAgainIfSilent();
            Changes++;
            Try(() =>
            {
                files.Delete(name);
                return null;
            });
        }
    }

    /// <summary>For a file that has rested. A failure leaves the other files alone.</summary>
    internal IFileHandle Reopen(FatFile file)
    {
        try
        {
            IFileHandle handle = files.Open(file.Name, create: false);
            _open.Add(file);
            return handle;
        }
        catch (Exception cause)
        {
            throw new CardException(CardFault.Failed, cause);
        }
    }

    public void Closed(FatFile file)
    {
        _open.Remove(file);
        _spareWitness = file.Length > 0 ? file.Name : _spareWitness;
    }

    /// <summary>Discards all open files, and mounts the card anew, which shows whether it is still there.</summary>
    public CardException FailureOfWriter(Exception cause)
    {
        Unmount();
        return new CardException(TryMount() ? CardFault.Failed : CardFault.Missing, cause);
    }

    private object? Try(Call call)
    {
        try
        {
            return call();
        }
        catch (Exception cause)
        {
            throw _open.Count == 0 ? FailureOfWriter(cause) : new CardException(CardFault.Failed, cause);
        }
    }

    private void Mount()
    {
        if (!_isMounted && !TryMount())
        {
            throw new CardException(CardFault.Missing);
        }
    }

    // What the library remembers of the directory may be all that is left of the card, so only a read can tell.
    private void MountAgainIfSilent()
    {
        if (_isMounted && _open.Count == 0 && !CanRead(witness) && (_spareWitness == null || !CanRead(_spareWitness)))
        {
            Unmount();
        }

        Mount();
    }

    private bool CanRead(string name)
    {
        try
        {
            IFileHandle handle = files.Open(name, create: false);
            try
            {
                return handle.Read(_witnessByte, 0, 1) == 1;
            }
            finally
            {
                handle.Close();
            }
        }
        catch (Exception)
        {
            return false;
        }
    }

    private bool TryMount()
    {
        try
        {
            files.Mount();
            _isMounted = true;
            Changes++;
        }
        catch (Exception)
        {
            // There is no card, or none with a FAT file system.
        }

        return _isMounted;
    }

    private void Unmount()
    {
        while (_open.Count > 0)
        {
            ((FatFile)_open[0]!).Dispose();
        }

        try
        {
            _isMounted = false;
            files.Unmount();
        }
        catch (Exception)
        {
            // It was not mounted.
        }
    }
}
