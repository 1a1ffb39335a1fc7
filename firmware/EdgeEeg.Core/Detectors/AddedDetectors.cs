using EdgeEeg.Core.Events;

namespace EdgeEeg.Core.Detectors;

internal delegate Detector[] DetectorMaker();

/// <summary>The detectors that a developer adds to the firmware. They run in every mode of the full profile.</summary>
internal static class AddedDetectors
{
    private static DetectorMaker? _substitute;

    /// <summary>Makes them anew, with their kinds entered in the registry.</summary>
    public static Detector[] MakeRegistered()
    {
        Detector[] detectors = _substitute == null ? Listed() : _substitute();
        EventKinds.Register(detectors);
        return detectors;
    }

    /// <summary>Lets a test stand in for the list below, until it passes null. Nothing may be running.</summary>
    public static void Substitute(DetectorMaker? maker)
    {
        _substitute = maker;
        EventKinds.ForgetAdded();
    }

    private static Detector[] Listed() =>
    [
        // One line for each, such as: new SurgeDetector(),
    ];
}
