using EdgeEeg.Device;
using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Storage;
using EdgeEeg.Emulator.Storage;
using EdgeEeg.Workbench.Bedside;

namespace EdgeEeg.Tests.Core.Recordings;

/// <summary>Counts what the card model allocates, so that a test can tell the firmware's own from it.</summary>
internal sealed class MeteredFileSystem(CardModel model) : IFileSystem
{
    private readonly ModelFileSystem _files = new(model);
    private long _allocated;

    /// <summary>All that this thread has allocated, but for what recording has cost within the model.</summary>
    public long AllocatedElsewhere => GC.GetAllocatedBytesForCurrentThread() - _allocated;

    public long FreeBytes => _files.FreeBytes;

    public FatCard NewCard() => new(this, DeviceSettings.FileName);

    public void Mount() => _files.Mount();

    public void Unmount() => _files.Unmount();

    public string[] List() => _files.List();

    public bool Exists(string name)
    {
        using var meter = new Meter(this);
        return _files.Exists(name);
    }

    public long LengthOf(string name)
    {
        using var meter = new Meter(this);
        return _files.LengthOf(name);
    }

    public void Delete(string name) => _files.Delete(name);

    public IFileHandle Open(string name, bool create)
    {
        using var meter = new Meter(this);
        return new Handle(this, _files.Open(name, create));
    }

    private readonly ref struct Meter(MeteredFileSystem files)
    {
        private readonly long _before = GC.GetAllocatedBytesForCurrentThread();

        public void Dispose() => files._allocated += GC.GetAllocatedBytesForCurrentThread() - _before;
    }

    private sealed class Handle(MeteredFileSystem files, IFileHandle handle) : IFileHandle
    {
        public long Move(long bytes) => handle.Move(bytes);

        public void Truncate() => handle.Truncate();

        public int Read(byte[] buffer, int offset, int count)
        {
            using var meter = new Meter(files);
            return handle.Read(buffer, offset, count);
        }

        public void Write(byte[] buffer, int offset, int count)
        {
            using var meter = new Meter(files);
            handle.Write(buffer, offset, count);
        }

        public void Close()
        {
            using var meter = new Meter(files);
            handle.Close();
        }
    }
}
