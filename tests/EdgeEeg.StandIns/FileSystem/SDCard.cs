using System;
using System.IO;
using EdgeEeg.StandIns.FileSystem;

namespace nanoFramework.System.IO.FileSystem;

/// <summary>nanoFramework/SDCard.cs, and nf-interpreter's native half of it for the ESP32 ("native").</summary>
internal sealed class SDCard
{
    public SDCard(SDCardSpiParameters parameters)
    {
        // Native, line 272: it counts its two buses from 1. The chips have the first.
        ArgumentOutOfRangeException.ThrowIfNotEqual(parameters.spiBus, 2u);
        Volumes.Reset();
    }

    /// <summary>Line 62: only a flag, which pulling the card does not clear.</summary>
    public bool IsMounted { get; private set; }

    // Native, lines 233 and 283 to 303.
    public void Mount()
    {
        IsMounted = false;
        IsMounted = Volumes.Card.Mount() ? true : throw new IOException("The volume was not found.");
    }

    // Native, lines 343 to 358.
    public void Unmount()
    {
        if (!Volumes.Card.IsMounted)
        {
            throw new InvalidOperationException();
        }

        Volumes.Card.LosePower();
        Volumes.Current.PostEjectEvent();
        IsMounted = false;
    }
}

/// <summary>nanoFramework/SDCardSpiParameters.cs.</summary>
internal sealed class SDCardSpiParameters
{
    public uint spiBus { get; set; }

    public uint chipSelectPin { get; set; }
}
