namespace EdgeEeg.Emulator.Storage;

/// <summary>
/// An open file as nanoFramework's driver for the ESP32 gives it: C's stdio on one of ESP-IDF's descriptors.
/// </summary>
/// <remarks>
/// Lines are those of nf-interpreter's targets/ESP32/_littlefs/littlefs_FS_Driver.cpp, which also serves FAT. A stream
/// knows only its descriptor. After an unmount, the next file that is opened may get the same one, and this stream
/// then reads, writes and closes that file.
/// </remarks>
[Experimental("EDGEEEG001")]
public sealed class CardStream(CardModel card, int descriptor)
{
    private const int StdioBufferBytes = 128;

    private bool _wasReading;

    public long Position => card.Call(() => File.Position);

    private OpenFatFile File => card.FileOf(descriptor);

    public int Read(byte[] buffer, int offset, int count)
    {
        using Lock.Scope call = card.BeginCall();
        _wasReading = true;
        return File.Read(buffer.AsSpan(offset, count));
    }

    /// <summary>
    /// Line 308. It fails where fwrite falls short. The last bytes, which stdio buffers, leave by an fflush whose
    /// result is ignored, so they can be lost in silence.
    /// </summary>
    public void Write(byte[] buffer, int offset, int count)
    {
        using Lock.Scope call = card.BeginCall();
        if (_wasReading)
        {
            throw new InvalidOperationException("C leaves a write undefined that follows a read without a seek.");
        }

        int direct = count - (count % StdioBufferBytes);
        if (File.Write(buffer.AsSpan(offset, direct)) < direct)
        {
            throw new IOException("The card is full.");
        }

        try
        {
            File.Write(buffer.AsSpan(offset + direct, count - direct));
        }
        catch (IOException)
        {
            // The handle keeps the failure for its next call.
        }
    }

    /// <summary>Line 365: from the beginning, it rewinds first.</summary>
    public long Seek(long offset, SeekOrigin origin)
    {
        using Lock.Scope call = card.BeginCall();
        _wasReading = false;
        if (origin == SeekOrigin.Begin)
        {
            File.Seek(0);
        }

        long position = offset + (origin == SeekOrigin.End ? File.Length : File.Position);
        File.Seek(position is >= 0 and <= int.MaxValue ? position : throw new IOException("off_t has 32 bits."));
        return File.Position;
    }

    /// <summary>
    /// Line 451. It returns to the position that it had, which lengthens the file again if that lies beyond the new
    /// end. On a full card it fails with the room taken (ESP-IDF's vfs_fat.c:1278).
    /// </summary>
    public void SetLength(long length) => card.Call(() =>
    {
        long position = File.Position;
        _wasReading = false;
        File.Seek(length);
        if (File.Position != length)
        {
            throw new IOException("The card is full.");
        }

        File.Truncate();
        File.Seek(position);
        return length;
    });

    /// <summary>Line 244. The descriptor is free again even if this fails (vfs_fat.c:624).</summary>
    public void Close() => card.Close(descriptor);
}
