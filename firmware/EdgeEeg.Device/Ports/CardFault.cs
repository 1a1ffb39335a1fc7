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
    private static readonly string[] Names = ["none", "missing", "full", "slow", "failed", "in-use"];

    private static readonly string[] Explanations =
    [
        "no fault",
        "the card is missing; put it back",
        "the card is full; delete a recording or change the card",
        "the card is slow; use a faster one",
        "the card cannot be read or written; check its lock, or change it",
        "the file is being read; try again when its download has ended",
    ];

    public static string Name(this CardFault fault) => Names[(int)fault];

    /// <summary>The cause, and what to do.</summary>
    public static string Explain(this CardFault fault) => Explanations[(int)fault];
}

public sealed class CardException(CardFault fault, Exception? cause = null) : Exception(fault.Explain(), cause)
{
    public CardFault Fault { get; } = fault;
}
