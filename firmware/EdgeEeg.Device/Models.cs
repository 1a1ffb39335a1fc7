using EdgeEeg.Core.Analysis;
using EdgeEeg.Core.Artifacts;
using EdgeEeg.Core.Sleep;
using EdgeEeg.Core.Tasks;
using EdgeEeg.Core.Waves;
using EdgeEeg.Device.Ports;
using EdgeEeg.Device.Storage;
using EdgeEeg.Signal.Inference;

namespace EdgeEeg.Device;

/// <summary>
/// Takes each model from the card, where KIND.model is there and valid, and otherwise the built-in one.
/// </summary>
internal sealed class Models(IBoard board)
{
    /// <summary>Throws for a model of another kind.</summary>
    private delegate void Trial(Model model);

    /// <summary>Why a model on the card is not used; null if all are.</summary>
    public string? Problem { get; private set; }

    public AnalysisSettings Load(DeviceSettings device)
    {
        bool isFull = board.Profile == Profile.Full;
        Model sleep = Load("sleep.model", model => _ = EpochStager.For(model, board.Kernels, isFull));
        var settings = new AnalysisSettings(sleep)
        {
            Profile = board.Profile,
            Layout = device.Board.Layout,
            Gain = device.Board.Gain,
            Worn = device.Worn,
            KeepTrace = false,
            StagesInNextTick = !isFull,
        };

        if (isFull)
        {
            settings.TaskModel =
                Load("task.model", model => _ = new TaskClassifier(model, board.Kernels, Baseline.DefaultSeconds));
            settings.KComplexModel = Load("k-complex.model", KComplexNetwork.Check);
            Model artifacts = settings.ScreenModel = Load("artifacts.model", ArtifactModels.Check);
            settings.ArtifactModel = ArtifactModels.IsHurst(artifacts) ? BuiltIn("artifacts.model") : artifacts;
        }

        return settings;
    }

    private Model Load(string name, Trial trial) => FromCard(name, trial) ?? BuiltIn(name);

    private Model BuiltIn(string name) => Model.Parse(board.BuiltIn(name) ?? new byte[0]);

    private Model? FromCard(string name, Trial trial)
    {
        try
        {
            int mostBytes = board.Profile == Profile.Full ? Model.MaxBytes : Model.MaxStockBytes;
            byte[]? file = board.Card.ReadAll(name, mostBytes);
            if (file != null)
            {
                Model model = Model.Parse(file, mostBytes);
                trial(model);
                return model;
            }
        }
        catch (ModelFormatException failure)
        {
            Problem = name + " on the card " + failure.Message + ", so the built-in model is used.";
        }
        catch (CardException)
        {
            // The status tells of the card.
        }

        return null;
    }
}
