using System.Runtime.InteropServices;
using EdgeEeg.Formats.Writing;

namespace EdgeEeg.Cli;

/// <summary>While it lives, answers Ctrl+C, Ctrl+\, a request to terminate, and the closing of the terminal.</summary>
internal sealed class Interruption(Action<PosixSignalContext> answer) : IDisposable
{
    private const string ShowCursor = "\e[?25h\n";

    private readonly PosixSignalRegistration[] _registrations = Array.ConvertAll(
        [PosixSignal.SIGINT, PosixSignal.SIGQUIT, PosixSignal.SIGTERM, PosixSignal.SIGHUP],
        signal => PosixSignalRegistration.Create(signal, answer));

    /// <summary>Removes unfinished files and says so. The process then ends, as its shell expects of it.</summary>
    public static Interruption Abandoning() => new(_ =>
    {
        StagedFiles.AbandonAll();
        try
        {
            Console.Error.WriteLine((Console.IsErrorRedirected ? "" : ShowCursor)
                + "Stopped. Unfinished files were removed, and earlier results are as they were.");
        }
        catch (IOException)
        {
            // The terminal was closed.
        }
    });

    /// <summary>Asks a command to stop. A second signal ends the process at once.</summary>
    public static Interruption Cancelling(CancellationTokenSource stop) => new(signal =>
    {
        // A terminal that closes may hang up twice: once itself, and once through its shell.
        signal.Cancel = !stop.IsCancellationRequested || signal.Signal == PosixSignal.SIGHUP;
        stop.Cancel();
    });

    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());
}
