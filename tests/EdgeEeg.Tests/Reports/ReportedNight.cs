using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Reports;
using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Tests.Reports;

/// <summary>The output files of a night whose epochs are made up, without a device.</summary>
internal sealed class ReportedNight : IDisposable
{
    public static readonly RecordingDescription OneChannel = new()
    {
        FileName = "night.edf",
        Format = "EDF+",
        DurationSeconds = 95.5,
        ProductVersion = "1.2.3",
        Settings = new ReplaySettings("sleep", "aasm", 50, "full", 24),
        Models = [new ModelIdentity("sleep", "0badcafe")],
        Channels = [Usual.Connected(Usual.C3, "EEG C3-A2")],
    };

    public static readonly RecordingDescription FullMontage = OneChannel with
    {
        Channels = [.. Enumerable.Range(0, Usual.Count).Select(i => Usual.Connected(i, $"E{i}"))],
    };

    private const int RevisionLag = 20;

    private readonly TempFolder _folder = new();

    /// <summary>Stages are written as for <see cref="Stages.Of"/>. The final ones default to the live ones.</summary>
    public ReportedNight(
        string live, RecordingDescription description = null, string final = null, Action<Epoch> adjust = null)
    {
        SleepStage[] stages = Stages.Of(live), revised = Stages.Of(final ?? live);
        using var files = new StagedFiles(_folder.Root);
        var report = new NightReport(files, description ?? OneChannel);
        var epoch = new Epoch();
        for (int index = 0; index < stages.Length + RevisionLag; index++)
        {
            if (index < stages.Length)
            {
                Fill(epoch, index, stages[index]);
                adjust?.Invoke(epoch);
                report.EpochEnded(epoch);
            }

            if (index >= RevisionLag)
            {
                SleepStage stage = revised[index - RevisionLag];
                report.EpochRevised(index - RevisionLag, stage, stage == SleepStage.Unknown ? 0 : FixedPoint.One / 2);
            }
        }

        Summary = report.Complete(new AcquisitionTotals(7500L * stages.Length, 7, 2, 1));
        files.Commit();
    }

    public NightSummary Summary { get; }

    public JsonNode Json => JsonNode.Parse(Text("summary.json"));

    public string Page => Text("report.html");

    /// <summary>What a reader sees of the page, with single spaces between its parts.</summary>
    public string Prose =>
        Regex.Replace(WebUtility.HtmlDecode(Regex.Replace(Page.Split("<body>")[1], "<[^>]*>", " ")), @"\s+", " ");

    public static RecordingDescription ScoredAs(string stages) =>
        OneChannel with { Scorer = new ScorerHypnogram("scorer.txt", Stages.Of(stages)) };

    public string Text(string name) => File.ReadAllText(_folder[name]);

    public string[] Lines(string name) => File.ReadAllLines(_folder[name]);

    public void Dispose() => _folder.Dispose();

    /// <summary>
    /// 2^23 steps are 187,500 µV, so each band's energy is 1 + its number, times 187,500² / 2^20 µV².
    /// </summary>
    public static void Fill(Epoch epoch, int index, SleepStage stage)
    {
        bool usable = stage != SleepStage.Unknown;
        epoch.Index = index;
        epoch.Stage = stage;
        epoch.Confidence = usable ? FixedPoint.One * 3 / 4 : 0;
        epoch.Derivation.Set(usable ? 1 << Usual.C3 : 0, 0);
        epoch.StagedTicks = usable ? Epoch.Ticks : 0;
        epoch.AnalysedInputs = Usual.All;
        epoch.HasBandEnergies = true;
        Array.Fill(epoch.UsableTicks, epoch.StagedTicks);
        Array.Fill(epoch.Spectrum, 2000);
        for (int band = 0; band < Epoch.EnergyBands; band++)
        {
            Array.Fill(epoch.BandEnergies, usable ? (band + 1L) << 26 : 0, band * Usual.Count, Usual.Count);
        }
    }
}
