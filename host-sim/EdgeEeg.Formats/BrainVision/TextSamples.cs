using System.Text;
using EdgeEeg.Formats.Text;

namespace EdgeEeg.Formats.BrainVision;

/// <summary>Samples as text: a line for each moment or, if vectorized, for each channel.</summary>
internal sealed class TextSamples : IVisionSamples
{
    private const int BatchSamples = 256;

    private readonly string _path;
    private readonly bool _isVectorized;
    private readonly bool _hasDecimalCommas;
    private readonly long _skippedColumns;

    /// <summary>Where each channel's line begins, or else only the first line of numbers.</summary>
    private readonly List<long> _starts = [];

    public TextSamples(VisionHeader header, string path, int channels, bool isVectorized)
    {
        (_path, _isVectorized) = (path, isVectorized);
        _hasDecimalCommas = header.Word("DecimalSymbol", ".", ",") == ",";
        _skippedColumns = header.Count("SkipColumns");
        long skippedLines = header.Count("SkipLines"), rows = 0, rowLength = isVectorized ? 0 : channels;

        using FileStream file = InputFile.Open(path);
        WordCursor cursor = CursorAt(file, InputFile.Head(path).AsSpan().StartsWith(Encoding.UTF8.Preamble) ? 3 : 0);
        for (long line = 1; !cursor.IsAtEnd; line++, cursor.NextLine())
        {
            long start = cursor.Position, length = line > skippedLines ? CountNumbers(cursor, line) : 0;
            rowLength = rowLength == 0 ? length : rowLength;
            IsCutShort = length > 0 && length < rowLength && cursor.IsAtEnd;
            if (length == 0 || IsCutShort)
            {
                continue;
            }

            if (length != rowLength)
            {
                throw Broken($"has {length} numbers in line {line}, where {rowLength} are due");
            }

            if (rows++ < (isVectorized ? channels : 1))
            {
                _starts.Add(start);
            }
        }

        Count = !isVectorized ? rows
            : rows == channels ? rowLength
            : throw Broken($"has {rows} whole lines of numbers for its {channels} channels");
    }

    public long Count { get; }

    public bool IsCutShort { get; }

    public bool AreIntegers => false;

    public ISampleDecoder Open(double[] resolutions) => new Decoder(this, resolutions);

    /// <summary>In a channel's line, nothing would tell a decimal comma from one between numbers.</summary>
    private WordCursor CursorAt(FileStream file, long position) =>
        new(file, position, commasSeparate: !_hasDecimalCommas && !_isVectorized);

    private ReadOnlySpan<byte> FirstOfLine(WordCursor cursor)
    {
        ReadOnlySpan<byte> word = cursor.Word();
        for (long column = 0; column < _skippedColumns && !word.IsEmpty; column++)
        {
            word = cursor.Word();
        }

        return word;
    }

    private long CountNumbers(WordCursor cursor, long line)
    {
        long count = 0;
        for (ReadOnlySpan<byte> word = FirstOfLine(cursor); !word.IsEmpty; word = cursor.Word(), count++)
        {
            if (Number(word) == null)
            {
                throw Broken($"has {FileText.Quote(FileText.Decode(word))} in line {line}, which is no number");
            }
        }

        return count;
    }

    private double? Number(ReadOnlySpan<byte> word) =>
        Numbers.Parse(word, _hasDecimalCommas && word.Contains((byte)',') ? (byte)',' : (byte)'.')
        ?? (Numbers.MeansMissing(FileText.Decode(word)) ? double.NaN : null);

    private InputException Broken(string problem) =>
        new(_path, $"{problem}; check it against the [ASCII Infos] of its header, or export it as binary");

    private sealed class Decoder(TextSamples samples, double[] resolutions) : ISampleDecoder
    {
        private readonly FileStream _file = InputFile.Open(samples._path);
        private readonly WordCursor?[] _cursors = new WordCursor?[samples._starts.Count];
        private long _done;

        public bool Decode(SampleQueue?[] queues)
        {
            long first = _done;
            for (; _done < Math.Min(samples.Count, first + BatchSamples); _done++)
            {
                if (samples._isVectorized)
                {
                    ReadColumn(queues);
                }
                else
                {
                    ReadLine(queues);
                }
            }

            return _done > first;
        }

        public void Dispose() => _file.Dispose();

        private WordCursor Cursor(int line) => _cursors[line] ??= samples.CursorAt(_file, samples._starts[line]);

        private void ReadColumn(SampleQueue?[] queues)
        {
            for (int channel = 0; channel < queues.Length; channel++)
            {
                if (queues[channel] != null)
                {
                    Append(queues, channel, _done == 0 ? samples.FirstOfLine(Cursor(channel)) : Cursor(channel).Word());
                }
            }
        }

        private void ReadLine(SampleQueue?[] queues)
        {
            WordCursor cursor = Cursor(0);
            ReadOnlySpan<byte> word = samples.FirstOfLine(cursor);
            for (; word.IsEmpty && !cursor.IsAtEnd; word = samples.FirstOfLine(cursor))
            {
                cursor.NextLine();
            }

            for (int channel = 0; channel < queues.Length; channel++, word = cursor.Word())
            {
                Append(queues, channel, word);
            }

            cursor.NextLine();
        }

        private void Append(SampleQueue?[] queues, int channel, ReadOnlySpan<byte> word)
        {
            if (queues[channel] is { } queue)
            {
                double value = samples.Number(word) * resolutions[channel]
                    ?? throw new InputException(samples._path, "changed while it was being read; try again");
                queue.Append(1)[0] = double.IsFinite(value) ? value : double.NaN;
            }
        }
    }
}
