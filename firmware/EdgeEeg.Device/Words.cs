using EdgeEeg.Core.Analysis;
using EdgeEeg.Device.Archive;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;

namespace EdgeEeg.Device;

/// <summary>The words that the card's files and the API share.</summary>
/// <remarks>The lists are made when they are asked for, since the stock profile has no heap to keep them in.</remarks>
internal static class Words
{
    public static string[] Modes => [Of(AnalysisMode.Sleep), Of(AnalysisMode.Screen), Of(AnalysisMode.Task)];

    public static string[] MainsChoices => [Of(Mains.Either), Of(Mains.Fifty), Of(Mains.Sixty)];

    /// <summary>The tasks of the cued test. A task's number is its place here.</summary>
    public static string[] Tasks => ["baseline", "arithmetic", "colour", "phrase"];

    /// <summary>The answers to its questions. The first two can be right.</summary>
    public static string[] Answers => ["yes", "no", "pass", "none"];

    /// <summary>Null for a number that is no place in the list.</summary>
    public static string? At(string[] words, int place) => place >= 0 && place < words.Length ? words[place] : null;

    public static string? Of(Ending ending) => At(["stopped", "battery", "abandoned", "power"], (int)ending - 1);

    public static string Of(AnalysisMode mode) => mode switch
    {
        AnalysisMode.Screen => "screen",
        AnalysisMode.Task => "task",
        _ => "sleep",
    };

    public static string Of(Mains mains) => mains switch
    {
        Mains.Fifty => "50",
        Mains.Sixty => "60",
        _ => "both",
    };

    public static string Of(ChannelKind kind) => kind switch
    {
        ChannelKind.Eeg => "eeg",
        ChannelKind.Eog => "eog",
        ChannelKind.Emg => "emg",
        ChannelKind.Ecg => "ecg",
        _ => "other",
    };

    public static AnalysisMode ModeCalled(string? word) =>
        word == Of(AnalysisMode.Screen) ? AnalysisMode.Screen
        : word == Of(AnalysisMode.Task) ? AnalysisMode.Task
        : AnalysisMode.Sleep;

    public static Mains MainsCalled(string? word) =>
        word == Of(Mains.Fifty) ? Mains.Fifty : word == Of(Mains.Sixty) ? Mains.Sixty : Mains.Either;
}
