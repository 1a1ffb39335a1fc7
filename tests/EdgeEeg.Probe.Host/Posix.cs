using System.Reflection;
using System.Runtime.CompilerServices;

[assembly: AssemblyVersion("1.0.0.0")]
[assembly: AssemblyNativeVersion("1.0.0.0")]

namespace EdgeEeg.Probe.Host;

/// <summary>What the probe needs of the process around nanoCLR. The order is that of the table in host.cpp.</summary>
public static class Posix
{
    /// <summary>The tape's next number.</summary>
    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern long Next();

    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern void NextBytes(byte[] target, int offset, int count);

    /// <summary>Runs the capture task on the tape's next frames.</summary>
    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern void Convert();

    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern void Note(long value);

    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern void NoteBytes(byte[] values, int offset, int count);

    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern void NoteChars(char[] values);

    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern void NoteInts(int[] values);

    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern void NoteLongs(long[] values);

    /// <summary>Under callgrind, ends a part of the count.</summary>
    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern void Mark();

    /// <summary>The bytes in objects, garbage included.</summary>
    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern int ObjectBytes();

    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern int Collections();

    /// <summary>Collects, and returns all that is left on the heap, with the runtime's own tables and stacks.</summary>
    [MethodImpl(MethodImplOptions.InternalCall)]
    public static extern int LiveBytes();
}
