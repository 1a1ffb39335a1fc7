namespace EdgeEeg.Formats;

/// <summary>Input that cannot be used. The message is one sentence with the file, the cause and what to do.</summary>
public sealed class InputException : Exception
{
    /// <param name="path">The file as the user named it.</param>
    /// <param name="problem">The rest of the sentence, such as "is empty; copy it from the recorder again".</param>
    /// <param name="cause">The failure underneath, if any.</param>
    [Experimental("EDGEEEG001")]
    public InputException(string path, string problem, Exception? cause = null)
        : base($"{path} {problem}.", cause)
    {
    }
}
