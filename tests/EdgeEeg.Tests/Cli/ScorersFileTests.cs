namespace EdgeEeg.Tests.Cli;

public sealed class ScorersFileTests : IDisposable
{
    private readonly Desk _desk = new();

    public void Dispose() => _desk.Dispose();

    [Fact]
    public void File_beside_a_recording_gives_stages_events_and_lights()
    {
        Directory.CreateDirectory(_desk["in"]);
        _desk.Recording("in/a.edf", 90);
        _desk.Text("in/a.annot", "L\t0\t30\nN2\t30\t90\nHypopnea\t40\t52\n");

        Tool.Run("replay", _desk["in"], "--out", _desk["out"]).Succeeded();

        string Result(string name) => File.ReadAllText(_desk["out/a/" + name]);
        Assert.Contains("a.annot was aligned by its times from the start", Result("report.html"));
        Assert.All(["report.html", "annotations.edf"], name => Assert.Contains("Hypopnea", Result(name)));
        Assert.Contains("\"by\": \"elapsed\"", Result("summary.json"));
        Assert.Contains("\"lights_off_s\": 30", Result("summary.json"));
    }
}
