namespace EdgeEeg.Workbench.Ward;

/// <summary>A time by both clocks: the steady one stops while a computer sleeps; the other can be reset.</summary>
internal readonly record struct Moment(TimeSpan Steady, DateTimeOffset Wall)
{
    public static Moment Now(TimeProvider clock) => new(clock.GetElapsedTime(0), clock.GetUtcNow());

    /// <summary>The longer of the two answers, so that old news never passes for fresh.</summary>
    public double SecondsSince(Moment earlier) =>
        Math.Max((Steady - earlier.Steady).TotalSeconds, (Wall - earlier.Wall).TotalSeconds);
}
