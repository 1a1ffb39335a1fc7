using EdgeEeg.Training;

namespace EdgeEeg.Workbench;

/// <summary>Whoever watches a replay or a study. Texts may quote files, so they are shown as plain text.</summary>
public interface IRunLog
{
    void Say(string line);

    void Show(TextTable table);

    void Warn(string message);

    /// <summary>Runs work that reports the share done, from 0 to 1.</summary>
    T WithProgress<T>(string title, Func<Action<double>, T> work);
}
