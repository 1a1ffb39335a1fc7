using EdgeEeg.Tests.Core.Dsp;
using EdgeEeg.Tests.Formats;

namespace EdgeEeg.Tests.Cli;

public sealed class FolderReplayTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public FolderReplayTests() => Directory.CreateDirectory(_folder["in"]);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Each_recording_gets_what_it_would_alone_and_a_row_of_the_table()
    {
        string[] names = ["a.edf", "a.rec", "b.edf", "c.edf"];
        Array.ForEach(names, name => Save(name, 60));
        File.WriteAllText(_folder["in/b.hypnogram.txt"], "W\nN2\n");
        File.WriteAllText(_folder["in/README.md"], "Three nights.");

        Tool.Run("replay", _folder["in"], "--out", _folder["out"]).Succeeded();

        Dictionary<string, string>[] rows = Table();
        Assert.Equal(names, rows.Select(row => row["file"]));
        Assert.Equal(["a.edf-1", "a.rec-2", "b", "c"], rows.Select(row => row["folder"]));
        Assert.Equal([false, false, true, false], rows.Select(row => row["kappa_live"] != ""));
        Tool.Run("replay", _folder["in/c.edf"], "--out", _folder["alone"]).Succeeded();
        Assert.All(
            Directory.GetFiles(_folder["alone"]),
            file => Assert.Equal(File.ReadAllText(file), File.ReadAllText(_folder[$"out/c/{Path.GetFileName(file)}"])));
    }

    [Fact]
    public void A_bad_file_is_named_in_the_table_and_the_others_are_replayed()
    {
        File.WriteAllText(_folder["in/=bad.edf"], "");
        Save("good.edf", 30);

        Outcome outcome = Tool.Run("replay", _folder["in"], "--out", _folder["out"]);

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("=bad.edf is empty", outcome.Error);
        Assert.Equal(
            [("\"'=bad.edf\"", "failed"), ("good.edf", "ok")], Table().Select(row => (row["file"], row["status"])));
        Assert.Equal(["good"], Directory.GetDirectories(_folder["out"]).Select(Path.GetFileName));
    }

    [Fact]
    public void A_folder_without_recordings_is_refused() =>
        Assert.Contains("holds no recording", Tool.Refuses("replay", _folder["in"], "--out", _folder["out"]));

    [Fact]
    public void Options_for_one_recording_are_a_wrong_call_once_the_folder_holds_two()
    {
        File.WriteAllText(_folder["stages.txt"], "W\nN2\n");
        string[] call = ["replay", _folder["in"], "--out", _folder["out"], "--hypnogram", _folder["stages.txt"]];
        Save("a.edf", 60);
        Tool.Run(call).Succeeded();
        Assert.NotEqual("", Table().Single()["kappa_live"]);

        Save("b.edf", 60);
        Assert.Equal(2, Tool.Run(call).ExitCode);
    }

    private void Save(string name, int seconds)
    {
        int[] noise = Signals.Noise(name[0], 200 * seconds);
        new EdfBuilder(seconds)
            .Add("C3", 200, time => noise[(int)Math.Round(time * 200)] / Signals.StepsPerMicrovolt)
            .Save(_folder[$"in/{name}"]);
    }

    private Dictionary<string, string>[] Table()
    {
        string[][] lines = [.. File.ReadLines(_folder["out/nights.csv"]).Select(line => line.Split(','))];
        return [.. lines[1..].Select(cells => lines[0].Zip(cells).ToDictionary())];
    }
}
