using EdgeEeg.Tests.Formats;

namespace EdgeEeg.Tests.Cli;

/// <summary>A user's folder, and commands in which "@name" is a path in it.</summary>
internal sealed class Desk : IDisposable
{
    private readonly TempFolder _folder = new();

    public string Root => _folder.Root;

    public string this[string name] => _folder[name];

    public string[] Words(string call) =>
        Array.ConvertAll(call.Split(' '), word => word.StartsWith('@') ? this[word[1..]] : word);

    public string Run(string call) => Tool.Run(Words(call)).Succeeded();

    /// <summary>Asserts one line of error and no change, and returns the line without the root.</summary>
    public string Refuses(string call)
    {
        string[] before = Snapshot.Of(Root);
        string error = Tool.Refuses(Words(call));
        Assert.Equal(before, Snapshot.Of(Root));
        return error.Replace(Root + Path.DirectorySeparatorChar, "");
    }

    public string Text(string name, string text)
    {
        File.WriteAllText(Place(name), text);
        return this[name];
    }

    /// <summary>Noise on C3, which differs from name to name.</summary>
    public string Recording(string name, int seconds = 60)
    {
        var random = new Random(name.Sum(letter => letter));
        return new EdfBuilder(seconds).Add("C3", 100, _ => 60 * (random.NextDouble() - 0.5)).Save(Place(name));
    }

    /// <summary>Copies a file or a folder from the fixtures.</summary>
    public void Fixture(string fixture, string name)
    {
        string source = Folders.Repository($"tests/fixtures/{fixture}");
        if (File.Exists(source))
        {
            File.Copy(source, Place(name));
            return;
        }

        Array.ForEach(
            new DirectoryInfo(source).GetFileSystemInfos(),
            entry => Fixture($"{fixture}/{entry.Name}", $"{name}/{entry.Name}"));
    }

    /// <summary>The path of a file whose folder exists.</summary>
    public string Place(string name) =>
        Path.Combine(Directory.CreateDirectory(Path.GetDirectoryName(this[name])).FullName, Path.GetFileName(name));

    public void Dispose() => _folder.Dispose();
}
