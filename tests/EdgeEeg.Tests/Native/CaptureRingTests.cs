using EdgeEeg.Ads1299;
using EdgeEeg.Signal;

namespace EdgeEeg.Tests.Native;

public class CaptureRingTests
{
    private const int RingFrames = 5 * Samples.RateHz;

    [FactWith(Needs.Gcc)]
    public void A_stall_of_three_seconds_loses_nothing_and_a_longer_one_leaves_an_exact_gap()
    {
        using var folder = new TempFolder();
        string program = NativeBuild.Link(
            folder["reader"], [.. NativeBuild.Capture, Folders.Repository("tests/native/stalled_reader.c")], "-O1",
                "-pthread", "-fsanitize=thread");

        // Stalls of 3 s, 3 s again and 20 s. The chips' clock is 0.5 % fast.
        Outcome.Of("sh", "-c", $"'{program}' 20000 1000 750 2600 750 6000 5000 > '{folder["frames"]}'").Succeeded();

        var clock = new FrameClock();
        var gaps = new List<(long First, long Frames)>();
        foreach (byte[] record in File.ReadAllBytes(folder["frames"]).Chunk(sizeof(long) + Frame.Bytes))
        {
            long stamp = BitConverter.ToInt64(record), lost = clock.LoseUntil(stamp);
            gaps.AddRange(lost > 0 ? [(clock.Count - lost, lost)] : []);
            Assert.All(
                record[sizeof(long)..].Chunk(2), number => Assert.Equal(clock.Count, BitConverter.ToUInt16(number)));
            clock.Receive(1, stamp, stamp);
        }

        Assert.Equal([(6000 + RingFrames, 5000 - RingFrames)], gaps);
        Assert.Equal(20000, clock.Count);
    }
}
