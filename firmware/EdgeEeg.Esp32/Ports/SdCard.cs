using System.IO;
using System.Threading;
using EdgeEeg.Device;
using EdgeEeg.Device.Ports;
using nanoFramework.Hardware.Esp32;
using nanoFramework.System.IO.FileSystem;

namespace EdgeEeg.Esp32.Ports;

/// <summary>A FAT32 card on an SPI bus of its own, through nanoFramework's System.IO.FileSystem.</summary>
internal class SdCard : IFileSystem
{
    private const string Root = "D:\\";

    // An unmount posts an event, whose handler closes every stream on the card, also those opened since.
    private const int EjectEventMilliseconds = 50;

    private readonly SDCard _slot;

    public SdCard(DeviceWiring board)
    {
        Configuration.SetPinFunction(board.CardClockPin, DeviceFunction.SPI2_CLOCK);
        Configuration.SetPinFunction(board.CardOutPin, DeviceFunction.SPI2_MOSI);
        Configuration.SetPinFunction(board.CardInPin, DeviceFunction.SPI2_MISO);
        _slot = new SDCard(new SDCardSpiParameters { spiBus = 2, chipSelectPin = (uint)board.CardSelectPin });
    }

    /// <summary>nanoFramework's DriveInfo does not know it.</summary>
    public virtual long FreeBytes => -1;

    public void Mount() => _slot.Mount();

    public void Unmount()
    {
        _slot.Unmount();
        Thread.Sleep(EjectEventMilliseconds);
    }

    public string[] List()
    {
        string[] names = Directory.GetFiles(Root);
        for (int i = 0; i < names.Length; i++)
        {
            names[i] = Path.GetFileName(names[i]);
        }

        return names;
    }

    public bool Exists(string name) => File.Exists(Root + name);

    public long LengthOf(string name) => new FileInfo(Root + name).Length;

    public IFileHandle Open(string name, bool create) => new Handle(
        new FileStream(
            Root + name, create ? FileMode.CreateNew : FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite));

    public void Delete(string name) => File.Delete(Root + name);

    // Length, and setting Position, would each follow the file's cluster chain from its start.
    private sealed class Handle(FileStream stream) : IFileHandle
    {
        public long Move(long bytes) => stream.Seek(bytes, SeekOrigin.Current);

        public int Read(byte[] buffer, int offset, int count) => stream.Read(buffer, offset, count);

        public void Write(byte[] buffer, int offset, int count) => stream.Write(buffer, offset, count);

        public void Truncate() => stream.SetLength(stream.Position);

        public void Close() => stream.Dispose();
    }
}
