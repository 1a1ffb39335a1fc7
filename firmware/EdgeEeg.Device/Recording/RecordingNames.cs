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

    public static int PartOf(long key) => (int)(key % PartsInKey);

    /// <summary>The highest key that a recording can have.</summary>
    public static long LastKey(int recording) => Key(recording, PartsInKey - 1);

    /// <summary>Such as "eeg-0012.res".</summary>
    public static string ResultsName(int recording) => "eeg-" + recording.ToString("D4") + ".res";

    /// <summary>The recording whose results file has this name; zero for any other.</summary>
    public static int RecordingOfResults(string name)
    {
        long number = name.Length is >= 12 and <= 17 && name[name.Length - 1] == 's'
            ? Texts.Number(name.Substring(4, name.Length - 8))
            : 0;
        return number > 0 && name == ResultsName((int)number) ? (int)number : 0;
    }

    public static string Name(long key) =>
        "eeg-" + RecordingOf(key).ToString("D4") + "-" + PartOf(key).ToString("D2") + ".bdf";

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
