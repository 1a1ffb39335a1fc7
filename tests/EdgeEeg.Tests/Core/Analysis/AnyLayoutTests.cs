using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Events;
using EdgeEeg.Core.Tasks;
using EdgeEeg.Signal;
using EdgeEeg.Tests.Core.Artifacts;
using EdgeEeg.Tests.Core.Dsp;
using EdgeEeg.Tests.Core.Waves;
using EdgeEeg.Workbench;
using EdgeEeg.Workbench.Kernels;

namespace EdgeEeg.Tests.Core.Analysis;

/// <summary>Synthetic signal, in which each label keeps its own, through the analyses of several layouts.</summary>
public class AnyLayoutTests
{
    private const string OneChip = "Fp1 Fp2 F3 C3 C4 O1 E1 Chin";
    private const int Frames = 2 * AnalyzerBench.EpochFrames;

    public static TheoryData<string, string> Cases()
    {
        var cases = new TheoryData<string, string>();
        foreach (string run in new[] { "Sleep", "Stock", "Screen", "Hurst", "Task" })
        {
            cases.Add(run, ChannelLayout.DefaultInputs);
            cases.Add(run, OneChip);
            cases.Add(run, "Fpz AF7 Fz FC5 Cz C3 CP2 POz Probe:eeg ECG");
        }

        return cases;
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Shuffling_the_inputs_changes_no_result(string run, string inputs)
    {
        string[] labels = inputs.Split(' ');
        new Random(7).Shuffle(labels);

        List<string> plain = Play(run, inputs);

        Assert.Contains(plain, line => line.StartsWith("event", StringComparison.Ordinal) || run == "Stock");
        Assert.Equal(plain, Play(run, string.Join(' ', labels)));
    }

    [Theory]
    [InlineData("Sleep")]
    [InlineData("Stock")]
    [InlineData("Screen")]
    [InlineData("Task")]
    public void Channels_that_are_no_EEG_change_no_result_of_the_EEG(string run) => Assert.Equal(
        Play(run, "Fp1 Fp2 F3 C3 C4 O1"),
        Play(run, OneChip).Where(line => !line.Contains(" E1 ") && !line.Contains(" Chin ")));

    [Fact]
    public void Channels_that_are_no_EEG_are_checked_for_contact_and_for_nothing_else() => Assert.Equal(
        ["Chin flat", "Chin lead-off", "E1 railed"],
        Events(Play("Screen", OneChip)).Where(found => found.Split(' ')[0] is "E1" or "Chin").Distinct().Order());

    [Fact]
    public void An_electrode_that_is_not_worn_gives_no_lead_off_event()
    {
        Assert.Contains("F3 lead-off", Events(Play("Screen", "C3 F3")));
        Assert.DoesNotContain("F3 lead-off", Events(Play("Screen", "C3 F3", worn: 0b01)));
    }

    [Theory]
    [InlineData("Cz Fp1 C3 Fpz O1", "Fpz less Cz")]
    [InlineData("C2 C1 Fp1 C3 Fp2", "Fp1+Fp2 less C1+C2")]
    [InlineData("C3 Fpz-Cz Fp2", "Fpz-Cz less ")]
    [InlineData("Pz", "Pz less ")]
    public void Both_profiles_stage_from_what_lies_nearest_to_Fpz_Cz(string inputs, string derivation) => Assert.All(
        ["Sleep", "Stock"], run => Assert.Contains($"derivation {derivation}", Play(run, inputs)));

    private static IEnumerable<string> Events(List<string> lines) => lines.Select(line => line.Split(' '))
        .Where(words => words[0] == "event").Select(words => $"{words[1]} {words[2]}");

    private static List<string> Play(string run, string inputs, int worn = ~0)
    {
        var mode = run is "Stock" ? AnalysisMode.Sleep : Enum.Parse<AnalysisMode>(run == "Hurst" ? "Screen" : run);
        AnalysisSettings settings = ModelSet.Settings(mode);
        ChannelLayout layout = settings.Layout = ChannelLayout.Parse(inputs);
        (settings.Profile, settings.Worn) = (run == "Stock" ? Profile.Stock : Profile.Full, worn);
        settings.ScreenModel =
            run == "Hurst" ? Signal.Inference.Model.Parse(ScreenBench.UntrainedHurstModel()) : settings.ScreenModel;
        var block = new SampleArray(layout.Count, Frames);
        for (int channel = 0; channel < layout.Count; channel++)
        {
            Fill(block, layout, channel);
        }

        var log = new Log(layout);
        var analyzer = new Analyzer(settings, new VectorKernels(), log);
        analyzer.Add(block, 0, Frames);
        analyzer.Finish();
        return log.Lines;
    }

    /// <summary>Background with a spindle, a K-complex and a blink, and then some faults.</summary>
    private static void Fill(SampleArray block, ChannelLayout layout, int channel)
    {
        string label = layout[channel].Label;
        var random = new Random(label.Aggregate(0, (seed, letter) => (31 * seed) + letter));
        double level = 0, eyeField = 1.0 / (layout[channel].Place?.Row ?? 1);
        for (int frame = 0; frame < Frames; frame++)
        {
            double t = (double)frame / Samples.RateHz;
            level = (0.97 * level) + (5 * (random.NextDouble() - 0.5));
            double microvolts = level + (25 * WaveBench.Bell((t - 10) / 1.5) * double.SinPi(26 * t))
                + (60 * WaveBench.Bell((t - 20.3) / 0.7)) - (90 * WaveBench.Bell((t - 20) / 0.45))
                + (200 * eyeField * WaveBench.Bell((t - 35) / 0.4));
            bool faulty = t is > 40 and < 45;
            microvolts = label switch
            {
                "Chin" when faulty => 0,
                "E1" when faulty => Samples.FullScaleMicrovolts,
                "C4" when t > 42 => microvolts + 400,
                _ => microvolts,
            };
            block.Values[(frame * layout.Count) + channel] = (int)(microvolts * Signals.StepsPerMicrovolt);
            block.LeadOffs[frame] |= label is "F3" or "Chin" && t is > 50 and < 53 ? 1 << channel : 0;
        }
    }

    /// <summary>All results, with labels in place of numbers.</summary>
    private sealed class Log(ChannelLayout layout) : AnalysisObserver
    {
        public List<string> Lines { get; } = [];

        public override void TickScreened(Tick tick, Screening screening)
        {
            Lines.Add($"eyes {screening.Eyes}");
            Each(screening.Inputs, channel => $"{screening.CauseOf(channel).Name}");
            Each(tick.UsableTraces, channel => $"{tick.Traces[layout.Count + channel]}");
        }

        public override void EpochEnded(Epoch epoch)
        {
            var evidence = epoch.Evidence;
            Lines.Add($"derivation {Names(epoch.Derivation.Plus)} less {Names(epoch.Derivation.Minus)}");
            Lines.Add($"{epoch.Stage} {epoch.Confidence} {Names(1 << evidence.Input)} {Names(1 << evidence.AlphaInput)}"
                + $" {evidence.SlowWaveShare} {string.Join(',', evidence.Counts)}");
            Each(epoch.AnalysedInputs, channel =>
                $"{epoch.UsableTicks[channel]} {Column(epoch.BandEnergies, channel)}");
        }

        public override void SecondEnded(TaskSecond second)
        {
            Lines.Add($"{second.State} {second.Confidence} {Names(second.Judged)} {Names(second.Clean)}");
            Each(second.Measured, channel => Column(second.Powers, channel));
        }

        public override void EventFound(EegEvent found) => Lines.Add(
            $"event {layout[found.Channel].Label} {found.Kind.Name} {found.OnsetMilliseconds} {found.Amplitude}");

        private static string Column(long[] table, int channel) =>
            string.Join(',', table.Where((_, cell) => cell % ChannelLayout.MostInputs == channel));

        private IEnumerable<int> Sorted(int mask) => Enumerable.Range(0, layout.Count)
            .Where(channel => ChannelMask.Contains(mask, channel)).OrderBy(channel => layout[channel].Label);

        private string Names(int mask) => string.Join('+', Sorted(mask).Select(channel => layout[channel].Label));

        private void Each(int mask, Func<int, string> describe) =>
            Lines.AddRange(Sorted(mask).Select(channel => $"on {layout[channel].Label} {describe(channel)}"));
    }
}
