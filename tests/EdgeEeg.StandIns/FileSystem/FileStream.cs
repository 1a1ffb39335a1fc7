using EdgeEeg.Simulator.Storage;
using EdgeEeg.StandIns.FileSystem;

namespace System.IO;

/// <summary>FileStream.cs, on the card model.</summary>
internal sealed class FileStream : IDisposable
{
    private readonly OpenRecord _record;
    private readonly FileAccess _access;

    // Line 141.
    public FileStream(string path, FileMode mode)
        : this(path, mode, FileAccess.ReadWrite, FileShare.Read)
    {
    }

    // Line 201. It looks the name up once itself, and the driver does twice more.
    public FileStream(string path, FileMode mode, FileAccess access, FileShare share)
    {
        if (mode is not (FileMode.Open or FileMode.OpenOrCreate) && access == FileAccess.Read)
        {
            throw new ArgumentException("Only a writer may make a file.");
        }

        _access = access;
        _record = Volumes.Current.AddToOpenList(path, access, share);
        try
        {
            string name = Volumes.NameOnCard(path);
            bool exists = Volumes.Card.LengthOf(name) != null;
            if (exists ? mode == FileMode.CreateNew : mode is FileMode.Open or FileMode.Truncate)
            {
                throw new IOException(exists ? "The file exists." : "The file was not found.");
            }

            _record.Stream = Volumes.Card.Open(name);
            if (exists && mode is FileMode.Create or FileMode.Truncate)
            {
                _record.Stream.SetLength(0);
            }

            if (mode == FileMode.Append)
            {
                _record.Stream.Seek(0, SeekOrigin.End);
            }
        }
        catch (IOException)
        {
            Dispose();
            throw;
        }
    }

    // Line 54.
    public long Length => Native.Length;

    // Line 78. Setting it seeks from the beginning.
    public long Position
    {
        get => Native.Seek(0, SeekOrigin.Current);
        set => Native.Seek(value, SeekOrigin.Begin);
    }

    private CardStream Native
    {
        get
        {
            _ = Volumes.Card;
            return _record.Stream ?? throw new ObjectDisposedException(null);
        }
    }

    // Line 454.
    public long Seek(long offset, SeekOrigin origin)
    {
        _ = Position;
        return Native.Seek(offset, origin);
    }

    // Line 392.
    public int Read(byte[] buffer, int offset, int count) =>
        _access == FileAccess.Write ? throw new NotSupportedException() : Native.Read(buffer, offset, count);

    // Line 511.
    public void Write(byte[] buffer, int offset, int count) => Writable().Write(buffer, offset, count);

    // Line 488.
    public void SetLength(long value) => Writable().SetLength(value);

    // Line 375. The driver calls only fflush, which each write has called already.
    public void Flush() => _ = Native;

    // Line 326.
    public void Dispose()
    {
        try
        {
            _record.Close();
        }
        finally
        {
            Volumes.Current.RemoveFromOpenList(_record);
        }
    }

    private CardStream Writable() => _access == FileAccess.Read ? throw new NotSupportedException() : Native;
}
