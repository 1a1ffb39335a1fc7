using System;
using System.Collections.Generic;
using System.IO;
using System.Runtime.CompilerServices;
using EdgeEeg.Emulator.Storage;

namespace EdgeEeg.StandIns.FileSystem;

/// <summary>What nanoFramework's System.IO.FileSystem keeps of one module: its list of open files.</summary>
/// <remarks>Files and lines in this folder are those of nanoframework/System.IO.FileSystem at 434b26c.</remarks>
internal sealed class Volumes
{
    public const string CardRoot = "D:\\";

    // The thread that dispatches events gets its turn within one time slice.
    private const int EventDelayMicroseconds = 20_000;

    private static readonly ConditionalWeakTable<Esp32Module, Volumes> OfModules = [];

    private readonly List<OpenRecord> _open = [];
    private long? _ejectEventAt;

    public static Volumes Current => OfModules.GetOrCreateValue(Esp32Module.Current);

    /// <summary>Asking for it stands for a native call.</summary>
    public static CardModel Card
    {
        get
        {
            Esp32Module.NativeCall();
            Current.DeliverEjectEvent();
            return Esp32Module.Current.Card;
        }
    }

    /// <summary>The files of the module's own drive, "I:", which outlast every restart.</summary>
    public Dictionary<string, byte[]> InFlash { get; private init; } = [];

    /// <summary>The firmware has started anew.</summary>
    public static void Reset() =>
        OfModules.AddOrUpdate(Esp32Module.Current, new Volumes { InFlash = Current.InFlash });

    public static string NameOnCard(string path) => path.StartsWith(CardRoot, StringComparison.Ordinal)
        ? path[CardRoot.Length..]
        : throw new IOException("There is no such volume.");

    /// <summary>FileSystemManager.cs:49 and :99.</summary>
    public OpenRecord AddToOpenList(string path, FileAccess access, FileShare share)
    {
        DeliverEjectEvent();
        if (_open.Exists(other => other.Path.Equals(path, StringComparison.OrdinalIgnoreCase)
            && (share != FileShare.ReadWrite || ((int)other.Share & (int)access) != (int)access)))
        {
            throw new IOException("The file is in use.");
        }

        _open.Add(new OpenRecord(path, share));
        return _open[^1];
    }

    public void RemoveFromOpenList(OpenRecord record) => _open.Remove(record);

    /// <summary>nf-interpreter's nanoPAL_FileSystem.cpp:124.</summary>
    public void PostEjectEvent() => _ejectEventAt = Esp32Module.Current.Microseconds + EventDelayMicroseconds;

    // StorageEventManager.cs:146 and FileSystemManager.cs:173. It also closes what was opened after the next mount.
    private void DeliverEjectEvent()
    {
        if (Esp32Module.Current.Microseconds >= _ejectEventAt)
        {
            _ejectEventAt = null;
            foreach (OpenRecord record in _open.ToArray())
            {
                _open.Remove(record);
                try
                {
                    record.Close();
                }
                catch (IOException)
                {
                    // It is the event's thread that fails.
                }
            }
        }
    }
}

internal sealed class OpenRecord(string path, FileShare share)
{
    public string Path => path;

    public FileShare Share => share;

    /// <summary>Null once it is closed.</summary>
    public CardStream? Stream { get; set; }

    /// <summary>nf-interpreter's nf_sys_io_filesystem_System_IO_NativeFileStream.cpp:171: once only.</summary>
    public void Close()
    {
        (CardStream? stream, Stream) = (Stream, null);
        stream?.Close();
    }
}
