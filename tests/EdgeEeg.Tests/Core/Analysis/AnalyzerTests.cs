using CsCheck;
using EdgeEeg.Ads1299;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Emulator.Board;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Kernels;
using EdgeEeg.Tests.Core.Dsp;
using EdgeEeg.Workbench;
using EdgeEeg.Workbench.Synthetic;
using static EdgeEeg.Tests.Core.Analysis.AnalyzerBench;

namespace EdgeEeg.Tests.Core.Analysis;

public class AnalyzerTests
{
    [Theory]
    [InlineData("Full")]
    [InlineData("Stock")]
    public void Any_block_sizes_give_identical_output(string profile)
    {
        const int Count = 2 * EpochFrames, GapAt = 9000, GapFrames = 333;
        SampleBlock frames = Frames(
            Count,
            (frame, input) => input == DefaultChannels.C3 && frame is > 3000 and < 4000 ? null : Lively(frame, input));
        List<string> Run(int[] sizes)
        {
            var bench = new AnalyzerBench(Enum.Parse<Profile>(profile));
            for (int at = 0, turn = 0; at < Count; turn++)
            {
                int limit = at < GapAt ? GapAt : at < GapAt + GapFrames ? GapAt + GapFrames : Count;
                int count = Math.Min(sizes[turn % sizes.Length], limit - at);
                if (limit == GapAt + GapFrames)
                {
                    bench.Analyzer.Skip(count);
                }
                else
                {
                    bench.Analyzer.Add(frames, at, count);
                }

                at += count;
            }

            bench.Analyzer.Finish();
            return bench.Log;
        }

        List<string> whole = Run([Count]);

        Assert.Equal(whole, Run([1]));
        Gen.Int[1, 400].Array[1, 8].Sample(
            sizes => Run(sizes).SequenceEqual(whole), seed: "0N0XIzNsQ0O2", iter: 20, threads: 1);
    }

    [Theory]
    [InlineData("Full", "Sleep")]
    [InlineData("Full", "Screen")]
    [InlineData("Full", "Task")]
    [InlineData("Stock", "Sleep")]
    public void Nothing_is_allocated_after_start_up(string profile, string mode)
    {
        AnalysisSettings settings = ModelSet.Settings(Enum.Parse<AnalysisMode>(mode));
        settings.Profile = Enum.Parse<Profile>(profile);
        long Allocated(int epochs)
        {
            var wiring = new BoardProfile();
            var board = new EmulatedBoard(wiring, new SyntheticNight(1, 1));
            var chips = new Ads1299Chips(board, board, board, wiring);
            var clock = new FrameClock();
            var capture = new PolledCapture(chips, board, board, wiring.DataReadyPin, clock, 50);
            var driver = new Acquirer(chips, capture, board, clock, new FrameKernels(), 25);
            var analyzer = new Analyzer(settings, new ManagedKernels(), new AnalysisObserver());
            driver.Start();
            driver.Step(analyzer);
            long before = GC.GetAllocatedBytesForCurrentThread();
            while (clock.Count < epochs * EpochFrames)
            {
                board.Delay(clock.Count == 5000 ? 100_000 : 0);
                driver.Step(analyzer);
            }

            analyzer.Finish();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The first run lets static tables be made.
        Allocated(2);
        Assert.Equal(0, Allocated(23));
    }

    [Theory]
    [InlineData(EpochFrames - 1, 0)]
    [InlineData(EpochFrames, 1)]
    [InlineData((2 * EpochFrames) - 1, 1)]
    public void Each_whole_30_seconds_give_one_epoch(int frames, int epochs) =>
        Assert.Equal(
            epochs, new AnalyzerBench().Play(frames, Lively).Epochs.Count(epoch => epoch.Stage != SleepStage.Unknown));

    [Theory]
    [InlineData("flat")]
    [InlineData("railed")]
    [InlineData("rail to rail")]
    [InlineData("off")]
    [InlineData("mains alone")]
    [InlineData("drift alone")]
    [InlineData("wild")]
    public void A_signal_that_is_no_EEG_gets_no_stage(string kind)
    {
        int[] hum = Signals.Sine(50, 250, 200, 2 * EpochFrames);
        int? Code(int frame, int input) => kind switch
        {
            "flat" => 400_000 + (frame * 7 % 31),
            "railed" => -0x800000,
            "rail to rail" => frame / 40 % 2 == 0 ? 0x7FFFFF : -0x800000,
            "mains alone" => hum[frame],
            "drift alone" => 20 * frame,
            "wild" => (Lively(frame, input) - Lively(0, input)) * 400,
            _ => null,
        };

        Assert.All(
            new AnalyzerBench().Play(2 * EpochFrames, Code).Epochs,
            epoch => Assert.Equal(SleepStage.Unknown, epoch.Stage));
    }

    [Theory]
    [InlineData("Fp1 Fp2 F3 C3 C4 O1", "", "Fp1 Fp2", "C3 C4")]
    [InlineData("Fp2 C3 C4", "", "Fp2", "C3 C4")]
    [InlineData("Fp1 F4 O1", "", "F4", "")]
    [InlineData("C4 O1 O2", "", "C4", "")]
    [InlineData("O2", "", "O2", "")]
    [InlineData("Fp1 C3 P3", "Fp1 P3", "Fp1", "")]
    public void Both_profiles_stage_from_the_best_derivation_there_is(
        string connected, string bipolar, string plus, string minus)
    {
        int inputs = Mask(connected);
        int? Code(int frame, int input) => ChannelMask.Contains(inputs, input) ? Lively(frame, input) : null;

        var full = new AnalyzerBench(Profile.Full, Mask(bipolar)).Play(EpochFrames, Code).Epochs.Single();
        var stock = new AnalyzerBench(Profile.Stock, Mask(bipolar)).Play(EpochFrames, Code).Epochs.Single();

        Assert.Equal((Mask(plus), Mask(minus), Epoch.Ticks), (full.Plus, full.Minus, full.Ticks));
        Assert.Equal(full.Features, stock.Features);
    }

    [Fact]
    public void An_electrode_that_fails_is_left_out_at_the_cost_of_a_tick_or_two()
    {
        var epochs = new AnalyzerBench()
            .Play(
                2 * EpochFrames, (frame, input) =>
                    input == DefaultChannels.Fp1 && frame is > 5000 and < 9000 ? 0x7FFFFF : Lively(frame, input))
            .Epochs;

        Assert.Equal([Mask("Fp2"), Mask("Fp1 Fp2")], epochs.Select(epoch => epoch.Plus));
        Assert.All(epochs, epoch => Assert.InRange(epoch.Ticks, Epoch.Ticks - 2, Epoch.Ticks - 1));
    }

    [Fact]
    public void Bridged_electrodes_are_staged_from_one_of_them()
    {
        var epoch = new AnalyzerBench().Play(EpochFrames, (frame, _) => Lively(frame, 0)).Epochs.Single();

        Assert.Equal((Mask("F3"), 0), (epoch.Plus, epoch.Minus));
        Assert.NotEqual(SleepStage.Unknown, epoch.Stage);
    }

    [Theory]
    [InlineData(10, true)]
    [InlineData(16, false)]
    public void An_epoch_is_staged_from_what_a_gap_leaves_if_that_is_half_of_it(int gapSeconds, bool staged)
    {
        const int Before = 1000;
        int resume = Before + (gapSeconds * Samples.RateHz);
        SampleBlock frames = Frames(EpochFrames, Lively);
        var bench = new AnalyzerBench();
        bench.Analyzer.Add(frames, 0, Before);
        bench.Analyzer.Skip(resume - Before);
        bench.Analyzer.Add(frames, resume, EpochFrames - resume);
        bench.Analyzer.Finish();

        int[] whole = new AnalyzerBench().Play(EpochFrames, Lively).Epochs.Single().Features;
        Assert.Equal(staged, bench.Epochs.Single().Stage != SleepStage.Unknown);
        Assert.All([EpochFeatures.LogEnergy + 4, EpochFeatures.LogVariance + 4, EpochFeatures.Entropy + 4], feature =>
            Assert.Equal(whole[feature] / 65536.0, bench.Epochs[0].Features[feature] / 65536.0, 0.25));
    }

    [Fact]
    public void A_rhythm_lands_in_its_band_on_its_input_and_on_time()
    {
        // 9 Hz lies in d4 at 200 Hz, the sixth band from a8.
        int[] rhythm = Signals.Sine(9, 250, 50, 2 * EpochFrames);
        int[] expected = Signals.Sine(9, 100, 50, Epoch.TraceLength);

        var epoch = new AnalyzerBench()
            .Play(2 * EpochFrames, (frame, input) => input == DefaultChannels.T5 ? rhythm[frame] : null).Epochs[1];

        double energy = 6000 * Math.Pow(50 * Signals.StepsPerMicrovolt, 2) / 2;
        Assert.Equal(1, epoch.Energies.Sum() / energy, 0.01);
        Assert.InRange(epoch.Energies[(5 * DefaultChannels.Count) + DefaultChannels.T5] / energy, 0.85, 1);
        Assert.InRange(
            Signals.Rms(epoch.Trace.Zip(expected, (a, b) => a - b).SkipLast(10)) / Signals.Rms(expected), 0, 0.05);
    }

    [Theory]
    [InlineData(49.75)]
    [InlineData(50.25)]
    [InlineData(59.7)]
    [InlineData(60.3)]
    public void Mains_reaches_the_stager_at_least_35_dB_down(double hz)
    {
        int[] hum = Signals.Sine(hz, 250, 500, 2 * EpochFrames);
        int[] Trace(int humShare) => new AnalyzerBench(Profile.Stock)
            .Play(
                2 * EpochFrames, (frame, input) =>
                    input == DefaultChannels.C3 ? Lively(frame, input) + (humShare * hum[frame]) : null)
            .Epochs[1].Trace;

        Assert.InRange(
            Signals.Decibels(Signals.Rms(Trace(1).Zip(Trace(0), (a, b) => a - b).SkipLast(10)) / Signals.Rms(hum)),
            -200,
            -35);
    }

    private static int Mask(string names) =>
        DefaultChannels.Inputs().Sum(input => names.Split(' ').Contains(DefaultChannels.Name(input)) ? 1 << input : 0);
}
