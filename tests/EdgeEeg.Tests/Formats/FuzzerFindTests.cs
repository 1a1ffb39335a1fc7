using EdgeEeg.Tests.Bedside;

namespace EdgeEeg.Tests.Formats;

/// <summary>What a coverage-guided fuzzer found in the parsers, each cut down to its cause.</summary>
public sealed class FuzzerFindTests
{
    [Fact]
    public void Zero_in_a_name_of_a_damaged_results_file_leaves_the_reply_valid_json()
    {
        byte[] results = File.ReadAllBytes(Folders.Repository("tests/fixtures/v1-results/eeg-0001.res"));
        results[results.AsSpan().IndexOf("-3"u8)] = 0;
        using var bench = new DeviceBench();
        File.WriteAllBytes(bench.Card["eeg-0001.res"], results);
        File.Copy(Folders.Repository("tests/fixtures/v1/card/eeg-0001-01.bdf"), bench.Card["eeg-0001-01.bdf"]);

        Assert.Equal("bed 3", (string)bench.Boot().Ask("GET", "results/1")["device"]);
    }
}
