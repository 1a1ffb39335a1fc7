using static System.FormattableString;

namespace EdgeEeg.Tests.Formats;

/// <summary>Synthetic files in the layouts of consumer devices.</summary>
internal static class HeadsetFiles
{
    public const double Unix = 1_600_000_000;

    public static string Lines(int count, Func<int, string> line) =>
        string.Concat(Enumerable.Range(0, count).Select(n => line(n) + "\n"));

    public static string TestBench(int rows) =>
        "title:a, recorded:02.03.20 22.00.00, sampling:128, subject:X, " +
        "labels:COUNTER INTERPOLATED AF3 O1 RAW_CQ MARKER, chan:6, units:emotiv\n" +
        Lines(rows, n => Invariant($"{n % 129}, 0, {4200.5 + n}, 4100.25, 500, {(n == 16 ? 7 : 0)}"));

    /// <summary>Twelve rows share a time stamp, and only events have the last cell.</summary>
    public static string MindMonitor(int rows, double rateHz = 256, int burst = 12) =>
        "TimeStamp,Delta_TP9,RAW_TP9,RAW_AF7,AUX_RIGHT,Battery,Elements\n" +
        "2020-01-01 21:59:59.800,,,,,,/muse/event/connected MuseS\n" +
        Lines(rows, n =>
        {
            DateTime moment = new DateTime(2020, 1, 1, 22, 0, 0).AddSeconds(n / burst * burst / rateHz);
            string time = Invariant($"{moment:yyyy-MM-dd HH:mm:ss.fff}");
            return Invariant($"{time},{(n < 5 ? "-Infinity" : "0.5")},{800.5 + n},790.1,700.2,85") +
                (n == 16 ? $"\n{time},,,,,,/muse/elements/blink\n{time},,,,,,/muse/elements/blink" : "");
        });

    /// <summary>The first <paramref name="signals"/> columns after the counter change.</summary>
    public static string BrainFlow(
        int width, int signals, int rows, Func<int, int> counter, Func<int, double> seconds) =>
        Lines(rows, n => Invariant($"{counter(n)}.0\t") +
            string.Concat(Enumerable.Range(1, width - 3)
                .Select(c => Invariant($"{(c <= signals ? c + n + 0.5 : 0):F1}\t"))) +
            Invariant($"{Unix + seconds(n):F6}\t{(n == 20 ? 3 : 0)}.0"));

    /// <summary>The counts are the row's number, and minus that in the last channel.</summary>
    public static string CardRows(int rows, int channels = 8) => Lines(rows, n =>
        $"{n % 256:X2}{string.Concat(Enumerable.Repeat($",{n:X6}", channels - 1))},{-n & 0xFFFFFF:X6}" +
        (n % 10 == 0 ? ",FFF0,0010,1F40" : ""));
}
