namespace EdgeEeg.Tests.Ward;

/// <summary>A clock that only the test moves.</summary>
internal sealed class HandClock : TimeProvider
{
    private long _steadySeconds, _wallSeconds;

    public override long TimestampFrequency => 1;

    public void Pass(int seconds, int? wallSeconds = null)
    {
        _steadySeconds += seconds;
        _wallSeconds += wallSeconds ?? seconds;
    }

    public override long GetTimestamp() => _steadySeconds;

    public override DateTimeOffset GetUtcNow() => DateTimeOffset.UnixEpoch.AddSeconds(_wallSeconds);
}
