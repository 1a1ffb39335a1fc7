using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using EdgeEeg.Ads1299;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Device;
using EdgeEeg.Device.Storage;
using EdgeEeg.Emulator;
using EdgeEeg.Emulator.Faults;
using EdgeEeg.Emulator.Storage;
using EdgeEeg.Formats;
using EdgeEeg.Formats.Writing;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Workbench.Bedside;
using EdgeEeg.Workbench.Feed;
using EdgeEeg.Workbench.Synthetic;

namespace EdgeEeg.Workbench.Runs;

/// <summary>One run of the simulated bedside device. It never prints the token.</summary>
/// <param name="address">Null for a device without a page or an API, which only its telemetry tells of.</param>
public sealed class ServeRun(IPEndPoint? address, string cardFolder)
{
    private const double SyntheticHours = 8;

    /// <summary>Null for a synthetic signal.</summary>
    public string? RecordingPath { get; init; }

    public FeedOptions Input { get; init; } = new();

    public string? Token { get; init; }

    /// <summary>Chooses the first synthetic night.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>Whether a recording starts by itself when the device is switched on.</summary>
    public bool Records { get; init; }

    public double Speed { get; init; } = 1;

    public Profile Profile { get; init; }

    /// <summary>What is to go wrong on the board, once that is known.</summary>
    public Func<BoardProfile, IReadOnlyList<Fault>> Faults { get; init; } = _ => [];

    public TextWriter? SpiTrace { get; init; }

    public void Execute(IRunLog log, CancellationToken stop)
    {
        using StagedFiles folder = CardFolder.Prepare(cardFolder);
        if (RecordingPath != null)
        {
            // A file that cannot be read must end the run before the card is touched.
            _ = RecordingFile.Open(RecordingPath, new ReadOptions(Input.RateHz, Input.Unit));
        }

        using FileStream claim = ClaimCard();
        var card = new CardModel(Rig.InstantCard, new FolderStore(cardFolder));

        // The emulated board is wired as the card says, even where a fault keeps the firmware from reading that.
        DeviceSettings settings = DeviceSettings.Load(new FatCard(new ModelFileSystem(card), DeviceSettings.FileName));
        if (settings.LayoutProblem is string problem)
        {
            throw BoardSettings.Refusal(Path.Combine(cardFolder, DeviceSettings.FileName), problem);
        }

        ChannelLayout layout = settings.Board.Layout;
        RecordingFeed? OpenFile() =>
            RecordingPath == null ? null : RecordingFeed.Open(RecordingPath, Input with { Layout = layout });
        using RecordingFeed? feed = OpenFile();
        int night = Seed, mainsHz = settings.Mains == Mains.Sixty ? 60 : 50;
        IElectrodeSource Next() => (IElectrodeSource?)OpenFile()
            ?? new SyntheticLeads(new SyntheticNight(night++, SyntheticHours, mainsHz), layout);
        using var source = new RepeatingSource(feed ?? Next(), Next);
        string cardPath = Path.TrimEndingDirectorySeparator(Path.GetFullPath(cardFolder));
        var rig = new Rig(source, settings.Board, Profile, card, Faults(settings.Board), trace: SpiTrace)
        {
            LastingMemo = new FileMemo(cardPath + ".memo"),

            // Each card folder of each computer is a device of its own, and the same one at every run.
            ChipId = SHA256.HashData(Encoding.UTF8.GetBytes(Environment.MachineName + cardPath)),
        };
        using var device = new SimulatedDevice(rig, Profile, BuiltInFiles.Read, controller => Prepare(controller, feed))
        {
            Booted = StartRecording,
            TelemetryChanged = problem => TellOfTelemetry(log, problem),
        };

        // A port that is taken must end the run before it repairs or resumes anything.
        using WebServer? server = address == null ? null : Listen(address, device);
        device.Boot();
        Introduce(log, server?.Address, device.Controller!, feed);
        bool stopped = device.Run(Speed, stop);
        rig.Trace?.Flush();
        log.Say(stopped ? "Stopped." : "The power was cut. Serve the same card again to see the device recover.");
    }

    private static string Printable(string name) => string.Concat(name.Select(c => char.IsControl(c) ? ' ' : c));

    private static void TellOfTelemetry(IRunLog log, string? problem)
    {
        if (problem == null)
        {
            log.Say("The MQTT broker is reached again.");
        }
        else
        {
            log.Warn(problem);
        }
    }

    private void StartRecording(Controller controller)
    {
        if (Records && !controller.Recorder.IsRecording)
        {
            controller.Execute(new Order(OrderKind.Start) { Mode = controller.Choices.Mode });
        }
    }

    /// <summary>A second device on one card would repair the file that the first is writing.</summary>
    private FileStream ClaimCard()
    {
        if (File.Exists(cardFolder) || string.IsNullOrWhiteSpace(cardFolder))
        {
            throw new InputException(
                $"\"{cardFolder}\"", "is not a folder; give --card a folder, which need not exist");
        }

        string path = Path.Combine(Directory.CreateDirectory(cardFolder).FullName, ".serve.lock");
        try
        {
            return new FileStream(
                path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 1, FileOptions.DeleteOnClose);
        }
        catch (IOException failure) when (File.Exists(path))
        {
            throw new InputException(
                cardFolder, "is the card of another 'edgeeeg serve'; stop that one, or give another --card", failure);
        }
    }

    private static WebServer Listen(IPEndPoint address, SimulatedDevice device)
    {
        try
        {
            return new WebServer(address, device.Handle);
        }
        catch (Exception failure) when (failure is IOException or SocketException)
        {
            throw new InputException(
                address.ToString(),
                $"cannot be listened on ({failure.GetBaseException().Message}); give another --port or --host",
                failure);
        }
    }

    private void Prepare(Controller controller, RecordingFeed? feed)
    {
        if (Token != null)
        {
            controller.Token.Set(Token);
        }

        controller.Source = feed == null ? "Simulated device, with a synthetic signal."
            : $"Simulated device, playing {Printable(Path.GetFileName(feed.Recording.Path))} over and over.";
        controller.Analysis.BipolarInputs = feed?.Bipolar ?? 0;
    }

    private void Introduce(IRunLog log, Uri? page, Controller controller, RecordingFeed? feed)
    {
        string?[] warnings =
        [
            .. feed?.Warnings ?? [],
            controller.Settings.Problem,
            controller.ModelProblem,
            controller.Token.IsSet ? null : "The card takes no token, so every request is refused until it does.",
            address == null || IPAddress.IsLoopback(address.Address)
                ? null
                : "Anyone on this network can read the token and the EEG as they pass: plain HTTP hides nothing.",
        ];
        foreach (string warning in warnings.OfType<string>())
        {
            log.Warn(warning);
        }

        log.Say(controller.Source!);
        if (controller.Settings.Telemetry is { IsWrong: false } broker)
        {
            log.Say($"The status goes to {broker.Host}:{broker.Port}, as edgeeeg/{controller.Settings.Name}/status.");
        }

        log.Say(
            Token == null
                ? $"The token is in {Path.Combine(cardFolder, AccessToken.FileName)}."
                : $"The card is {cardFolder}.");
        log.Say(page == null ? "Ctrl+C stops." : $"Open {page} in a browser. Ctrl+C stops.");
    }
}
