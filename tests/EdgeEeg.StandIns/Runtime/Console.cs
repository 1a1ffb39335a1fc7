using EdgeEeg.StandIns;

namespace System;

internal static class Console
{
    public static void WriteLine(string line) => Esp32Module.NativeCall().Output.Add(line);
}
