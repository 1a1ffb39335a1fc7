using EdgeEeg.Core;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Detectors;
using EdgeEeg.Core.Events;
using EdgeEeg.Signal;

namespace EdgeEeg.Tests.Core.Detectors;

public class DetectorRunnerTests
{
    private static readonly EventKind Blip = new("blip", "Blips", EventGroup.Wave, isValidated: false);

    [Fact]
    public void The_manuals_detector_is_the_one_tested_here()
    {
        string source = File.ReadAllText(Folders.Repository("tests/EdgeEeg.Tests/Core/Detectors/SurgeDetector.cs"));

        Assert.Contains(
            source[source.IndexOf("/// <summary>", StringComparison.Ordinal)..],
            File.ReadAllText(Folders.Repository("docs/developing.md")));
    }

    [Fact]
    public void A_detector_reads_the_EEG_of_a_programs_samples_and_its_events_name_their_channels()
    {
        var layout = ChannelLayout.Parse("O1 Chin Cz");
        var runner = new DetectorRunner(layout, new SurgeDetector());
        List<(string, string, long)> events = [];
        runner.EventFound += found =>
            events.Add((found.Kind.Name, layout[found.Channel].Label, found.OnsetMilliseconds));

        for (int frame = 0; frame < 10 * Samples.RateHz; frame++)
        {
            double seconds = (double)frame / Samples.RateHz, alpha = 20_000 * double.SinPi(20 * seconds);
            double surge = seconds is > 5 and < 5.5 ? 250_000 * double.SinPi(8 * seconds) : 0;
            runner.Add([(int)(alpha + surge), (int)(alpha + surge), (int)alpha]);
        }

        runner.Finish();

        Assert.Equal([("surge", "O1", 5000)], events);
    }

    [Theory]
    [InlineData(true, 0, "blip")]
    [InlineData(false, 1, "column")]
    [InlineData(false, -1, "column")]
    public void A_report_of_another_kind_or_column_is_refused(bool undeclared, int column, string named)
    {
        var runner = new DetectorRunner(ChannelLayout.Parse("Cz Chin"), new Reporter(undeclared ? [] : [Blip], column));

        Assert.Contains(named, Assert.Throws<ArgumentException>(() => runner.Skip(Samples.RateHz)).Message);
    }

    [Theory]
    [InlineData("")]
    [InlineData("Surge")]
    [InlineData("=1+1")]
    [InlineData("two words")]
    public void A_name_that_would_not_suit_a_file_is_refused(string name) =>
        Assert.Throws<ArgumentException>(() => new EventKind(name, "Title", EventGroup.Wave, isValidated: false));

    private sealed class Reporter(EventKind[] kinds, int column) : Detector(kinds)
    {
        public override void Add(Tick tick, DetectorContext context) => context.Report(Blip, column, 0, 1);
    }
}
