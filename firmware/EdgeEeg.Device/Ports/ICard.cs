using System;

namespace EdgeEeg.Device.Ports;

/// <summary>The root folder of the SD card. Whatever goes wrong is a <see cref="CardException"/>.</summary>
/// <remarks>
/// Names are plain file names. After any fault but a full card, every open file is lost as of its last commit. At most
/// five files can be open.
/// </remarks>
public interface ICard
{
    /// <summary>Negative where the board cannot tell.</summary>
    long FreeBytes { get; }

    /// <summary>Rises whenever the card may have got or lost a file: by a mount, too.</summary>
    int Changes { get; }

    /// <summary>The files' names, in any order.</summary>
    string[] List();

    bool Exists(string name);

    /// <summary>Makes an empty file, which is on the card when this returns. It fails if the name is taken.</summary>
    ICardFile Create(string name);

    /// <summary>A file may be read while it is written, as far as it was committed when the reader opened it.</summary>
    ICardFile Open(string name);

    /// <summary>Deletes a file that nobody has open.</summary>
    void Delete(string name);
}

/// <summary>An open file. Disposing of it never throws, so commit first what must not be lost in silence.</summary>
public interface ICardFile : IDisposable
{
    long Length { get; }

    /// <summary>
    /// Reads and writes do this by themselves. It takes time in proportion to the way forward, or to the position if
    /// that lies behind or the file has just been committed: up to a second for a night.
    /// </summary>
    void Seek(long position);

    /// <returns>How many bytes, fewer than asked for only at the end.</returns>
    int Read(long position, byte[] buffer, int offset, int count);

    /// <summary>
    /// A whole sector within the committed length is on the card when this returns, and a power cut leaves it either
    /// old or new. All else needs <see cref="Commit"/>.
    /// </summary>
    void Write(long position, byte[] buffer, int offset, int count);

    /// <summary>Also frees the room that a power cut left taken beyond the end.</summary>
    void Truncate(long length);

    /// <summary>Puts all that was written, and the length, on the card.</summary>
    void Commit();

    /// <summary>Commits, and gives the handle back until the file is next used. It allocates nothing.</summary>
    void Rest();
}
