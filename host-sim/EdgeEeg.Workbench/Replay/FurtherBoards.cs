using EdgeEeg.Ads1299;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Emulator.Faults;
using EdgeEeg.Formats;
using EdgeEeg.Reports;
using EdgeEeg.Workbench.Feed;

namespace EdgeEeg.Workbench.Replay;

/// <summary>Screens the channels that one board has no room for, on further emulated boards in turn.</summary>
internal sealed record FurtherBoards(Recording Recording, BoardPlan[] Plans, AnalysisSettings First)
{
    /// <summary>The only faults that these boards share with the first: all results are on one clock.</summary>
    public IReadOnlyList<Fault> Drifts { get; init; } = [];

    public IReadOnlyList<IReadOnlyList<ConnectedChannel>> Channels { get; } =
    [
        .. Plans.Select((plan, board) => plan.Inputs.Take(plan.OwnCount).Select(
            (mapped, index) => new ConnectedChannel(index, plan.Layout[index], mapped.Label, mapped.Name)
            {
                IsBipolar = mapped.IsBipolar,
                Reference = mapped.Reference?.Name,
                Board = board + 2,
            }).ToArray()),
    ];

    /// <param name="report">It must not have heard from the first board yet.</param>
    /// <param name="progress">Takes the number of boards done, with its fraction.</param>
    public void Run(Report report, Action<double> progress)
    {
        foreach (var (board, plan) in Plans.Index())
        {
            using var feed = new RecordingFeed(Recording, new FeedOptions { Plan = plan });
            var settings = new AnalysisSettings
            {
                Mode = AnalysisMode.Screen,
                Mains = First.Mains,
                ArtifactModel = First.ArtifactModel,
                ScreenModel = First.ScreenModel,
            };
            var replayer = Replayer.Of(feed, settings, new BoardProfile { Layout = plan.Layout, Gain = First.Gain });
            AnalysisObserver observer = report.AddBoard(Channels[board]);
            if (Drifts.Count == 0)
            {
                replayer.Run(observer, done => progress(board + done));
            }
            else
            {
                new ControllerRun(replayer, Drifts).Run(observer, done => progress(board + done));
            }
        }
    }
}
