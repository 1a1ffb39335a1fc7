using System.Globalization;
using EdgeEeg.Formats.Hypnograms;
using EdgeEeg.Formats.Text;
using static System.FormattableString;

namespace EdgeEeg.Formats.Stellate;

/// <summary>Reads a Stellate Harmonie recording: a status file that describes it, and a .sig of bare records.</summary>
/// <remarks>No .sig written by Harmonie has been at hand, so all that can be checked is checked on opening.</remarks>
internal sealed class StellateReader(string path, string statusPath, string? signalPath)
{
    private const int TimeBytes = 8;

    private static readonly string[] UnitNames =
        ["", "uV", "mV", "V", "%", "cmH2O", "mmHg", "cc", "mL", "pH", "°C", "°F", "bpm", "mm", "cm", "lux", "counts"];

    private readonly List<string> _warnings = [];

    public Recording Read()
    {
        using FileStream stream = InputFile.Open(statusPath, bufferBytes: 4096);
        var file = new ByteCursor(stream);
        var archive = new StsArchive(file);
        try
        {
            var header = new StsHeader(statusPath, file, archive);
            return Describe(header, new StsEvents(file, archive).Read(_warnings));
        }
        catch (InvalidDataException error)
        {
            throw new InputException(
                statusPath,
                $"is a Harmonie status file that is cut short, damaged or of an unknown version: {error.Message}; " +
                "copy it again, or export the recording as EDF",
                error);
        }
    }

    /// <summary>A stage gets the words that EDF+ has for it, whatever the laboratory called it.</summary>
    private static string TextOf(StsEvent item)
    {
        string? stage = item.Group.Role != StsRole.Stage ? null : StageNumbers.Number(item.Stage ?? "") switch
        {
            0 => "Sleep stage W",
            >= 1 and <= 4 and var number => $"Sleep stage {number}",
            5 => "Sleep stage R",
            6 => "Movement time",
            null when StageNames.Parse(item.Name) is { } named => $"Sleep stage {StageNames.Of(named)}",
            _ => "Sleep stage ?",
        };
        string[] parts = [item.Group.Role == StsRole.Annotation ? "" : item.Group.Name, item.Name, item.Description];
        return stage ?? string.Join(": ", parts.Where(part => part.Length > 0).Distinct())
            + (item.Channel.Length > 0 ? $" ({item.Channel})" : "");
    }

    private Recording Describe(StsHeader header, StsEvent[] events)
    {
        double rateHz = BaseRate(header);
        Limits.CheckRate(statusPath,
            rateHz * header.Channels.Max(channel => channel.SamplesPerRecord) / header.BaseSamplesPerRecord);
        int offset = PrefixBytes(header);
        long records = signalPath == null ? header.Records : CountRecords(header, signalPath);
        var sections = new StsSections(events, records * header.BaseSamplesPerRecord, rateHz, _warnings);
        if (sections.Stretches.Count == 0)
        {
            throw new InputException(signalPath ?? statusPath, "ends before its first sample section; copy it again");
        }

        List<Channel> channels = [];
        List<RecordDecoder.Run> runs = [];
        foreach (var (label, type, unit, samples, scaling) in header.Channels)
        {
            if (!scaling.IsUsable)
            {
                _warnings.Add($"Channel {FileText.Quote(label)} was not calibrated, so its values have no unit.");
            }

            runs.Add(new RecordDecoder.Run(offset, samples, scaling.IsUsable ? scaling : new Scaling(1, 0)));
            offset += 2 * samples;
            string unitName = scaling.IsUsable ? UnitNames.ElementAtOrDefault(unit) ?? "" : "";
            channels.Add(new Channel(label, unitName, rateHz * samples / header.BaseSamplesPerRecord, samples * records)
            {
                // Scalp, depth and cortical EEG; no type, or one of the spare ones; anything else.
                IsEeg = type switch { 1 or 2 or 30 => true, 0 or (>= 9 and <= 16) => null, _ => false },
                Scaling = runs[^1].Scaling,
            });
        }

        InputException? missing = signalPath != null ? null : new InputException(
            statusPath, $"holds no samples itself; put {Path.GetFileNameWithoutExtension(statusPath)}.sig beside it");
        if (signalPath != null)
        {
            CheckRecordTimes(header, signalPath, sections, rateHz, records);
        }

        return new Recording(
            path,
            "Stellate Harmonie (experimental)",
            channels,
            sections.Segments,
            () => new RecordDecoder(signalPath ?? throw missing!, 0, records, header.RecordBytes, 2, runs))
        {
            Start = sections.Start,
            Markers = Markers(events, sections, rateHz),
            Warnings = _warnings,
            MissingSamples = missing,
        };
    }

    private double BaseRate(StsHeader header)
    {
        if (Math.Abs(header.TrueRateHz - header.NominalRateHz) <= header.NominalRateHz * 0.05)
        {
            return header.TrueRateHz;
        }

        _warnings.Add(Invariant(
            $"The measured rate of {header.TrueRateHz:G6} Hz is far from the nominal {header.NominalRateHz} Hz, which is used instead."));
        return header.NominalRateHz;
    }

    private int PrefixBytes(StsHeader header)
    {
        int prefix = header.RecordBytes - (2 * header.Channels.Sum(channel => channel.SamplesPerRecord));
        if (prefix == 2 * TimeBytes)
        {
            _warnings.Add(
                "The records have 8 unknown bytes, taken to follow their time; check the signal against Harmonie.");
        }

        return prefix is TimeBytes or 2 * TimeBytes ? prefix
            : throw new InvalidDataException(
                $"its record size of {header.RecordBytes} bytes does not fit its channels");
    }

    private long CountRecords(StsHeader header, string signal)
    {
        using FileStream file = InputFile.Open(signal);
        long whole = file.Length / header.RecordBytes;
        if (whole < header.Records)
        {
            _warnings.Add(
                $"The .sig is cut short: {whole} of its {header.Records} records are whole, and those are used.");
        }
        else if (file.Length != header.Records * header.RecordBytes)
        {
            _warnings.Add(
                $"The .sig is longer than the {header.Records} records that the .sts describes; " +
                "check that they belong together.");
        }

        return Math.Min(whole, header.Records);
    }

    /// <summary>The first two records of each section, and its last, must be timed as the status file says.</summary>
    private void CheckRecordTimes(StsHeader header, string signal, StsSections sections, double rateHz, long records)
    {
        using FileStream stream = InputFile.Open(signal);
        var file = new ByteCursor(stream);
        int perRecord = header.BaseSamplesPerRecord;
        double Time(long record) => file.At(record * header.RecordBytes).F64();
        foreach (var (firstSample, endSample, time, _) in sections.Stretches)
        {
            long first = firstSample / perRecord, last = Math.Min(records, endSample / perRecord) - 1;
            bool Follows(long record, double tolerance) =>
                record > last || record <= first
                    || Math.Abs(Time(record) - Time(first) - ((record - first) * perRecord / rateHz)) <= tolerance;

            bool startsRight = double.IsNaN(time)
                || Math.Abs(Time(first) + (firstSample % perRecord / rateHz) - time) <= 1;
            if (!startsRight || !Follows(first + 1, 0.1 * perRecord / rateHz)
                || !Follows(last, 2 + (1e-4 * (endSample - firstSample) / rateHz)))
            {
                _warnings.Add(
                    "The times in the .sig do not match the .sts, so the signal may be wrong; " +
                    "check that they belong together.");
                return;
            }
        }
    }

    private Marker[] Markers(StsEvent[] events, StsSections sections, double rateHz)
    {
        var markers = new MarkerList();
        foreach (StsEvent item in events.Where(
            item => item.Group.Role is StsRole.Event or StsRole.Annotation or StsRole.Stage))
        {
            double seconds = item.LastSample > item.FirstSample ? (item.LastSample + 1 - item.FirstSample) / rateHz
                : item.Group.Role != StsRole.Stage ? 0
                : double.TryParse(item.Group.EpochLength, CultureInfo.InvariantCulture, out double epoch)
                    && epoch is > 0 and < 1000 ? epoch
                : Hypnogram.EpochSeconds;
            markers.Add(sections.OnsetOf(item), seconds, TextOf(item));
        }

        return markers.InOrder(_warnings);
    }
}
