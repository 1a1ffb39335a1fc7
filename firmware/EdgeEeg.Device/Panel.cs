namespace EdgeEeg.Device;

/// <summary>The button and the light. Both move on with each step of the loop, a fifth of a second.</summary>
internal sealed class Panel(IBoard board)
{
    /// <summary>One bit for each of 20 steps, the lowest first. A recording keeps the room dark.</summary>
    public const int Ready = 0b00000_11111_00000_11111, Recording = 0b1, Warning = 0b10101, NotSaving = 0x55555;

    private const int PatternSteps = 20;

    // Stopping takes longer, as a sleeper may roll onto the button.
    private const long StartMicroseconds = 1_000_000, StopMicroseconds = 3_000_000;

    private long _downSince = -1;

    // A button that is down at boot, or stuck, must come up first.
    private bool _spent = true;
    private int _step;
    private bool _lit;

    /// <summary>True once for each press, when it has lasted long enough.</summary>
    public bool WasHeld(long now, bool recording)
    {
        if (!board.ButtonIsDown)
        {
            _downSince = -1;
            _spent = false;
            return false;
        }

        _downSince = _downSince < 0 ? now : _downSince;
        bool held = !_spent && now - _downSince >= (recording ? StopMicroseconds : StartMicroseconds);
        _spent |= held;
        return held;
    }

    public void Show(int pattern)
    {
        bool lit = ((pattern >> _step) & 1) != 0;
        _step = (_step + 1) % PatternSteps;
        if (lit != _lit)
        {
            _lit = lit;
            board.Light(lit);
        }
    }
}
