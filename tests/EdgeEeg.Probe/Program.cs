using System;
using EdgeEeg.Core.Analysis;
using EdgeEeg.Probe.Host;

namespace EdgeEeg.Probe;

/// <summary>The tape starts with whether to use the C kernels, the number of steps, the profile and the mode.</summary>
internal static class Program
{
    private static void Main()
    {
        // nanoCLR ends silently, and successfully, on an exception that nothing catches.
        try
        {
            Run();
        }
        catch (Exception failure)
        {
            Console.WriteLine("failed: " + failure);
        }
    }

    private static void Run()
    {
        var rig = new TapeRig(Posix.Next() != 0);
        long steps = Posix.Next();
        var firmware = new Firmware(rig, (Profile)(int)Posix.Next(), (AnalysisMode)(int)Posix.Next());
        int objects = Posix.ObjectBytes(), collections = Posix.Collections(), reported = 0;
        Posix.Mark();
        for (int step = 0; step < steps; step++)
        {
            firmware.Step();
            if (step % Firmware.StepsPerSecond == 0)
            {
                // Telemetry is off the signal path, so its garbage is counted apart.
                reported -= Posix.ObjectBytes();
                firmware.Report();
                reported += Posix.ObjectBytes();
            }

            Posix.Mark();
        }

        int garbage = Posix.ObjectBytes() - objects - reported;
        collections = Posix.Collections() - collections;
        int heap = Posix.LiveBytes();
        Posix.Mark();
        foreach (string request in Firmware.Requests.Split('|'))
        {
            firmware.Answer(request);
            Posix.Mark();
        }

        firmware.Finish();
        long lost = firmware.Acquirer.LostFrames;
        Console.WriteLine("probe: " + heap + " " + garbage + " " + collections + " " + lost + " " + reported);
    }
}
