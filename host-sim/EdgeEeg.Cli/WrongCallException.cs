namespace EdgeEeg.Cli;

/// <summary>An argument that turns out to be wrong only once the command is running.</summary>
internal sealed class WrongCallException(string message) : Exception(message);
