namespace System;

/// <summary>nanoFramework's span, which is checked when it is made (CoreLibrary SpanByte.cs:57).</summary>
internal readonly struct SpanByte(byte[] array, int start, int length)
{
    public ArraySegment<byte> Segment { get; } = new(array, start, length);
}
