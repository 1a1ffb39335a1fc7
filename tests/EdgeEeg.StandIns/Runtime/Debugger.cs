using EdgeEeg.StandIns;

namespace System.Diagnostics;

internal static class Debugger
{
    public static bool IsAttached => Esp32Module.NativeCall().DebuggerIsAttached;
}
