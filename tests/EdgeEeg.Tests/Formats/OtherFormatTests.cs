using System.Text;
using EdgeEeg.Formats;

namespace EdgeEeg.Tests.Formats;

/// <summary>What is no recording of ours is refused by its name.</summary>
public sealed class OtherFormatTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("a.set", "MATLAB 5.0 MAT-file", "read_raw_eeglab")]
    [InlineData("a.fdt", "", "EEGLAB")]
    [InlineData("a.mat", "MATLAB 7.3 MAT-file", "MATLAB file")]
    [InlineData("a", "\0\0\0d\0\0\0\u001f", "read_raw_fif")]
    [InlineData("a", "XDF:", "XDF")]
    [InlineData("a", "GDF 2.20", "read_raw_gdf")]
    [InlineData("a.cnt", "Version 3.0", "Neuroscan")]
    [InlineData("a.cnt", "RIFF", "ANT Neuro")]
    [InlineData("a.nwb", "\u0089HDF", "NWB")]
    [InlineData("a", "\u0093NUMPY", "NumPy")]
    [InlineData("a.EEG", "EEG-1100A V01.00", "Nihon Kohden")]
    [InlineData("a", "* MICROMED  Brain-Quick file *", "Micromed")]
    [InlineData("a.cdt", "", "Curry")]
    [InlineData("a.mff/signal1.bin", "", "MFF")]
    public void Binary_format_is_named(string name, string signature, string refusal)
    {
        Directory.CreateDirectory(_folder["a.mff"]);
        File.WriteAllBytes(
            _folder[name], [.. Encoding.Latin1.GetBytes(signature), .. Enumerable.Range(0, 999).Select(n => (byte)n)]);

        Assert.Contains(refusal, Tool.Refuses("info", _folder[name]));
    }

    [Theory]
    [InlineData("a.hea", "a 2 250 1000\na.dat 16 200 12 0\n", "WFDB")]
    [InlineData("a.lay", "[FileInfo]\nFile=a.dat\n", "Persyst")]
    [InlineData("a.xml", "<?xml version=\"1.0\"?>\n<CMPStudyConfig/>\n", "is XML")]
    [InlineData("a.txt", "W\nW\nN1\nN2\n", "is a hypnogram")]
    [InlineData("a.txt", "0\n0\n0\n0\n1\n1\n2\n2\n2\n2\n2\n3\n3\n3\n3\n2\n2\n5\n5\n5\n", "looks like a hypnogram")]
    [InlineData("a.txt", "*Duration_sec\t900.0\nWake\t120.0\nN1\t300.0\nN2\t900.0\n", "is a hypnogram")]
    [InlineData("a.tsv", "group\tname\tat\nstage\t0\t0\nstage\t1\t30\nstage\t0\t60\n", "is a hypnogram")]
    [InlineData("a.csv", "epoch,stage\n1,0\n2,1\n3,2\n", "is a hypnogram")]
    [InlineData("a.tsv", "onset\tduration\tvalue\n0\t1\t5\n2\t1\t6\n4\t1\t5\n", "table of markers")]
    public void Text_that_is_no_recording_is_named(string name, string text, string refusal)
    {
        File.WriteAllText(_folder[name], text);

        Assert.Contains(refusal, Tool.Refuses("info", _folder[name], "--rate", "100"));
    }

    [Fact]
    public void Stages_beside_samples_are_a_recording_but_not_beside_a_number_for_each_epoch()
    {
        File.WriteAllText(_folder["fast"], "time_s,C3,stage\n0,1.5,N2\n0.01,2.5,N2\n0.02,1,N2\n");
        File.WriteAllText(_folder["slow"], "time_s,confidence,stage\n0,0.5,2\n30,0.6,2\n60,1,2\n");

        Assert.Equal([1.5, 2.5, 1], RecordingFile.Open(_folder["fast"]).Values(0));
        Assert.Contains("is a hypnogram", Tool.Refuses("info", _folder["slow"]));
    }
}
