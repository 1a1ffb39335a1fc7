using EdgeEeg.Cli;

namespace EdgeEeg.Tests.Cli;

public sealed class ProgramTests : IDisposable
{
    private static readonly string Executable = Path.Combine(AppContext.BaseDirectory, "edgeeeg.dll");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Every_example_is_a_valid_call() => Assert.All(Examples.Lines, line =>
        Assert.Empty(Program.Parse(line.Split(' '), new Terminal(TextWriter.Null, TextWriter.Null)).Errors));

    [Fact]
    public void Every_commands_help_ends_in_its_own_examples()
    {
        var root = Program.Parse([], new Terminal(TextWriter.Null, TextWriter.Null)).RootCommandResult.Command;

        Assert.Contains("edgeeeg demo", Tool.Run("--help").Succeeded());
        Assert.All(
            root.Subcommands, command => Assert.StartsWith(
                $"  edgeeeg {command.Name}", Tool.Run(command.Name, "--help").Succeeded().TrimEnd().Split('\n')[^1]));
    }

    [Fact]
    public void The_version_is_printed() =>
        Assert.Matches(@"^\d+\.\d+\.\d+", Outcome.Of("dotnet", Executable, "--version").Succeeded());

    [Fact]
    public void A_folder_that_cannot_be_made_is_named()
    {
        File.WriteAllText(_folder["taken"], "a file");

        Assert.Contains(
            "is not a folder that can be written to", Tool.Refuses("demo", "--out", _folder["taken/results"]));
    }

    [FactWith(Needs.Linux)]
    public void A_full_disk_is_named_and_earlier_results_stay()
    {
        Tool.Run("demo", "--minutes", "1", "--out", _folder.Root).Succeeded();
        string[] before = Snapshot.Of(_folder.Root);
        File.CreateSymbolicLink(_folder[$"bands.csv.{Environment.ProcessId}.partial"], "/dev/full");

        Assert.Contains("The disk is full", Tool.Refuses("demo", "--minutes", "2", "--out", _folder.Root));
        Assert.Equal(before, Snapshot.Of(_folder.Root));
    }
}
