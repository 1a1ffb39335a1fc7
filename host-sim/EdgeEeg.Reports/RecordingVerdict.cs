using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Events;
using EdgeEeg.Reports.Page;
using EdgeEeg.Reports.Screen;
using EdgeEeg.Reports.Tasks;
using EdgeEeg.Reports.Warnings;
using static System.FormattableString;

namespace EdgeEeg.Reports;

/// <summary>A whole recording, judged for what its mode is to do with it. docs/screening.md has the rules.</summary>
/// <param name="Word"><see cref="Usable"/>, <see cref="Doubtful"/> or <see cref="Unusable"/>.</param>
/// <param name="Reason">Whole sentences, the gravest first. They may hold the names of a user's channels.</param>
/// <param name="CleanShare">The mean of the screened EEG channels' clean shares, 0 to 1; null without any.</param>
public sealed record RecordingVerdict(string Word, string Reason, double? CleanShare)
{
    public const string Usable = "usable", Doubtful = "doubtful", Unusable = "unusable";

    /// <summary>Awake, a recording is unusable if more than this share of its EEG channels is bad.</summary>
    public const double MostBadChannelShare = 0.5;

    /// <summary>Awake, it is doubtful under this clean share. Blinks alone seldom take so much.</summary>
    public const double UsableCleanShare = 0.7;

    /// <summary>Awake, it is unusable under this share. Hum and bridges, which leave the EEG, count as clean.</summary>
    public const double LeastReadableShare = 0.25;

    /// <summary>Hum, a bridge or ECG leave a channel its EEG, and are borne on up to this share of them.</summary>
    public const double MostTaintedChannelShare = 0.1;

    /// <summary>With this share left without a sleep stage or a mental state, it is doubtful, or unusable.</summary>
    public const double DoubtfulUnjudgedShare = 0.1, UnusableUnjudgedShare = 0.5;

    /// <summary>A shorter recording is doubtful: the screening has only just learnt the person's quiet level.</summary>
    public const double ShortestSeconds = 10;

    /// <summary>A longer list of channels ends with a count.</summary>
    private const int MostNamed = 6;

    private const string OnlyNoise = "The signal is noise and no EEG: over the whole recording it has no rhythm, "
        + "and never changes (unvalidated rule).";

    public static RecordingVerdict Of(RecordingDescription description, RunSummary summary)
    {
        ChannelSummary[] screened =
            [.. summary.Channels.Where(channel => channel is { Screened: not null, Channel.IsWorn: true })];
        ChannelSummary[] eeg = Array.FindAll(screened, channel => channel.Channel.IsEeg);
        if (eeg.Length == 0)
        {
            return new RecordingVerdict(Unusable, "No EEG channel could be screened.", null);
        }

        bool? isNoise = PooledNoiseTest.IsNoise(eeg);
        double clean = isNoise == true ? 0 : MeanShare(eeg, EventKinds.None);
        bool isShort = isNoise == null || description.DurationSeconds < ShortestSeconds;
        string[] failures = isNoise == true ? [OnlyNoise] : [.. Failures(summary, eeg, clean)];
        string[] troubles = [.. ElectrodeTroubles(screened)];
        bool areBorne = failures.Length == 0 && AreBorne(screened, eeg.Length);
        string[] doubts =
        [
            .. areBorne ? [] : troubles,
            .. failures.Length == 0 ? Shortfalls(summary, eeg, clean, isShort) : [],
            .. Doubts.Among(description.Warnings.Concat(summary.Warnings)),
        ];
        string word = failures.Length > 0 ? Unusable : doubts.Length > 0 ? Doubtful : Usable;
        IEnumerable<string> sentences =
        [
            .. word == Usable ? Merits(summary, eeg, clean) : [.. failures, .. doubts],
            .. areBorne ? troubles : [],
            .. Unscreened(description),
        ];
        return new RecordingVerdict(word, string.Join(' ', sentences), clean);
    }

    private static IEnumerable<string> Unscreened(RecordingDescription description)
    {
        string[] labels = [.. description.LeftOut.Where(channel => channel.IsEeg).Select(channel => channel.Label)];
        if (labels.Length > 0)
        {
            yield return $"{Named(labels)} left out and not screened"
                + (description.Settings.Mode == "screen" ? "." : ": only screen mode uses further boards.");
        }
    }

    private static IEnumerable<string> Failures(RunSummary summary, ChannelSummary[] eeg, double clean)
    {
        int bad = eeg.Count(channel => channel.Screened!.Verdict == Verdict.Bad);
        double readable = clean + MeanShare(eeg, EventKinds.Mains) + MeanShare(eeg, EventKinds.Bridged);

        // One channel is enough to stage a night, and the stager reads through eye and muscle activity.
        bool isAwake = summary is not NightSummary;
        if (bad == eeg.Length)
        {
            yield return "No channel has EEG for half of the time.";
        }
        else if (isAwake && bad > MostBadChannelShare * eeg.Length)
        {
            yield return Invariant($"{bad} of {eeg.Length} EEG channels are bad.");
        }
        else if (isAwake && readable < LeastReadableShare)
        {
            yield return LittleIsClean(eeg, clean);
        }

        if (Unjudged(summary) is ( >= UnusableUnjudgedShare, string sentence))
        {
            yield return sentence;
        }
    }

    /// <summary>Whether a channel is not good, and the person's own eyes or muscles are not why.</summary>
    private static bool IsAtFault(ChannelVerdict channel) =>
        channel.Verdict != Verdict.Good && !IsThePersons(channel.Cause);

    private static bool AreBorne(ChannelSummary[] screened, int eegChannels)
    {
        EventKind[] causes = [.. screened.Select(one => one.Screened!).Where(IsAtFault).Select(one => one.Cause)];
        return causes.Length <= MostTaintedChannelShare * eegChannels
            && causes.All(cause => cause == EventKinds.Mains || cause == EventKinds.Bridged || cause == EventKinds.Ecg);
    }

    private static IEnumerable<string> ElectrodeTroubles(ChannelSummary[] screened) =>
        from channel in screened
        let verdict = channel.Screened!
        where IsAtFault(verdict)
        group channel.Channel.Name by (verdict.Verdict, verdict.Cause) into alike
        orderby alike.Key.Verdict descending, alike.Key.Cause.Severity descending
        select $"{Named([.. alike])} {alike.Key.Verdict.Name()} ({alike.Key.Cause.Name}).";

    private static IEnumerable<string> Shortfalls(RunSummary summary, ChannelSummary[] eeg, double clean, bool isShort)
    {
        if (Unjudged(summary) is ( >= DoubtfulUnjudgedShare, string sentence))
        {
            yield return sentence;
        }

        if (summary is TaskSummary { Problem: not null })
        {
            yield return "The baseline takes the whole recording.";
        }

        if (summary is not NightSummary && clean < UsableCleanShare)
        {
            yield return LittleIsClean(eeg, clean);
        }

        if (isShort)
        {
            yield return "There are too few seconds of signal to judge.";
        }
    }

    private static IEnumerable<string> Merits(RunSummary summary, ChannelSummary[] eeg, double clean)
    {
        ChannelSummary[] notGood = Array.FindAll(eeg, channel => channel.Screened!.Verdict != Verdict.Good);
        string[] spoiled = [.. notGood.Where(one => IsThePersons(one.Screened!.Cause)).Select(one => one.Channel.Name)];
        string staged = summary is NightSummary ? $"{Words.Percent(1 - Unjudged(summary).Share)} was staged, " : "";
        string channels = notGood.Length > 0 ? "no channel is bad"
            : eeg.Length == 1 ? $"{eeg[0].Channel.Name} is good"
            : Invariant($"all {eeg.Length} screened EEG channels are good");
        yield return $"{staged}{Words.Percent(clean)} of the signal is clean, and {channels}.";
        if (spoiled.Length > 0)
        {
            yield return $"{Named(spoiled)} spoiled by eye or muscle activity.";
        }
    }

    /// <summary>The share of a night without a stage, or of the time after a baseline without a state.</summary>
    private static (double Share, string? Sentence) Unjudged(RunSummary summary)
    {
        (double share, string verb) = summary switch
        {
            NightSummary { Sleep: var sleep } =>
                (Words.Share(sleep.UnscoredSeconds, sleep.RecordingSeconds) ?? 1, "staged"),
            TaskSummary { UnjudgedSeconds: int seconds } tasks =>
                (Words.Share(seconds, seconds + tasks.Rest.Seconds + tasks.Task.Seconds) ?? 0, "called rest or task"),
            _ => (0, ""),
        };
        return (share, share == 1 ? $"Nothing could be {verb}." : $"{Words.Percent(share)} could not be {verb}.");
    }

    private static string LittleIsClean(ChannelSummary[] eeg, double clean) =>
        $"Only {Words.Percent(clean)} of the signal is clean; the main cause is "
        + $"{ChannelVerdict.Faults.MaxBy(cause => MeanShare(eeg, cause))!.Name}.";

    private static bool IsThePersons(EventKind cause) => cause == EventKinds.Eye || cause == EventKinds.Muscle;

    private static double MeanShare(ChannelSummary[] channels, EventKind cause) =>
        channels.Average(channel => channel.Screened!.Share(cause));

    /// <summary>Such as "Fz is", "Fz, Cz are" or "Fp1, ... and 10 more are".</summary>
    private static string Named(string[] names) =>
        string.Join(", ", names.Take(MostNamed))
        + (names.Length > MostNamed ? Invariant($" and {names.Length - MostNamed} more") : "")
        + (names.Length > 1 ? " are" : " is");
}
