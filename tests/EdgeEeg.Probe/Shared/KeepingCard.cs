using System;
using System.Collections;
using EdgeEeg.Device.Ports;

namespace EdgeEeg.Probe;

/// <summary>
/// A card that keeps a few seconds in each file, and notes every byte written to it. A length counts once it is closed.
/// </summary>
internal sealed class KeepingCard(IRig rig) : IFileSystem
{
    private readonly ArrayList _names = new();
    private readonly ArrayList _files = new();

    public long FreeBytes => 5_000_000_000;

    public void Mount()
    {
    }

    public void Unmount()
    {
    }

    public string[] List() => (string[])_names.ToArray(typeof(string));

    public bool Exists(string name) => _names.Contains(name);

    public long LengthOf(string name) => Find(name).Length;

    public IFileHandle Open(string name, bool create)
    {
        if (create)
        {
            _names.Add(name);
            _files.Add(new KeptFile());
        }

        return new Handle(rig, Find(name));
    }

    public void Delete(string name)
    {
        _files.RemoveAt(_names.IndexOf(name));
        _names.Remove(name);
    }

    private KeptFile Find(string name) =>
        Exists(name) ? (KeptFile)_files[_names.IndexOf(name)] : throw new InvalidOperationException(name);

    private sealed class KeptFile
    {
        public byte[] Bytes { get; } = new byte[200_000];

        public int Length { get; set; }
    }

    private sealed class Handle(IRig rig, KeptFile file) : IFileHandle
    {
        private int _position;
        private int _length = file.Length;

        public long Move(long bytes) => _position += (int)bytes;

        public int Read(byte[] buffer, int offset, int count)
        {
            count = _length - _position < count ? _length - _position : count;
            Array.Copy(file.Bytes, _position, buffer, offset, count);
            _position += count;
            return count;
        }

        public void Write(byte[] buffer, int offset, int count)
        {
            rig.Note(buffer, offset, count);
            Array.Copy(buffer, offset, file.Bytes, _position, count);
            _position += count;
            _length = _position > _length ? _position : _length;
        }

        public void Truncate() => _length = _position;

        public void Close() => file.Length = _length;
    }
}
