using System.Xml.Linq;
using EdgeEeg.Signal;
using EdgeEeg.Tests.Bedside;
using EdgeEeg.Tests.Core.Recordings;

namespace EdgeEeg.Tests.Streaming;

public sealed class LiblslTests
{
    /// <remarks>A busy machine may lengthen the outage into a gap. What is asserted holds then too.</remarks>
    [FactWith(Needs.Liblsl | Needs.Python | Needs.Linux)]
    public async Task An_inlet_gets_the_recordings_own_samples_through_drift_lost_frames_and_an_outage()
    {
        using var folder = new TempFolder();
        using var served =
            new Served(folder["card"], "--fault", "clock-drift", "--fault", "lost-frames:at=3,every=2,frames=25");
        using PatchyLink link = new(served.Address.Port), proxy = new(served.Address.Port);
        using var lab = new LslLab();
        await served.Ask("POST", "recording");
        await lab.Start(link.Address, served.Token, proxy.Address);

        await link.FailFor(TimeSpan.FromSeconds(3));
        int wanted = lab.Samples.Count + (4 * 250);
        await lab.Until(() => lab.Samples.Count >= wanted);
        Sample[] samples = [.. lab.Samples];

        // It comes after the announcements of all the gaps so far.
        using var marker = new StringContent("""{"text":"Ende ü"}""");
        (await served.Client.PostAsync("markers", marker)).EnsureSuccessStatusCode();
        await lab.Until(() => lab.Markers.Any(found => found["text"] == "Ende ü"));
        Assert.Equal(0, lab.Terminate());
        await served.Ask("DELETE", "recording");

        var recording = new StrictBdf(File.ReadAllBytes(Path.Combine(folder["card"], "eeg-0001-01.bdf")));
        int[] frames = RelayBench.FramesOf(samples, recording);
        int[] jumps = [.. frames.Zip(frames[1..], (one, next) => next - one - 1).Where(jump => jump != 0)];
        int[] gaps = [.. lab.Markers.Where(gap => gap["type"] == "gap").Select(gap => (int)gap.Fields["frames"])];
        Assert.DoesNotContain(-1, frames);
        Assert.NotEmpty(jumps);
        Assert.Contains(Enumerable.Range(0, gaps.Length), first => Totals(jumps).IsSubsetOf(Totals(gaps[first..])));
        Assert.All(samples.Zip(samples[1..]), pair => Assert.True(pair.First.Stamp < pair.Second.Stamp));
        Assert.Equal(0, proxy.Connections);
        Assert.DoesNotContain(served.Token, lab.Said);
        Assert.Contains("Configuration loaded from", lab.Said);
        AssertHeader(lab.Headers.Last(), (string)(await served.Ask("GET", "status"))["name"]);
    }

    private static HashSet<int> Totals(int[] counts) => [.. counts.Select((_, at) => counts[..(at + 1)].Sum())];

    private static void AssertHeader(XElement header, string name)
    {
        XElement[] channels = [.. header.Element("desc").Element("channels").Elements("channel")];
        Assert.Equal(
            (name, "EEG", 250, "float32"),
            ((string)header.Element("name"), (string)header.Element("type"), (double)header.Element("nominal_srate"),
                (string)header.Element("channel_format")));
        Assert.StartsWith($"edgeeeg-{name}-", (string)header.Element("source_id"));
        Assert.Equal(ChannelLayout.DefaultInputs.Split(' '), channels.Select(one => (string)one.Element("label")));
        Assert.All(channels, one =>
            Assert.Equal(("EEG", "microvolts"), ((string)one.Element("type"), (string)one.Element("unit"))));
    }
}
