namespace EdgeEeg.Core.Events;

/// <summary>What to tell someone of each of <see cref="EventKinds.Causes"/>. As code, it takes no heap.</summary>
internal static class CauseAdvice
{
    public static string For(EventKind kind) =>
        kind == EventKinds.Eye
            ? "Blinks or eye movements: ask the person to look at one spot."
        : kind == EventKinds.Muscle
            ? "Muscle activity: ask the person to relax the jaw, brow and neck."
        : kind == EventKinds.Pop
            ? "Sudden jumps (unvalidated rule): the electrode is loose, or its lead is being pulled."
        : kind == EventKinds.Mains
            ? "Mains hum (unvalidated rule): improve the contact, and move the leads away from power cables."
        : kind == EventKinds.Bridged
            ? "Bridged electrodes (unvalidated rule): they carry the same signal. Wipe away the gel between them."
        : kind == EventKinds.Isolated
            ? "Nothing in common with its neighbours (unvalidated rule): check the electrode and its lead."
        : kind == EventKinds.Ecg
            ? "Heavy ECG (unvalidated rule): move the reference electrode higher, away from the neck."
        : kind == EventKinds.Sweat
            ? "Sweat or other slow drift (unvalidated rule): cool the room, and dry the skin."
        : kind == EventKinds.Noise
            ? "Noise instead of EEG (unvalidated rule): check that the electrode is on the scalp."
        : kind == EventKinds.Flat
            ? "Flat signal: look for a short circuit, or gel that reaches the reference."
        : kind == EventKinds.Railed
            ? "Out of range: the electrode has poor contact, or has dried out."
        : kind == EventKinds.LeadOff
            ? "Electrode off: attach it, and check its lead."
        : kind == EventKinds.Gap
            ? "Gaps in the recording: no samples arrived."
        : kind == EventKinds.None
            ? "Clean signal."
        : "";
}
