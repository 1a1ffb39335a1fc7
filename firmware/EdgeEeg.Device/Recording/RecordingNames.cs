namespace EdgeEeg.Device.Recording;

/// <summary>
/// Files are called "eeg-0012-01.bdf", for the first part of the twelfth recording. Keys put them in order.
/// </summary>
public static class RecordingNames
{
    /// <summary>The key of no file.</summary>
    public const long None = 0;

    private const int PartsInKey = 1_000_000;

    public static bool IsRecording(string name) => Key(name) != None;

    public static long Key(int recording, int part) => ((long)recording * PartsInKey) + part;

    public static int RecordingOf(long key) => (int)(key / PartsInKey);

    public static string Name(long key) =>
        "eeg-" + RecordingOf(key).ToString("D4") + "-" + ((int)(key % PartsInKey)).ToString("D2") + ".bdf";

    /// <summary><see cref="None"/> for any other name.</summary>
    public static long Key(string name)
    {
        int recording = 0, number = 0;
        foreach (char letter in name.ToCharArray())
        {
            if (letter == '-')
            {
                recording = number;
                number = 0;
            }
            else if (letter is >= '0' and <= '9' && number < 100_000_000)
            {
                number = (10 * number) + (letter - '0');
            }
        }

        long key = Key(recording, number);
        return name == Name(key) ? key : None;
    }
}
