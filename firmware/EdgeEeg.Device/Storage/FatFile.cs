using System;
using EdgeEeg.Device.Ports;

namespace EdgeEeg.Device.Storage;

/// <summary>An open file of a <see cref="FatCard"/>.</summary>
/// <remarks>
/// It keeps its own position and length, because the library follows the whole cluster chain to tell the length or to
/// seek from the start. A reader's failure stays its own, so a download cannot upset a recording.
/// </remarks>
public sealed class FatFile : ICardFile
{
    private const int SectorBytes = 512;

    private readonly FatCard _card;
    private IFileHandle? _handle;
    private long _position;
    private bool _wasReading;
    private bool _isResting;

    public FatFile(FatCard card, string name)
    {
        _card = card;
        Name = name;
        Length = card.Files.LengthOf(name);
        _handle = card.Files.Open(name, create: false);
    }

    public string Name { get; }

    public long Length { get; private set; }

    private IFileHandle Handle
    {
        get
        {
            if (_isResting)
            {
                _isResting = false;
                _position = 0;
                _handle = _card.Reopen(this);
            }

            return _handle ?? throw new CardException(CardFault.Failed);
        }
    }

    public int Read(long position, byte[] buffer, int offset, int count)
    {
        count = Length - position < count ? (int)(Length - position) : count;
        lock (_card.Lock)
        {
            IFileHandle handle = Handle;
            try
            {
                for (int done = 0, read; done < count; done += read, _position += read)
                {
                    MoveTo(position + done);
                    _wasReading = true;
                    read = handle.Read(buffer, offset + done, count - done);
                    read = read > 0 ? read : throw new InvalidOperationException();
                }
            }
            catch (Exception cause)
            {
                Dispose();
                throw new CardException(CardFault.Failed, cause);
            }
        }

        return count > 0 ? count : 0;
    }

    public void Seek(long position)
    {
        lock (_card.Lock)
        {
            _ = Handle;
            try
            {
                MoveTo(position);
            }
            catch (Exception cause)
            {
                throw _card.FailureOfWriter(cause);
            }
        }
    }

    public void Write(long position, byte[] buffer, int offset, int count)
    {
        lock (_card.Lock)
        {
            IFileHandle handle = Handle;
            try
            {
                if (_wasReading || position != _position)
                {
                    _position = handle.Move(position - _position);
                    _wasReading = false;
                }

                handle.Write(buffer, offset, count);
                _position = count % SectorBytes == 0 ? _position + count : handle.Move(0);
            }
            catch (Exception cause)
            {
                AskPositionAfter(cause);
            }

            Length = _position > Length ? _position : Length;
            if (_position != position + count)
            {
                throw new CardException(CardFault.Full);
            }
        }
    }

    public void Truncate(long length)
    {
        lock (_card.Lock)
        {
            IFileHandle handle = Handle;
            try
            {
                // The library frees clusters only if the file gets shorter, so it is first made one byte too long.
                MoveTo(length + 1);
                MoveTo(length);
                handle.Truncate();
                Length = length;
            }
            catch (Exception cause)
            {
                throw _card.FailureOfWriter(cause);
            }
        }
    }

    // An unmodified image has no other way to put a length on the card than to close the file.
    public void Commit()
    {
        lock (_card.Lock)
        {
            IFileHandle handle = Handle;
            try
            {
                _handle = null;
                handle.Close();
                _handle = _card.Files.Open(Name, create: false);
                _position = 0;
            }
            catch (Exception cause)
            {
                throw _card.FailureOfWriter(cause);
            }
        }
    }

    public void Rest()
    {
        lock (_card.Lock)
        {
            IFileHandle? handle = _handle;
            _isResting |= handle != null;
            _handle = null;
            _card.Closed(this);
            try
            {
                handle?.Close();
            }
            catch (Exception cause)
            {
                throw _card.FailureOfWriter(cause);
            }
        }
    }

    public void Dispose()
    {
        lock (_card.Lock)
        {
            _isResting = false;
            IFileHandle? handle = _handle;
            _handle = null;
            _card.Closed(this);
            try
            {
                handle?.Close();
            }
            catch (Exception)
            {
                // The file stays as it was last committed.
            }
        }
    }

    private void MoveTo(long position)
    {
        if (position != _position)
        {
            _position = Handle.Move(position - _position);
            _wasReading = false;
        }
    }

    // A disk error sticks to the handle, and a full card does not: so one that still tells its position was full.
    private void AskPositionAfter(Exception cause)
    {
        try
        {
            _position = Handle.Move(0);
        }
        catch (Exception)
        {
            throw _card.FailureOfWriter(cause);
        }
    }
}
