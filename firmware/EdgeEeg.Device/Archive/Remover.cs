using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Recording;

namespace EdgeEeg.Device.Archive;

/// <summary>Deletes parts of a recording, and its results with the last. Card faults are thrown.</summary>
internal static class Remover
{
    /// <param name="first">The key of the first part to go.</param>
    /// <param name="last">And that of the last, of the same recording.</param>
    /// <returns>Whether nothing is left of the recording.</returns>
    public static bool Delete(ICard card, long first, long last)
    {
        int number = RecordingNames.RecordingOf(first);
        bool someAreLeft = false;
        foreach (string name in card.List())
        {
            long key = RecordingNames.Key(name);
            if (key >= first && key <= last)
            {
                card.Delete(name);
            }
            else
            {
                someAreLeft |= key != RecordingNames.None && RecordingNames.RecordingOf(key) == number;
            }
        }

        string results = RecordingNames.ResultsName(number);
        if (!someAreLeft && card.Exists(results))
        {
            card.Delete(results);
        }

        return !someAreLeft;
    }
}
