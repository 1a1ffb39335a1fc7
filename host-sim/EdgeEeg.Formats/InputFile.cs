using System.Text;
using EdgeEeg.Formats.Writing;

namespace EdgeEeg.Formats;

/// <summary>Every input is opened here, so that the <see cref="FileGuard"/> knows of it.</summary>
[Experimental("EDGEEEG001")]
public static class InputFile
{
    private const int HeadBytes = 4096;

    /// <summary>Opens a file that has content, also while its recorder still writes to it.</summary>
    public static FileStream Open(string path, int bufferBytes = 0)
    {
        if (Directory.Exists(path))
        {
            throw new InputException(path, "is a folder; name a file in it");
        }

        FileGuard.Reads(path);
        FileStream file;
        try
        {
            file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferBytes);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException(path, "does not exist; check the name", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, "cannot be opened; check its permissions and that it is not in use", error);
        }

        string? problem = !file.CanSeek ? "is a pipe, which can be read only once; save it to a file first"
            : file.Length == 0 ? "is empty; copy it again from where it was made"
            : null;
        if (problem != null)
        {
            file.Dispose();
            throw new InputException(path, problem);
        }

        return file;
    }

    /// <summary>The first bytes, by which formats are told apart.</summary>
    public static byte[] Head(string path)
    {
        using FileStream file = Open(path);
        byte[] head = new byte[Math.Min(HeadBytes, file.Length)];
        file.ReadExactly(head);
        return head;
    }

    /// <summary>The first bytes as UTF-8, by which our own results are known.</summary>
    public static string HeadText(string path) => Encoding.UTF8.GetString(Head(path));
}
