using System.Globalization;
using EdgeEeg.Formats.Tables;
using static System.FormattableString;

namespace EdgeEeg.Formats.OpenBci;

/// <summary>Reads a Cyton's SD-card file, such as OBCI_01.TXT, as the board wrote it.</summary>
internal static class CardReader
{
    /// <summary>The chip's 4.5 V reference at the gain of 24 that a Cyton starts with.</summary>
    private const double MicrovoltsPerCount = 4.5e6 / 24 / ((1 << 23) - 1);

    private const int TellingRows = 300;

    public static Recording? TryOpen(string path, ReadOptions options)
    {
        List<double> indices = [];
        using (var first = new CardRows(path))
        {
            while (indices.Count < TellingRows && IsRow(first))
            {
                indices.Add(first.Counter);
            }

            if (!first.HasLetters)
            {
                return null;
            }
        }

        return Read(path, new PacketCounter([.. indices], PacketCounter.ByteRound), options);
    }

    /// <summary>A broken line is reported by the reader that the file then goes to.</summary>
    private static bool IsRow(CardRows rows)
    {
        try
        {
            return rows.Read();
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static Recording Read(string path, PacketCounter counter, ReadOptions options)
    {
        using var rows = new CardRows(path);
        ChannelStatistics[] statistics = [];

        // The rate stands at the very end, so until then lost samples cannot be put in seconds.
        List<(long Row, double Samples, double Seconds)> breaks = [];
        long count = 0;
        for (int last = 0; rows.Read(); (last, count) = (rows.Counter, count + 1))
        {
            double lost = rows.FollowsStamp ? 0 : counter.Between(last, rows.Counter);
            if (count == 0)
            {
                statistics = [.. Enumerable.Range(0, rows.Channels).Select(_ => new ChannelStatistics())];
            }
            else if (lost > 0 || rows.PauseSeconds > 0)
            {
                breaks.Add((count, lost, rows.PauseSeconds));
                Limits.CheckSegments(path, breaks.Count);
            }

            for (int i = 0; i < statistics.Length; i++)
            {
                statistics[i].Add(rows.Counts[i] * MicrovoltsPerCount);
            }
        }

        double rateHz = Stated(rows.Footer, "%SamplingFreq") ?? options.RateHz ?? throw new InputException(
            path,
            "is a Cyton's SD-card file that does not state its sampling rate; give it with --rate, which is 250 " +
            "unless it was changed, also with a Daisy");
        Limits.CheckRate(path, rateHz);
        var gaps = new RowGaps(path);
        breaks.ForEach(gap => gaps.Add(gap.Row, gap.Seconds + (gap.Samples / rateHz)));
        Channel[] channels = [.. statistics.Select((_, i) => CytonInputs.Describe(i) with
        {
            RateHz = rateHz,
            Samples = count,
            Scaling = new Scaling(MicrovoltsPerCount, 0),
        })];
        return new Recording(path, "OpenBCI SD card", channels, gaps.Segments(count, rateHz), () => new Decoder(path))
        {
            Statistics = statistics,
            Warnings = [.. Warnings(rows, gaps)],
        };
    }

    private static IEnumerable<string> Warnings(CardRows rows, RowGaps gaps)
    {
        yield return "The file does not state its gain, so the Cyton's usual 24 is assumed.";
        if (gaps.Count > 0)
        {
            yield return Invariant(
                $"The stream was stopped or lost samples ({gaps.Count} gaps, {gaps.Seconds:G4} s in all); ") +
                "the gaps are kept.";
        }

        if (Stated(rows.Footer, "%Over") is > 0 and var overruns)
        {
            yield return Invariant(
                $"The card was slow at times ({overruns}); the counter does not show samples that were missed then.");
        }

        if (rows.CutLine > 0)
        {
            yield return $"The end of the file is left out, since line {rows.CutLine} is not a whole row.";
        }
    }

    private static double? Stated(List<string> footer, string name) =>
        footer.FindIndex(line => line.Contains(name, StringComparison.Ordinal)) is >= 0 and var at
        && uint.TryParse(
            footer.ElementAtOrDefault(at + 1), NumberStyles.HexNumber, CultureInfo.InvariantCulture, out uint value)
            ? value
            : null;

    private sealed class Decoder(string path) : ISampleDecoder
    {
        private const int BatchRows = 256;

        private readonly CardRows _rows = new(path);
        private bool _isAtEnd;

        public bool Decode(SampleQueue?[] queues)
        {
            int read = 0;
            while (read < BatchRows && !_isAtEnd)
            {
                _isAtEnd = !_rows.Read();
                for (int i = 0; !_isAtEnd && i < Math.Min(queues.Length, _rows.Channels); i++)
                {
                    queues[i]?.Append(1).Fill(_rows.Counts[i] * MicrovoltsPerCount);
                }

                read += _isAtEnd ? 0 : 1;
            }

            return read > 0;
        }

        public void Dispose() => _rows.Dispose();
    }
}
