using EdgeEeg.Core.Tasks;

namespace EdgeEeg.Reports.Tasks;

/// <summary>States and band levels over time, in a bounded number of columns.</summary>
internal sealed class TaskTimeline
{
    private const int MostColumns = 900;

    public TaskTimeline(double durationSeconds)
    {
        SecondsPerColumn = 1 + (int)(durationSeconds / MostColumns);
        Columns = [.. Enumerable.Range(0, 1 + ((int)durationSeconds / SecondsPerColumn)).Select(_ => new Column())];
    }

    public int SecondsPerColumn { get; }

    public Column[] Columns { get; }

    public void Add(TaskSecond second)
    {
        Column column = Columns[Math.Min(second.Index / SecondsPerColumn, Columns.Length - 1)];
        column.Powers.Add(0, second);
        if (!second.InBaseline && second.State != MentalState.Unknown)
        {
            double confidence = Units.FromQ16(second.Confidence);
            column.TaskOdds += second.State == MentalState.Task ? confidence : 1 - confidence;
        }
    }

    internal sealed class Column
    {
        public TaskPowers Powers { get; } = new(1);

        /// <summary>The sum over the judged seconds of the probability of a task.</summary>
        public double TaskOdds { get; set; }

        public double? TaskProbability => Powers.JudgedSeconds(0) > 0 ? TaskOdds / Powers.JudgedSeconds(0) : null;

        /// <summary>That of most of the judged seconds.</summary>
        public MentalState State => Powers.JudgedSeconds(0) == 0 ? MentalState.Unknown
            : 2 * Powers.TaskSeconds(0) > Powers.JudgedSeconds(0) ? MentalState.Task : MentalState.Rest;

        /// <summary>The mean over the EEG of the change from their baseline, in dB.</summary>
        public double? Change(int band, Period baseline) => baseline.Eeg.Average(
            channel => HeadMaps.Change(new Period("", Powers, 0, baseline.Eeg), baseline, band, channel.Index));
    }
}
