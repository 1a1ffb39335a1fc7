using EdgeEeg.Core.Events;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Reports.Collecting;
using EdgeEeg.Reports.Drawing;
using EdgeEeg.Reports.Sleep;

namespace EdgeEeg.Reports.Page;

/// <summary>The whole night on one time axis: hypnograms, confidence and spectrogram, column for column.</summary>
internal sealed class TimelineSection
{
    private readonly Html _html;
    private readonly Night _night;
    private readonly int _epochsPerColumn;
    private readonly int _columns;

    private TimelineSection(Html html, Night night)
    {
        (_html, _night) = (html, night);
        _epochsPerColumn = night.Pictures.Spectrogram.EpochsPerColumn;
        _columns = night.Pictures.Spectrogram.Columns.Count;
    }

    public static void Write(Html html, Night night)
    {
        if (night.Summary.Epochs > 0)
        {
            new TimelineSection(html, night).Write();
        }
    }

    private void Write()
    {
        Hypnogram device = _night.Hypnogram;
        ScorerHypnogram? scorer = _night.Recording.Scorer;
        using var section = _html.Open("section");
        string key = _night.Recording.Bounds is (null, null) ? "" : " dashed: lights off and on";
        _html.Add($"<h2>Hypnogram<small>{key}</small></h2>");
        using var figure = _html.Open("figure", "panels");
        WriteGiven();
        _html.Add($"<h3>EdgeEeg <small>automatic, final stages</small></h3>");
        WriteStages(
            "Hypnogram by EdgeEeg", _night.Stages.Device, epoch => device[epoch].Final, labelled: scorer == null);
        if (scorer != null)
        {
            WriteShares("differences", "Epochs staged differently", "differs", epoch =>
                scorer.At(epoch) != SleepStage.Unknown
                && _night.Stages.ToCompare(scorer.At(epoch)) != _night.Stages.ToCompare(device[epoch].Final) ? 1 : 0);
            string source = _night.Recording.Synthetic ? "what the generator was told to make" : scorer.Name;
            _html.Add($"<h3>{_night.Reference} <small>{source}</small></h3>");
            WriteStages(
                "Hypnogram to compare with",
                _night.Stages.Compared,
                epoch => _night.Stages.ToCompare(scorer.At(epoch)),
                labelled: true);
        }

        _html.Add($"<h3>Confidence <small>in the live stage, 0 to 1</small></h3>");
        WriteShares("confidence", "Confidence in the live stage", null, epoch => device[epoch].Confidence);
        WriteWaves();
        SpectrogramPanel.Write(_html, _night);
        if (_epochsPerColumn > 1)
        {
            _html.Add($"""
                <figcaption>Drawn in steps of {Words.Duration(SecondsAt(1))}, each with its commonest stage.
                hypnogram.csv has every epoch.</figcaption>
                """);
        }
    }

    private void WriteGiven()
    {
        if (_night.Summary.Sources is not { Given: { } given } sources)
        {
            return;
        }

        IReadOnlyList<SleepStage> stages = _night.Summary.Stages;
        SleepStage[] used = _night.Stages.Used;
        string whose = sources.IsPersons ? given.Scorer ?? "Person" : "EdgeEeg, earlier";
        _html.Add($"<h3>{whose} <small>{given.Hypnogram.Name}, used for the statistics</small></h3>");
        WriteStages(
            "Hypnogram in use",
            used,
            epoch => used.Contains(stages[epoch]) ? stages[epoch] : stages[epoch].Aasm(),
            labelled: false);
        WriteShares("differences", "Epochs changed", "changed", epoch =>
            StageSources.AreSame(stages[epoch], _night.Hypnogram[epoch].Final) ? 0 : 1);
    }

    private void WriteStages(string description, SleepStage[] stages, Func<int, SleepStage> stageAt, bool labelled)
    {
        // From the top, as hypnograms are drawn. The first row is shown only if it is used.
        SleepStage[] order = [SleepStage.Unknown, SleepStage.Wake, SleepStage.Rem, .. stages[1..^1]];
        List<Run> runs = Runs(stageAt, order);
        int firstRow = runs.Exists(run => run.Stage == SleepStage.Unknown) ? 0 : 1;
        var rows = new Scale(firstRow - 0.6, order.Length - 0.4);
        using var plot = new Plot(_html, labelled ? "stages labelled" : "stages", description, _night.Axis.Scale, rows);
        Mark("blank", SleepStage.Unknown, (pen, run) => pen.Box(run.From, rows.First, run.To, rows.Last));
        _night.Axis.DrawGrid(plot);
        var (off, on) = _night.Recording.Bounds;
        foreach (Bound bound in new[] { off, on }.OfType<Bound>())
        {
            plot.Draw("guide", pen => pen.Vertical(bound.Seconds / _night.Recording.TimeScale));
        }

        plot.Draw("steps", pen => runs.ForEach(run => pen.To(run.From, run.Row).To(run.To, run.Row)));
        for (int row = firstRow; row < order.Length; row++)
        {
            plot.LabelLeft(row, order[row].Name());
            Mark($"level {order[row].Style()}", order[row], (pen, run) => pen.Line(run.From, run.Row, run.To, run.Row));
        }

        if (labelled)
        {
            _night.Axis.DrawLabels(plot);
        }

        void Mark(string style, SleepStage stage, Action<Pen, Run> draw) =>
            plot.Draw(style, pen => runs.FindAll(run => run.Stage == stage).ForEach(run => draw(pen, run)));
    }

    /// <summary>A strip for each kind of wave, which is full at the night's highest count.</summary>
    private void WriteWaves()
    {
        if (_night.Summary.Waves is not { } waves)
        {
            return;
        }

        _html.Add($"<h3>Sleep waves <small>on {waves.Channels[0]}, in each epoch; * unvalidated</small></h3>");
        foreach (EventKind type in WaveSummary.Types)
        {
            int CountAt(int epoch) => _night.Hypnogram[epoch].Evidence?.Count(type) ?? 0;
            double most = Math.Max(3, Enumerable.Range(0, _night.Summary.Epochs).Max(CountAt));
            string label = type.Name switch
            {
                "k-complex" => "K",
                "sawtooth" => "saw",
                _ => type.Name.Split('-')[0]
            };
            WriteShares(
                $"density {type.Name}",
                $"{type.Label} in each epoch",
                label + (!type.IsValidated ? "*" : ""),
                epoch => CountAt(epoch) / most);
        }
    }

    /// <summary>A strip filled to the mean, in each column, of a value from 0 to 1.</summary>
    private void WriteShares(string style, string description, string? label, Func<int, double> valueAt)
    {
        using var plot = new Plot(_html, style, description, _night.Axis.Scale, new Scale(1, 0));
        plot.Draw("area", pen =>
        {
            double level = 0;
            pen.To(0, level);
            for (int column = 0; column <= _columns; column++)
            {
                double mean = column < _columns ? EpochsOf(column).Average(valueAt) : 0;
                if (mean != level)
                {
                    pen.To(SecondsAt(column), level).To(SecondsAt(column), mean);
                    level = mean;
                }
            }
        });
        if (label != null)
        {
            plot.LabelLeft(0.5, label);
        }
    }

    private List<Run> Runs(Func<int, SleepStage> stageAt, SleepStage[] order)
    {
        List<Run> runs = [];
        int[] votes = new int[SleepStages.Values];
        for (int column = 0; column < _columns; column++)
        {
            Array.Clear(votes);
            foreach (int epoch in EpochsOf(column))
            {
                votes[(int)stageAt(epoch)]++;
            }

            var stage = (SleepStage)Array.IndexOf(votes, votes.Max());
            if (runs.Count == 0 || runs[^1].Stage != stage)
            {
                runs.Add(new Run(stage, Array.IndexOf(order, stage), SecondsAt(column)));
            }

            runs[^1].To = SecondsAt(column + 1);
        }

        return runs;
    }

    private IEnumerable<int> EpochsOf(int column) => Enumerable.Range(
        column * _epochsPerColumn, Math.Min(_epochsPerColumn, _night.Summary.Epochs - (column * _epochsPerColumn)));

    private double SecondsAt(int column) => column * _epochsPerColumn * SleepStages.EpochSeconds;

    /// <summary>A stretch in one stage, in seconds.</summary>
    private sealed class Run(SleepStage stage, int row, double from)
    {
        public SleepStage Stage => stage;

        public int Row => row;

        public double From => from;

        public double To { get; set; }
    }
}
