using EdgeEeg.Device;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Workbench.Local;

namespace EdgeEeg.Workbench.Ward;

/// <summary>
/// The page's token and the embedded broker's password. They are kept in a file, so that open pages and the beds' cards
/// go on working after a restart.
/// </summary>
internal sealed record WardSecrets(string Token, string BrokerPassword)
{
    private const int Format = 1;
    private const int LeastTokenCharacters = 16;

    /// <summary>In the user's own folder of settings, so that it is found from any working folder.</summary>
    public static string UsualPath => Path.Combine(
        Environment.GetFolderPath(
            Environment.SpecialFolder.ApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "edgeeeg",
        "ward.txt");

    public static WardSecrets New() => new(LocalPage.NewToken(), LocalPage.NewToken());

    public static WardSecrets ReadOrMake(string path) => Path.Exists(path) ? Read(path) : Make(path);

    private static WardSecrets Read(string path)
    {
        var file = new SettingsFile(Path.GetFileName(path), InputFile.Head(path));
        bool isKnownFormat = file.Number("format", 1, int.MaxValue, Format) == Format;
        string? token = file.List("token"), password = file.Text("mqtt_password");
        string? problem = !isKnownFormat ? "is from a later edgeeeg"
            : token is not { Length: >= LeastTokenCharacters } || !token.All(char.IsAsciiLetterOrDigit)
                ? $"has no token of {LeastTokenCharacters} or more letters and digits"
            : string.IsNullOrEmpty(password) ? "has no mqtt_password"
            : null;
        return problem == null
            ? new WardSecrets(token!, password!)
            : throw new InputException(path, $"{problem}; correct it, or give --secrets a new file");
    }

    private static WardSecrets Make(string path)
    {
        WardSecrets secrets = New();
        using var files = new StagedFiles("", "give --secrets another file");
        StreamWriter text = files.CreateText(path);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(
                ((FileStream)text.BaseStream).SafeFileHandle, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        }

        text.WriteLine("# Of 'edgeeeg ward': the page's token, and the password of its own broker. Keep it private.");
        text.WriteLine($"format = {Format}");
        text.WriteLine($"token = {secrets.Token}");
        text.WriteLine($"mqtt_password = {secrets.BrokerPassword}");
        files.Commit();
        return secrets;
    }
}
