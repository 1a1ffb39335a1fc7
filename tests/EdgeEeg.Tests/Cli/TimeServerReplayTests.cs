using System.Globalization;
using System.Text;

namespace EdgeEeg.Tests.Cli;

public sealed class TimeServerReplayTests
{
    [Fact]
    public void With_a_time_server_the_parts_join_with_their_true_gap()
    {
        using var folder = new TempFolder();
        string[] parts = [folder["eeg-0001-01.bdf"], folder["eeg-0001-02.bdf"]];

        Tool.Run("demo", "--minutes", "3", "--out", folder.Root, "--record", "--time-server",
            "--fault", "power-cut:at=40,for=75").Succeeded();

        DateTime[] starts = [.. parts.Select(part => DateTime.ParseExact(
            Encoding.ASCII.GetString(File.ReadAllBytes(part), 168, 16), "dd.MM.yyHH.mm.ss",
            CultureInfo.InvariantCulture))];
        Assert.InRange((starts[1] - starts[0]).TotalSeconds, 115, 118);
        Assert.DoesNotContain("unknown length", Tool.Run(["info", .. parts]).Succeeded());
    }
}
