using EdgeEeg.Ads1299;
using EdgeEeg.Device.Ports;

namespace EdgeEeg.Device.Recording;

/// <summary>Judges the card by its faults and its speed, and decides when it is worth another try.</summary>
internal sealed class CardWatch(IClock clock)
{
    private const int Second = 1_000_000;
    private const int RetryMicroseconds = 5 * Second, SlowMicroseconds = 60 * Second;

    // Another slow record on top of this would overflow the capture ring.
    private const int MostArrearsMicroseconds = 5 * Second / 2;

    // FatFs may read the whole allocation table to find that a card is full, which stops everything for seconds. So a
    // full card rests for this many times as long as the try took.
    private const int RestsPerTryOnFullCard = 40;

    private long _retryAt;
    private long _triedAt;
    private long _lookAt;
    private long _slowUntil;
    private long _arrears;
    private bool _isRestedForSlowness;

    /// <summary>A field, since every step reads it. Only this class sets it.</summary>
    public CardFault Fault;

    public bool MayTry => clock.Microseconds >= _retryAt;

    /// <summary>Whether a card that was rested for being slow has again taken a second for the try so far.</summary>
    public bool IsStillSlow => _isRestedForSlowness && clock.Microseconds - _triedAt >= Second;

    public void Reset()
    {
        Fault = CardFault.None;
        _isRestedForSlowness = false;
        _retryAt = _slowUntil = _arrears = 0;
    }

    public void NoteTry() => _triedAt = clock.Microseconds;

    /// <summary>Something has made room.</summary>
    public void EndRest() => _retryAt = 0;

    public void Failed(CardFault fault)
    {
        long now = clock.Microseconds;
        long rest = fault == CardFault.Slow ? SlowMicroseconds
            : fault == CardFault.Full ? RestsPerTryOnFullCard * (now - _triedAt)
            : 0;
        Fault = fault;
        _isRestedForSlowness = fault == CardFault.Slow;
        _arrears = 0;
        _retryAt = now + (rest > RetryMicroseconds ? rest : RetryMicroseconds);
        _lookAt = now + RetryMicroseconds;
    }

    /// <summary>True every few seconds while a full card rests, since the user may be changing it.</summary>
    public bool IsTimeToLook()
    {
        if (Fault != CardFault.Full || clock.Microseconds < _lookAt)
        {
            return false;
        }

        _lookAt = clock.Microseconds + RetryMicroseconds;
        return true;
    }

    /// <summary>A record has been written, from this time until now.</summary>
    /// <returns>False if the card keeps taking longer than the signal does, and so would starve the analyses.</returns>
    public bool KeepsUp(long began)
    {
        long now = clock.Microseconds, over = now - began - Second;
        _isRestedForSlowness = false;
        bool again = _arrears > 0 && over > 0;
        _arrears = _arrears + over > 0 ? _arrears + over : 0;
        _slowUntil = over > 0 ? now + SlowMicroseconds : _slowUntil;
        Fault = now < _slowUntil ? CardFault.Slow : CardFault.None;
        return !again || _arrears <= MostArrearsMicroseconds;
    }
}
