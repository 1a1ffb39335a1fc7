using EdgeEeg.Core.Events;
using EdgeEeg.Tests.Bedside;
using EdgeEeg.Tests.Core.Recordings;
using EdgeEeg.Workbench.Streaming;

namespace EdgeEeg.Tests.Streaming;

public sealed class RelayTests
{
    [Fact]
    public void Every_sample_is_the_recordings_at_its_true_time_and_every_gap_is_announced()
    {
        const double RateHz = 250 * 1.02;
        using var bench = new RelayBench(new DeviceBench("clock-drift:percent=2", "lost-frames:at=5,frames=25"));
        bench.Follow(1).Device.Ask("POST", "recording");
        int before = bench.Heard.Samples.Count;

        // The relay rides out the first outage, and the second is too long.
        bench.Follow(6).Device.Run(7);
        bench.Follow(1).Device.Run(12);
        bench.Follow(1).Device.Ask("DELETE", "recording");

        Sample[] samples = [.. bench.Heard.Samples.Skip(before)];
        int[] frames = RelayBench.FramesOf(samples, new StrictBdf(File.ReadAllBytes(bench.Device.Recordings[0])));
        int[] jumps = [.. Enumerable.Range(1, frames.Length - 1).Where(at => frames[at] != frames[at - 1] + 1)];
        Announcement[] gaps = bench.Heard.OfType("gap");
        Assert.Equal(0, frames[0]);
        Assert.Equal(["lost", "connection"], gaps.Select(gap => gap["cause"]));
        Assert.Equal(
            jumps.Select(at => frames[at] - frames[at - 1] - 1), gaps.Select(gap => (int)gap.Fields["frames"]));
        Assert.All(jumps.Zip(gaps), pair =>
            Assert.Equal(samples[pair.First - 1].Stamp + (1 / RateHz), pair.Second.Stamp, 0.001));
        Assert.Equal(2, bench.Heard.Warnings.Count(warning => warning.Contains("Samples are missing")));
        Assert.All(samples.Zip(frames), pair =>
            Assert.Equal(samples[0].Stamp + (pair.Second / RateHz), pair.First.Stamp, tolerance: 0.001));
        Assert.Equal(bench.Heard.Now, samples[^1].Stamp, tolerance: 0.004);
    }

    [Fact]
    public void Stages_events_and_markers_bear_the_stamps_of_their_frames()
    {
        using var bench = new RelayBench(new DeviceBench("clock-drift:percent=-2"));
        Heard heard = bench.Follow(2).Heard;
        int first = heard.Samples.Count;
        bench.Device.Ask("POST", "recording");
        bench.Follow(3).Device.Ask("POST", "markers", """{"text":"\"Müller\" <b>","ago_ms":1000,"duration_ms":20}""");
        double marked = heard.Now - 1;
        bench.Device.Device.Events.EventFound(
            new() { Kind = EventKinds.Pop, Channel = 15, OnsetMilliseconds = 2000, DurationMilliseconds = 77 });
        bench.Follow(62, every: 1).Device.Ask("DELETE", "recording");
        int end = heard.Samples.Count;
        bench.Follow(1);

        double StampOf(int frame) => heard.Samples[first + frame].Stamp;
        void AssertStamps(IEnumerable<Announcement> found, params double[] stamps) =>
            Assert.Equal(stamps, found.Select(one => one.Stamp), (one, other) => Math.Abs(one - other) < 0.001);
        AssertStamps(heard.OfType("recording"), StampOf(0), heard.Samples[end].Stamp);
        AssertStamps(heard.OfType("stage"), StampOf(0), StampOf(7500));
        AssertStamps(heard.OfType("event").Where(found => found["duration_s"] == "0.077"), StampOf(500));
        Assert.Equal(["0", "1"], heard.OfType("stage").Select(stage => stage["epoch"]));
        Assert.All(heard.OfType("stage"), stage => Assert.Matches("^(W|N[123]|R)$", stage["stage"]));
        Announcement marker = Assert.Single(heard.OfType("marker"));
        Assert.Equal(("\"Müller\" <b>", "0.02"), (marker["text"], marker["duration_s"]));
        Assert.Equal(marked, marker.Stamp, tolerance: 0.008);
    }

    [Fact]
    public void Events_between_recordings_are_placed_and_those_that_were_forgotten_are_counted()
    {
        using var bench = new RelayBench(new DeviceBench());
        bench.Follow(2);
        for (int number = 0; number < 100; number++)
        {
            bench.Device.Device.Events.EventFound(
                new() { Kind = EventKinds.Pop, OnsetMilliseconds = 1500, DurationMilliseconds = 77 });
        }

        Announcement[] events = [.. bench.Follow(4).Heard.OfType("event").Where(one => one["duration_s"] == "0.077")];

        Assert.Equal(100, events.Length + bench.Heard.OfType("missed").Sum(missed => (int)missed.Fields["count"]));
        Assert.InRange(events.Length, 50, 63);
        Assert.All(events, found => Assert.Equal(RelayBench.Start + 1.5, found.Stamp, tolerance: 0.008));
    }

    [Theory]
    [InlineData(null)]
    [InlineData("inputs = Fp1 Fp2 F3 F4 F7 F8 T3 T4 C3 C4 T5 T6 P3 P4 E1 Chin")]
    public void A_restart_is_a_gap_and_only_another_layout_is_another_stream(string settings)
    {
        using var bench = new RelayBench(new DeviceBench("power-cut:at=5,for=2"));
        bench.Follow(1).Device.Ask("POST", "recording");
        Heard heard = bench.Follow(2).Heard;
        int before = heard.Samples.Count;
        if (settings != null)
        {
            File.WriteAllText(bench.Device.Card["settings.txt"], settings);
        }

        bench.RunThroughRestart().Follow(2);

        Announcement gap = Assert.Single(heard.OfType("gap"));
        Assert.Equal("restart", gap["cause"]);
        Assert.Equal(heard.Samples[before - 1].Stamp + 0.004, gap.Stamp, tolerance: 0.001);
        Assert.Equal(heard.Samples[before].Stamp, gap.Stamp + (double)gap.Fields["duration_s"], tolerance: 0.001);
        Assert.Equal(bench.Device.Device.Live.Next, heard.Samples.Count - before);
        Assert.Equal(heard.Now, heard.Samples[^1].Stamp, tolerance: 0.004);
        Assert.Equal(settings == null ? "eeg" : "emg", heard.Devices[1].Channels[^1].Kind);
        Assert.Equal(settings == null, heard.Devices[0].SignalSourceId == heard.Devices[1].SignalSourceId);
        Assert.Equal(heard.Devices[0].MarkerSourceId, heard.Devices[1].MarkerSourceId);
    }

    [Fact]
    public void Unused_inputs_are_left_out_and_microvolts_are_the_same_at_any_gain()
    {
        static float[] LastSample(string settings)
        {
            var device = new DeviceBench();
            File.WriteAllText(device.Card["settings.txt"], settings);
            using var bench = new RelayBench(device);
            return bench.Follow(2).Heard.Samples[^1].Microvolts;
        }

        float[] all = LastSample(""), some = LastSample("gain = 12\ninputs = Fp1 - F3 - - - - - - C4");

        // The converters' noise differs.
        Assert.Equal([all[0], all[2], all[9]], some, (one, other) => Math.Abs(one - other) < 2);
    }

    [Theory]
    [InlineData(50e-6)]
    [InlineData(-50e-6)]
    public void Stamps_hold_for_an_hour_of_slow_replies_a_drifting_crystal_and_the_end_of_the_numbers(double crystal)
    {
        const long FirstFrame = FrameBatch.Numbers - 1000;
        const double Period = 0.00398;
        var (random, time) = (new Random(1), new TimeLine());
        double TrueTime(long frame) => 77 + ((frame - FirstFrame) * Period * (1 + crystal));
        for (long first = FirstFrame; first < FirstFrame + (3600 * 250); first += 50)
        {
            long last = first + 49, stamp = (long)((last - FirstFrame) * Period * 1e6);
            long[] head =
                [18, 1, first % FrameBatch.Numbers, 1, stamp, last % FrameBatch.Numbers, stamp, 4_000_000, 0, 0, 0, 1,
                    0, 0, 0, 0, 0, -1];

            // 2 ms at best, 20 ms more on average, and now and then a second.
            double delay = 0.002 - (0.02 * Math.Log(random.NextDouble())) + (random.Next(100) == 0 ? 1 : 0);
            time.Observe(new FrameBatch([.. head.SelectMany(BitConverter.GetBytes)], first)
            {
                Sent = TrueTime(first),
                Received = TrueTime(last) + delay,
            });
            for (long frame = first; frame <= last; frame++)
            {
                double error = time.Stamp(frame) - TrueTime(frame);
                Assert.True(Math.Abs(error) < 0.008 || frame < FirstFrame + 2500);
            }
        }
    }
}
