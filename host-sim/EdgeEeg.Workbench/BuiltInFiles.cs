namespace EdgeEeg.Workbench;

/// <summary>The models and the bedside page, which are embedded in the program under their plain names.</summary>
internal static class BuiltInFiles
{
    public static byte[]? Read(string name)
    {
        using Stream? file = typeof(BuiltInFiles).Assembly.GetManifestResourceStream(name);
        return file == null ? null : new BinaryReader(file).ReadBytes((int)file.Length);
    }
}
