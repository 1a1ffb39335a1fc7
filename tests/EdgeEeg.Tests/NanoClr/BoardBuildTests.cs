using System.Reflection;
using System.Resources;
using EdgeEeg.Tests.Board;
using EdgeEeg.Tests.Core;

namespace EdgeEeg.Tests.NanoClr;

/// <summary>
/// Compiles what the .nfproj files list against nanoFramework's libraries, and runs what a PC can of it.
/// </summary>
public sealed class BoardBuildTests : IDisposable
{
    private static readonly string Compiler =
        typeof(BoardBuildTests).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(entry => entry.Key == "Compiler").Value;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TheoryWith(Needs.NanoClr)]
    [InlineData(true)]
    [InlineData(false)]
    public void The_firmware_compiles_and_converts(bool full) =>
        Assert.All(Build(full ? NanoProject.Full : NanoProject.Stock), file => Assert.True(File.Exists(file)));

    [FactWith(Needs.NanoClr)]
    public void The_on_device_suite_passes()
    {
        string[] lines = Run(Build(NanoProject.Suite)).Split('\n');

        Assert.DoesNotContain(lines, line => line.StartsWith("Test failed", StringComparison.Ordinal));
        Assert.Equal(
            DeviceCaseTests.All.Length, lines.Count(line => line.StartsWith("Test passed", StringComparison.Ordinal)));
    }

    [FactWith(Needs.NanoClr)]
    public void Each_built_in_file_is_found_by_its_name()
    {
        string[] files = BoardProjectTests.BuiltIn;
        string names = string.Join(", ", files.Select(file => $"\"{Path.GetFileName(file)}\""));
        File.WriteAllText(_folder["Main.cs"], $$"""
            static class Lister
            {
                static void Main()
                {
                    foreach (string name in new[] { {{names}} })
                        System.Console.WriteLine(name + " " + EdgeEeg.Esp32.BuiltInFiles.Read(name)!.Length);
                }
            }
            """);
        string[] libraries = [Library("mscorlib.dll"), Library("nanoFramework.ResourceManager.dll")];
        string[] sources =
            [_folder["Main.cs"], Folders.Repository("firmware/EdgeEeg.Esp32/BuiltInFiles.cs"), Resources()];

        string output = Run([.. libraries.Select(Converted), Converted(Compile("Lister.exe", sources, libraries))]);

        Assert.All(files, file => Assert.Contains($"{Path.GetFileName(file)} {new FileInfo(file).Length}\r", output));
    }

    [FactWith(Needs.NanoClr)]
    public void The_boards_clock_gives_a_signed_number()
    {
        File.WriteAllText(_folder["Main.cs"], """
            namespace nanoFramework.Hardware.Esp32;

            static class HighResTimer
            {
                public static ulong GetCurrent() => 5;

                static void Main()
                {
                    var clock = new EdgeEeg.Esp32.Ports.TimerClock();
                    System.Console.WriteLine(((clock.Microseconds - 10) >> 1) + " " + ((clock.Microseconds - 10) / 2));
                }
            }
            """);
        string[] port = ["EdgeEeg.Esp32/Ports/TimerClock.cs", "EdgeEeg.Ads1299/IClock.cs"];
        string[] sources = [_folder["Main.cs"], .. port.Select(file => Folders.Repository($"firmware/{file}"))];

        string program = Compile("Clock.exe", sources, [Library("mscorlib.dll")]);

        Assert.Contains("\n-3 -2\r", Run([Converted(Library("mscorlib.dll")), Converted(program)]));
    }

    private static string Library(string file) =>
        Path.Combine(NanoProbe.Runtime, file == "mscorlib.dll" ? "" : "libs", file);

    private static string Converted(string assembly) => Path.ChangeExtension(assembly, ".pe");

    private static string Run(string[] converted) =>
        Outcome.Of(Path.Combine(NanoProbe.Runtime, "nanoclr"), converted).Succeeded();

    /// <summary>Returns the converted assemblies that a board would be given.</summary>
    private string[] Build(NanoProject top)
    {
        var built = new List<string>();
        string[] Libraries(NanoProject project) =>
            [.. project.Libraries.Select(library => Library(Path.GetFileName(library)))];
        foreach (NanoProject project in top.Projects.Append(top))
        {
            bool isProgram = project.Property("OutputType") == "Exe";
            string[] options = [$"-langversion:{project.Property("LangVersion") ?? "latest"}",
                $"-nullable:{project.Property("Nullable") ?? "enable"}"];
            built.Add(Compile(
                project.Name + (isProgram ? ".exe" : ".dll"),
                [.. options, .. project.Sources, .. isProgram ? [Resources()] : Array.Empty<string>()],
                [.. Libraries(project), .. project.Projects.Select(other => _folder[other.Name + ".dll"])]));
        }

        return [.. Libraries(top).Concat(built).Select(Converted)];
    }

    private string Compile(string file, string[] arguments, string[] references)
    {
        string[] options = ["-nologo", "-noconfig", "-nostdlib", "-optimize", "-warnaserror", "-nullable:enable",
            "-nowarn:EDGEEEG001", "-runtimemetadataversion:v4.0.30319"];
        string kind = file.EndsWith(".exe", StringComparison.Ordinal) ? "-target:exe" : "-target:library";
        Outcome.Of("dotnet", [Compiler, .. options, kind, $"-out:{_folder[file]}",
            .. references.Select(other => $"-r:{other}"), .. arguments]).Succeeded();
        Outcome.Of(Path.Combine(NanoProbe.Runtime, "dll2pe"),
            [_folder[file], Converted(_folder[file]), .. references[1..]]).Succeeded();
        return _folder[file];
    }

    private string Resources()
    {
        using var writer = new ResourceWriter(_folder["EdgeEeg.Esp32.BuiltIn.nanoresources"]);
        Array.ForEach(BoardProjectTests.BuiltIn,
            file => writer.AddResource(BoardProjectTests.ResourceName(file), File.ReadAllBytes(file)));
        return $"-resource:{_folder["EdgeEeg.Esp32.BuiltIn.nanoresources"]}";
    }
}
