using EdgeEeg.Formats;
using Microsoft.Win32.SafeHandles;

namespace EdgeEeg.Workbench.Review;

/// <summary>A file that loses its name as it is made, so that the system frees it however the process ends.</summary>
/// <remarks>It lies on the results' disk, since the folder for temporary files is often memory.</remarks>
internal sealed class ScratchFile : IDisposable
{
    private readonly SafeFileHandle _file;

    public ScratchFile(string folder)
    {
        string path = Path.Combine(folder, $".review-{Guid.NewGuid():N}.scratch");
        try
        {
            _file = File.OpenHandle(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(folder, "is not a folder that can be written to; choose another", error);
        }

        File.Delete(path);
    }

    public void Write(long offset, ReadOnlySpan<byte> bytes) => RandomAccess.Write(_file, bytes, offset);

    /// <summary>What was never written reads as zeros.</summary>
    public void Read(long offset, Span<byte> bytes)
    {
        while (!bytes.IsEmpty && RandomAccess.Read(_file, bytes, offset) is > 0 and int count)
        {
            offset += count;
            bytes = bytes[count..];
        }

        bytes.Clear();
    }

    public void Dispose() => _file.Dispose();
}
