namespace EdgeEeg.Device.Ports;

/// <summary>
/// The SD card's root folder as the board's FAT library gives it, with nothing made safer. Any call may throw anything.
/// </summary>
/// <remarks>A card that has gone still counts as mounted: it has no files then, and says nothing of it.</remarks>
public interface IFileSystem
{
    /// <summary>Negative where the board cannot tell.</summary>
    long FreeBytes { get; }

    void Mount();

    /// <summary>Close every file first: the library gives a discarded one's handle to the next.</summary>
    void Unmount();

    string[] List();

    bool Exists(string name);

    /// <summary>The length that the file had when it was last closed.</summary>
    long LengthOf(string name);

    /// <summary>For reading and writing, at the start. At most five files can be open.</summary>
    /// <param name="create">Whether the file is to be made, and so must not exist.</param>
    IFileHandle Open(string name, bool create);

    void Delete(string name);
}

/// <summary>An open file of an <see cref="IFileSystem"/>.</summary>
public interface IFileHandle
{
    /// <summary>
    /// Moves by so many bytes, and returns the position. Going forward reads the allocation table for the way, and
    /// going back reads it from the file's start. Going beyond the end lengthens the file.
    /// </summary>
    long Move(long bytes);

    int Read(byte[] buffer, int offset, int count);

    /// <summary>After a read, move first. A failure within the last 127 bytes is not reported.</summary>
    void Write(byte[] buffer, int offset, int count);

    /// <summary>Ends the file at the position.</summary>
    void Truncate();

    /// <summary>Only this puts the file's length on the card.</summary>
    void Close();
}
