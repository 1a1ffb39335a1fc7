using EdgeEeg.Device.Ports;
using EdgeEeg.Emulator.Storage;

namespace EdgeEeg.Workbench.Bedside;

/// <summary>The firmware's port on a <see cref="CardModel"/>. It makes the same calls as the board's.</summary>
internal sealed class ModelFileSystem(CardModel card) : IFileSystem
{
    public long FreeBytes => card.Call(() => card.FreeBytes);

    public void Mount()
    {
        if (!card.Mount())
        {
            throw new IOException("There is no card.");
        }
    }

    public void Unmount() => card.LosePower();

    public string[] List() => card.List();

    public bool Exists(string name) => card.LengthOf(name) != null;

    public long LengthOf(string name) => card.LengthOf(name) ?? throw new FileNotFoundException(name);

    public IFileHandle Open(string name, bool create) =>
        Exists(name) != create ? new Handle(card.Open(name)) : throw new IOException(name);

    public void Delete(string name)
    {
        if (Exists(name))
        {
            card.Delete(name);
        }
    }

    private sealed class Handle(CardStream stream) : IFileHandle
    {
        public long Move(long bytes) => stream.Seek(bytes, SeekOrigin.Current);

        public int Read(byte[] buffer, int offset, int count) => stream.Read(buffer, offset, count);

        public void Write(byte[] buffer, int offset, int count) => stream.Write(buffer, offset, count);

        public void Truncate() => stream.SetLength(stream.Position);

        public void Close() => stream.Close();
    }
}
