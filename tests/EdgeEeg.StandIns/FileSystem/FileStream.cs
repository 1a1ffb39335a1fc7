using EdgeEeg.Emulator.Storage;
using EdgeEeg.StandIns.FileSystem;

namespace System.IO;

/// <summary>FileStream.cs, on the card model, as far as the board uses it.</summary>
internal sealed class FileStream : IDisposable
{
    private readonly OpenRecord _record;

    // Line 201. It looks the name up once itself, and the driver does twice more.
    public FileStream(string path, FileMode mode, FileAccess access, FileShare share)
    {
        if (mode is not (FileMode.Open or FileMode.CreateNew) || access != FileAccess.ReadWrite)
        {
            throw new NotSupportedException("This way of opening has no stand-in.");
        }

        _record = Volumes.Current.AddToOpenList(path, access, share);
        try
        {
            string name = Volumes.NameOnCard(path);
            bool exists = Volumes.Card.LengthOf(name) != null;
            _record.Stream = exists == (mode == FileMode.Open)
                ? Volumes.Card.Open(name)
                : throw new IOException(exists ? "The file exists." : "The file was not found.");
        }
        catch (IOException)
        {
            Dispose();
            throw;
        }
    }

    // Line 78.
    public long Position => Native.Seek(0, SeekOrigin.Current);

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
    public int Read(byte[] buffer, int offset, int count) => Native.Read(buffer, offset, count);

    // Line 511.
    public void Write(byte[] buffer, int offset, int count) => Native.Write(buffer, offset, count);

    // Line 488.
    public void SetLength(long value) => Native.SetLength(value);

    // Line 326.
    public void Dispose()
    {
        try
        {
            _ = Volumes.Card;
            _record.Close();
        }
        finally
        {
            Volumes.Current.RemoveFromOpenList(_record);
        }
    }
}
