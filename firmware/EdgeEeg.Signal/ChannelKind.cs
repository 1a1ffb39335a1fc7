namespace EdgeEeg.Signal;

/// <summary>What a channel measures. All kinds are recorded, and only EEG is analysed.</summary>
public enum ChannelKind
{
    /// <summary>The brain.</summary>
    Eeg,

    /// <summary>An eye's movements.</summary>
    Eog,

    /// <summary>A muscle, such as the chin's.</summary>
    Emg,

    /// <summary>The heart.</summary>
    Ecg,

    /// <summary>Anything else, such as a mastoid that is recorded to serve as a reference later.</summary>
    Other,
}
