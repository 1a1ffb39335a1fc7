using System.Diagnostics;
using EdgeEeg.Formats;

namespace EdgeEeg.Tests.Cli;

/// <summary>Real signals to a real process.</summary>
public sealed class InterruptionTests : IDisposable
{
    private const string LongDemo = "demo --minutes 1440";

    private readonly Desk _desk = new();
    private Process _process;

    public void Dispose()
    {
        _process?.Kill();
        _process?.WaitForExit();
        _process?.Dispose();
        _desk.Dispose();
    }

    [TheoryWith(Needs.Linux)]
    [InlineData("INT", 130, "--out @out --mode screen --record")]
    [InlineData("TERM", 143, "--out @new/out --record @newer/card")]
    [InlineData("HUP", 129, "--out @out --record @new/night.bdf")]
    public void A_signal_leaves_all_as_it_was(string signal, int exitCode, string options)
    {
        _desk.Run("demo --minutes 1 --out @out --record");
        string[] before = Snapshot.Of(_desk.Root);
        Start($"{LongDemo} {options}", name => name.EndsWith(".partial/eeg-0001-01.bdf", StringComparison.Ordinal));

        Assert.StartsWith("Stopped.", Signal(signal));
        Assert.Equal(exitCode, _process.ExitCode);
        Assert.Equal(before, Snapshot.Of(_desk.Root));
    }

    [FactWith(Needs.Linux)]
    public void A_folders_replay_also_takes_back_the_recordings_that_were_done()
    {
        _desk.Recording("in/a.edf");
        _desk.Run("replay @in --out @out --mode screen");
        _desk.Recording("in/b.edf", seconds: 24 * 3600);
        string[] before = Snapshot.Of(_desk.Root);
        Start("replay @in --out @out", name => name.StartsWith("out/b/bands.csv.", StringComparison.Ordinal));

        Signal("HUP");

        Assert.Equal(before, Snapshot.Of(_desk.Root));
    }

    [FactWith(Needs.Linux)]
    public void A_conversion_leaves_no_draft()
    {
        _desk.Recording("a.edf", seconds: 24 * 3600);
        Start("convert @a.edf @new/a.csv", name => name.EndsWith(".partial", StringComparison.Ordinal));

        Signal("HUP");

        Assert.Equal(["a.edf"], Snapshot.Names(_desk.Root));
    }

    [FactWith(Needs.Linux)]
    public void The_next_run_removes_the_drafts_of_one_that_was_killed()
    {
        Start(
            $"{LongDemo} --out @out --record",
            name => name.EndsWith(".partial/eeg-0001-01.bdf", StringComparison.Ordinal));
        Signal("KILL");

        _desk.Run("demo --minutes 1 --out @out --mode screen --record");

        Assert.Equal(
            ["annotations.edf", "annotations.txt", "bad_channels.txt", "eeg-0001-01.bdf", "eeg-0001.res",
                "events.csv", "eyes.csv", "report.html", "summary.json"],
            Snapshot.Names(_desk["out"]));
    }

    [FactWith(Needs.Linux)]
    public async Task A_hangup_closes_the_recording_of_serve_and_frees_its_card()
    {
        Start("serve --card @card --port 0 --token t --speed 20", name => name == "card/.serve.lock");
        string line = await _process.StandardOutput.ReadLineAsync();
        while (!line.StartsWith("Open ", StringComparison.Ordinal))
        {
            line = await _process.StandardOutput.ReadLineAsync();
        }

        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        client.DefaultRequestHeaders.Authorization = new("Bearer", "t");
        (await client.PostAsync($"{line.Split(' ')[1]}api/recording", null)).EnsureSuccessStatusCode();
        Await(name => name == "card/eeg-0001-01.bdf");

        Signal("HUP");

        Assert.Equal(0, _process.ExitCode);
        Assert.False(File.Exists(_desk["card/.serve.lock"]));
        Assert.Contains(" ended=1 ", InputFile.HeadText(_desk["card/eeg-0001-01.bdf"]));
    }

    private void Start(string call, Predicate<string> showsWork)
    {
        // A shell that runs the tests in the background would have its children ignore SIGINT.
        string program = Path.Combine(AppContext.BaseDirectory, "edgeeeg.dll");
        _process = Process.Start(
            new ProcessStartInfo("env", ["--default-signal", "dotnet", program, .. _desk.Words(call)])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            });
        Await(showsWork);
    }

    private void Await(Predicate<string> name)
    {
        while (!Array.Exists(Snapshot.Names(_desk.Root), name))
        {
            Assert.False(_process.WaitForExit(milliseconds: 10));
        }
    }

    /// <returns>What the process said on standard error.</returns>
    private string Signal(string signal)
    {
        Outcome.Of("sh", "-c", $"kill -{signal} {_process.Id}").Succeeded();
        string error = _process.StandardError.ReadToEnd();
        _process.WaitForExit();
        return error;
    }
}
