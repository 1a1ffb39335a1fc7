using System.Globalization;
using System.Text.Json.Nodes;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Reports;
using EdgeEeg.Reports.Files;

namespace EdgeEeg.Tests.Reports;

public class OutputFileTests
{
    private static readonly string[] Files = ["hypnogram.csv", "bands.csv", "summary.json", "report.html"];

    [Fact]
    public void Hypnogram_has_the_live_and_the_final_stage_of_each_epoch()
    {
        using var night = new ReportedNight("W1?", final: "W2?");

        Assert.Equal(
            "epoch,onset_s,stage,confidence,final_stage,derivation,"
            + "alpha_share,slow_wave_share,ripple_share,spindles,k_complexes,evidence_channel,alpha_channel,"
            + "final_confidence\n"
            + "0,0,W,0.750,W,C3,,,,,,,,0.500\n1,30,N1,0.750,N2,C3,,,,,,,,0.500\n2,60,?,0.000,?,,,,,,,,,0.000\n",
            night.Text("hypnogram.csv"));
    }

    [Theory]
    [InlineData("W", "W ? ?", 1)]
    [InlineData("W2RRRR", "W N2 R", 3)]
    public void A_scorer_of_another_length_is_compared_where_both_have_epochs(
        string scored, string column, int compared)
    {
        using var night = new ReportedNight("W22", ReportedNight.ScoredAs(scored));

        Assert.Equal(
            $"scorer_stage {column}", string.Join(' ', night.Lines("hypnogram.csv").Select(l => l.Split(',')[6])));
        Assert.Equal(compared, (int)night.Json["agreement"]["final"]["epochs"]);
        Assert.Equal(1.5, (double)night.Json["agreement"]["scorer_statistics"]["recording_min"]);
    }

    [Fact]
    public void Derivations_are_named_after_their_channels_and_counted()
    {
        const int Frontal = (1 << Usual.Fp1) | (1 << Usual.Fp2), Central = (1 << Usual.C3) | (1 << Usual.C4);
        using var night = new ReportedNight("222?", ReportedNight.FullMontage, adjust: epoch =>
            epoch.Derivation.Set(epoch.Index == 0 ? 1 << Usual.Fp2 : Frontal, Central));

        Assert.Equal(
            [new("mean(Fp1 Fp2) - mean(C3 C4)", 2), new DerivationUse("Fp2 - mean(C3 C4)", 1)],
            night.Summary.Derivations);
    }

    [Fact]
    public void Band_energies_are_in_square_microvolts_and_empty_where_unusable()
    {
        using var night = new ReportedNight("2?");

        string[] lines = night.Lines("bands.csv");
        Assert.StartsWith("epoch,onset_s,channel,usable_s,a8_uv2,d8_uv2,d7_uv2,", lines[0]);
        Assert.StartsWith("0,0,C3,30.0,33527.613,67055.225,", lines[1]);
        Assert.Equal("1,30,C3,0.0,,,,,,,,,", lines[2]);
        Assert.Equal(33527.613 / 6000, night.Summary.Channels[0].BandPowers[0], 1e-6);
    }

    [Fact]
    public void A_channel_that_the_profile_does_not_analyse_is_not_called_unusable()
    {
        using var night = new ReportedNight("2", ReportedNight.FullMontage, adjust: epoch =>
            (epoch.AnalysedInputs, epoch.HasBandEnergies) = (1 << Usual.C3, false));

        Assert.Equal("0,0,Fp1,,,,,,,,,,", night.Lines("bands.csv")[1]);
        Assert.Null(night.Json["signal_quality"][Usual.Fp1]["usable_percent"]);
        Assert.Equal(100, (double)night.Json["signal_quality"][Usual.C3]["usable_percent"]);
    }

    [Theory]
    [InlineData(0, 3, "0.000")]
    [InlineData(0.0496, 3, "0.050")]
    [InlineData(-9.96, 1, "-10.0")]
    [InlineData(288_000, 0, "288000")]
    [InlineData(1L << 42, 3, "4398046511104.000")]
    public void A_number_is_rounded_to_its_decimals(double value, byte decimals, string cell)
    {
        using var text = new StringWriter();

        new CsvWriter(text).Number(value, decimals);

        Assert.Equal(cell, text.ToString());
    }

    [Fact]
    public void Writing_band_energies_allocates_nothing()
    {
        var bands = new BandsCsv(TextWriter.Null, [.. ReportedNight.FullMontage.Channels]);
        var epoch = new Epoch();
        ReportedNight.Fill(epoch, 0, SleepStage.N2);
        bands.Add(epoch);

        long before = GC.GetAllocatedBytesForCurrentThread();
        bands.Add(epoch);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void Summary_takes_statistics_from_the_final_stages_and_scores_both()
    {
        using var night = new ReportedNight("WW2?", ReportedNight.ScoredAs("W22R"), final: "W22?");

        JsonNode json = night.Json, sleep = json["sleep_statistics"], agreement = json["agreement"];
        Assert.Equal((1, 7), ((int)json["format_version"], (int)json["lost_frames"]));
        Assert.Equal((1, 66.67), ((double)sleep["total_sleep_min"], (double)sleep["efficiency_percent"]));
        Assert.Null(sleep["rem_latency_min"]);
        Assert.Equal((0.5, 0.75), ((double)agreement["live"]["accuracy"], (double)agreement["final"]["accuracy"]));
        Assert.Equal(7 / 11.0, (double)agreement["final"]["kappa"], 1e-4);
        Assert.Equal(1, (int)agreement["final"]["confusion"]["R"]["?"]);
        Assert.Equal("EEG C3-A2", (string)json["channel_mapping"][Usual.C3]["label"]);
        Assert.Null(json["channel_mapping"][Usual.C4]["label"]);
        Assert.Equal(75, (double)json["signal_quality"][0]["usable_percent"]);
    }

    [Theory]
    [InlineData("Fpz-Cz", "Fpz-Cz")]
    [InlineData("=1+1", "\"'=1+1\"")]
    [InlineData(" @x", "\"' @x\"")]
    [InlineData("\u0001-1", "\"' -1\"")]
    [InlineData("a;+1", "\"a;'+1\"")]
    [InlineData("a,\"b\"\n=c", "\"a,\"\"b\"\" =c\"")]
    public void A_channel_name_stays_one_cell_of_text(string name, string cell)
    {
        using var night = new ReportedNight(
            "2", ReportedNight.OneChannel with { Channels = [Usual.Connected(Usual.C3, name, name)] });

        Assert.EndsWith($",N2,{cell},,,,,,,,0.500", night.Lines("hypnogram.csv")[1]);
        Assert.StartsWith($"0,0,{cell},30.0,", night.Lines("bands.csv")[1]);
        Assert.Equal(name, (string)night.Json["derivations"][0]["name"]);
    }

    [Fact]
    public void Files_are_the_same_in_every_run_and_culture()
    {
        var description = ReportedNight.ScoredAs("2W3R") with { Start = new DateTime(2024, 3, 1, 23, 5, 0) };
        using var first = new ReportedNight("W23R", description);
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NegativeSign) = (",", "~");
        odd.DateTimeFormat.TimeSeparator = ".";
        CultureInfo original = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = odd;
        try
        {
            using var second = new ReportedNight("W23R", description);
            Assert.All(Files, name => Assert.Equal(first.Text(name), second.Text(name)));
            Assert.Equal("2024-03-01T23:05:00", (string)second.Json["recording"]["start"]);
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }
}
