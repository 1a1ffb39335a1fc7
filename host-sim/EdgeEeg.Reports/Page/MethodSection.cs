using EdgeEeg.Reports.Drawing;

namespace EdgeEeg.Reports.Page;

/// <summary>What a reader who has only this page must know to judge it, and to repeat the run.</summary>
internal static class MethodSection
{
    public static void Write(Html html)
    {
        using var section = html.Open("section");
        html.Add($"""
            <h2>Method and limits</h2>
            <dl class="facts">
            <dt>Staging</dt><dd>The signal was played through emulated ADS1299 chips into the EdgeEeg firmware, which
            stages each 30 s of one EEG derivation with a small neural network; alpha and slow waves, where they
            can be read, count towards W and N3. The live stage is decided as an epoch
            ends; the final stage may also use the next ten minutes. ? means that there was no usable signal.</dd>
            <dt>Waves</dt><dd>Rules of frequency, size and shape find the sleep waves on each channel, against its own last
            seconds; a K-complex must also pass a small network. Where stages S1 to S4 are given, they are the stager's N1
            to N3, with S4 where waves of 0.5–2 Hz and 75 µV fill half the epoch. That split is unvalidated, and
            tends to give too little S4.</dd>
            <dt>Statistics</dt><dd>From the final stages unless others are named above, between lights off and
            lights on, each taken to the nearest edge of an epoch.
            Sleep begins with the first epoch of any sleep stage, and REM latency counts from there. Wake
            after onset and awakenings include the last waking. Unscored epochs are neither sleep nor wake, and
            efficiency leaves them out. A cycle is at least 15 minutes of non-REM sleep and then at least 5 of REM; the
            first REM period may be shorter, and one goes on across less than 15 minutes of non-REM sleep.</dd>
            <dt>Limits</dt><dd>No eye or chin channel is read, so N1, R and quiet wake are the stages most easily
            confused. Arousals, breathing and movements are not scored. The model's card says whom it was trained on
            and how well it did; it may do worse for other people or electrodes.
            <b>EdgeEeg is a research instrument, not a medical device. Do not use it for diagnosis or treatment.</b></dd>
            </dl>
            """);
    }
}
