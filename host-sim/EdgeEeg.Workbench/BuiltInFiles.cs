namespace EdgeEeg.Workbench;

/// <summary>The models and the pages, which are embedded in the program.</summary>
internal static class BuiltInFiles
{
    public static byte[]? Read(string name)
    {
        using Stream? file = typeof(BuiltInFiles).Assembly.GetManifestResourceStream(name);
        return file == null ? null : new BinaryReader(file).ReadBytes((int)file.Length);
    }
}
