using EdgeEeg.Formats.Text;

namespace EdgeEeg.Formats.BrainVision;

/// <summary>Reads a BrainVision recording: a header, a file of samples and a file of markers.</summary>
internal static class VisionReader
{
    /// <summary>Undoes the rounding of an interval such as 3333.3333 µs. It is 3 ms in a night.</summary>
    private const double RateTolerance = 1e-7;

    /// <param name="path">The one of the three that the user named.</param>
    /// <param name="headerPath">Its header.</param>
    public static Recording Open(string path, string headerPath)
    {
        var warnings = new List<string>();
        var header = new VisionHeader(headerPath);
        RequireSignal(header);
        VisionChannel[] channels = VisionChannels.Read(header);
        double rateHz = Rates.Simplest(
            1e6 / Numbers.Parse(header.Text("SamplingInterval"))
            ?? throw header.Damaged("has no SamplingInterval in microseconds"),
            RateTolerance);
        Limits.CheckRate(headerPath, rateHz);

        IVisionSamples samples = OpenSamples(header, channels.Length, warnings);
        RequireOneStretch(header, samples.Count);
        Limits.CheckSeconds(headerPath, samples.Count / rateHz);
        var markers = new VisionMarkers(VisionFiles.Markers(header, warnings), samples.Count, rateHz, warnings);
        string[] filters = VisionFilters.Read(header.Comment, channels);
        return new Recording(
            path,
            "BrainVision",
            [.. channels.Select((channel, i) =>
                new Channel(VisionChannels.Label(channel, channels), channel.Unit, rateHz, samples.Count)
                {
                    Prefiltering = filters[i],
                    Scaling = samples.AreIntegers ? new Scaling(channel.Resolution, 0) : null,
                })],
            markers.Segments,
            () => samples.Open([.. channels.Select(channel => channel.Resolution)]))
        {
            Start = markers.Start,
            Markers = markers.Markers,
            Warnings = warnings,
        };
    }

    private static void RequireSignal(VisionHeader header)
    {
        if (header.Text("DataType")?.ToUpperInvariant() is string type and not "TIMEDOMAIN")
        {
            string kind = type.Contains("FREQUENCY") ? "frequency-domain data" : "data";
            throw NotContinuous(header, $"{kind} of type {FileText.Quote(type)}");
        }

        if (header.Word("Averaged", "NO", "YES") == "YES")
        {
            throw NotContinuous(header, "an average of segments");
        }
    }

    private static void RequireOneStretch(VisionHeader header, long samples)
    {
        if (header.Text("SegmentationType")?.ToUpperInvariant() is string type and not "NOTSEGMENTED"
            && header.Count("SegmentDataPoints") != samples)
        {
            throw NotContinuous(header, $"segmented data of type {FileText.Quote(type)}");
        }
    }

    private static InputException NotContinuous(VisionHeader header, string what) =>
        new(header.Path, $"holds {what}, and not a continuous signal; export the raw data from before that step");

    private static IVisionSamples OpenSamples(VisionHeader header, int channels, List<string> warnings)
    {
        string path = VisionFiles.Samples(header, warnings);
        bool isVectorized = header.Word("DataOrientation", "MULTIPLEXED", "VECTORIZED") == "VECTORIZED";
        bool isBinary = header.Text("DataFormat") == null
            ? header.Text("BinaryFormat") != null
            : header.Word("DataFormat", "ASCII", "BINARY") == "BINARY";
        IVisionSamples samples = isBinary
            ? new BinarySamples(header, path, channels, isVectorized, warnings)
            : new TextSamples(header, path, channels, isVectorized);

        long stated = header.Count("DataPoints");
        bool differs = stated > 0 && stated != samples.Count;
        if (samples.Count == 0)
        {
            throw new InputException(path, "ends before its first sample; copy it again");
        }

        if (isBinary && isVectorized && (differs || samples.IsCutShort))
        {
            throw new InputException(
                path, "has a length that does not fit its header, so its channels cannot be found; copy it again");
        }

        if (differs || samples.IsCutShort)
        {
            warnings.Add(differs
                ? $"The header states {stated} samples, but there are {samples.Count}, which are used."
                : $"{Path.GetFileName(path)} is cut short, or has other channels than its header; "
                    + $"its {samples.Count} whole samples are used.");
        }

        return samples;
    }
}
