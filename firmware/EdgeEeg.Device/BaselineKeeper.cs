using EdgeEeg.Core.Tasks;
using EdgeEeg.Device.Ports;
using EdgeEeg.Signal;

namespace EdgeEeg.Device;

/// <summary>Sees that one task recording's baseline outlasts a power cut.</summary>
internal sealed class BaselineKeeper(ICard card, ChannelLayout layout, TaskInputs task)
{
    private readonly StoredBaseline _stored = new(card, layout);
    private bool _isToBeStored;

    /// <summary>Whether a resumed recording has no baseline to judge against.</summary>
    public bool IsLost { get; private set; }

    public void Begin()
    {
        _isToBeStored = true;
        _stored.Discard();
    }

    /// <param name="recording">Its number on the card; zero if the card has nothing of it.</param>
    public void Resume(int recording)
    {
        int[]? levels = recording == 0 ? null : _stored.Load(recording);
        IsLost = levels == null;
        task.RestoreBaseline(levels ?? new int[Baseline.LevelCount]);
    }

    /// <summary>Call it now and then while a file is open. It stores the baseline once that has been taken.</summary>
    public void Store(int recording)
    {
        int[]? levels = _isToBeStored ? task.BaselineLevels() : null;
        if (levels != null)
        {
            _isToBeStored = !_stored.Save(recording, levels);
        }
    }

    public void End() => _stored.Discard();
}
