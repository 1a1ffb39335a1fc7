using System;

namespace EdgeEeg.Device.Ports;

public enum CardFault
{
    None,
    Missing,
    Full,

    /// <summary>A write took more than a second. No port reports this: the recorder times them.</summary>
    Slow,

    Failed,

    /// <summary>Only of deleting: someone has the file open.</summary>
    InUse,
}

public static class CardFaults
{
    public static string Name(this CardFault fault) => fault switch
    {
        CardFault.None => "none",
        CardFault.Missing => "missing",
        CardFault.Full => "full",
        CardFault.Slow => "slow",
        CardFault.InUse => "in-use",
        _ => "failed",
    };

    /// <summary>The cause, and what to do.</summary>
    public static string Explain(this CardFault fault) => fault switch
    {
        CardFault.None => "no fault",
        CardFault.Missing => "the card is missing; put it back",
        CardFault.Full => "the card is full; delete a recording or change the card",
        CardFault.Slow => "the card is slow; use a faster one",
        CardFault.InUse => "the file is being read; try again when its download has ended",
        _ => "the card cannot be read or written; check its lock, or change it",
    };
}

public sealed class CardException(CardFault fault, Exception? cause = null) : Exception(fault.Explain(), cause)
{
    public CardFault Fault { get; } = fault;
}
