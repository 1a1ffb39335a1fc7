using System;
using EdgeEeg.Device.Ports;

namespace EdgeEeg.Probe;

/// <summary>An empty card that notes every byte written to it, and keeps only the start of the last header.</summary>
internal sealed class NotingCard(IRig rig) : ICard, ICardFile
{
    private const byte BdfFirstByte = 0xFF;

    private readonly byte[] _head = new byte[512];

    public long FreeBytes => -1;

    public int Changes => 0;

    /// <summary>Of the longest file, so that a results file is lengthened only once.</summary>
    public long Length { get; private set; }

    public string[] List() => [];

    public bool Exists(string name) => false;

    public ICardFile Create(string name)
    {
        rig.Note(name.ToCharArray());
        return this;
    }

    public ICardFile Open(string name) => this;

    public void Delete(string name)
    {
    }

    public int Read(long position, byte[] buffer, int offset, int count)
    {
        Array.Copy(_head, 0, buffer, offset, count);
        return count;
    }

    public void Write(long position, byte[] buffer, int offset, int count)
    {
        Length = position + count > Length ? position + count : Length;
        if (position == 0 && buffer[offset] == BdfFirstByte)
        {
            Array.Copy(buffer, offset, _head, 0, count < _head.Length ? count : _head.Length);
        }

        rig.Note(position);
        rig.Note(buffer, offset, count);
    }

    public void Seek(long position)
    {
    }

    public void Commit() => rig.Note(0);

    public void Rest() => rig.Note(1);

    public void Truncate(long length)
    {
    }

    public void Dispose()
    {
    }
}
