using System.Text;
using EdgeEeg.Tests.Cli;
using EdgeEeg.Tests.Formats;

namespace EdgeEeg.Tests.Exports;

/// <summary>Synthetic recordings with known troubles.</summary>
internal static class ExportDesk
{
    /// <summary>
    /// Two minutes in which "EEG O2" is flat throughout, and "EEG C3" from 40 to 50 s. A marker at 5 s has the text.
    /// </summary>
    public static string Troubled(this Desk desk, string name, string marker = "Lights off", string patient = "X X X X")
    {
        var random = new Random(name.Sum(letter => letter));
        double Noise() => 60 * (random.NextDouble() - 0.5);
        double Eeg(double t) => (30 * Math.Sin(7 * t)) + (8 * Math.Sin(2 * Math.PI * 10 * t)) + (Noise() / 4);
        byte[] bytes = new EdfBuilder(120)
        {
            Reserved = "EDF+C",
            Annotations = record => EdfBuilder.List(record) + (record == 5 ? EdfBuilder.List(5, null, marker) : ""),
        }
            .Add("EEG C3", 100, t => t is >= 40 and < 50 ? 0 : Eeg(t))
            .Add("EEG C4", 100, t => Eeg(t))
            .Add("EEG O2", 100, _ => 0).Add("ECG", 100, _ => Noise()).ToBytes();
        Encoding.ASCII.GetBytes(patient.PadRight(80)).CopyTo(bytes, 8);
        File.WriteAllBytes(desk.Place(name), bytes);
        return desk[name];
    }

    public static string[][] Rows(this Desk desk, string name, char separator) =>
        [.. File.ReadLines(desk[name]).Where(line => !line.StartsWith('#')).Select(line => line.Split(separator))];
}
