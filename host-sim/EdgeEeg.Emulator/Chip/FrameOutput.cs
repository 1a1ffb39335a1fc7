namespace EdgeEeg.Emulator.Chip;

/// <summary>The shift register from which a frame leaves on DOUT (§9.4.4.2, §9.5.2.2).</summary>
/// <remarks>Once it is empty it gives zeros, as DAISY_IN is grounded, or with DAISY_EN set the frame again.</remarks>
internal sealed class FrameOutput(Converter converter, ConversionTimer timer, RegisterFile registers, Referee referee)
{
    private const int Empty = Converter.MostFrameBytes;

    private readonly byte[] _requested = new byte[Converter.MostFrameBytes];
    private ChipFault? _requestedFault;
    private int _position = Empty;
    private bool _isRequested;
    private bool _overwritten;

    public bool HasData => _position < Empty;

    public bool IsMidFrame => _position is > 0 and < Empty;

    /// <summary>A conversion has ended in continuous mode.</summary>
    public void Update()
    {
        if (IsMidFrame)
        {
            _overwritten = !_isRequested;
        }
        else
        {
            _position = 0;
            _isRequested = false;
        }
    }

    /// <summary>RDATA takes a copy, which the next conversion cannot spoil (§9.5.3.9).</summary>
    public void Request()
    {
        converter.Frame.CopyTo(_requested);
        _requestedFault = converter.ReferenceFault;
        _position = 0;
        _isRequested = true;
    }

    public void Clear()
    {
        _position = Empty;
        _isRequested = false;
        _overwritten = false;
    }

    /// <summary>CS going high drops a frame that was partly read.</summary>
    public void Deselect()
    {
        if (IsMidFrame || _isRequested)
        {
            Clear();
        }
    }

    /// <summary>Sends one byte, whose last clock is at <paramref name="end"/>.</summary>
    public byte Shift(long end)
    {
        if (!_isRequested && (_overwritten || end > timer.UpdateBegins))
        {
            referee.FaultUnlessBlind(ChipFault.ReadCrossesUpdate, "a frame was still being read when the next was due");
        }

        if ((_isRequested ? _requestedFault : converter.ReferenceFault) is { } fault)
        {
            referee.FaultUnlessBlind(fault, fault == ChipFault.ReferenceOff
                ? "a frame was read that was converted with the reference off"
                : "a frame was read that was converted within 150 ms of turning the reference on");
        }

        byte value = _isRequested ? _requested[_position] : converter.Frame[_position];
        if (++_position == converter.FrameBytes)
        {
            Finish();
        }

        return value;
    }

    /// <summary>Does what a shift for each byte would, if none of them would find fault.</summary>
    public bool TryShiftFrame(Span<byte> frame, long end)
    {
        if (_position != 0 || _isRequested || frame.Length != converter.FrameBytes || end > timer.UpdateBegins
            || converter.ReferenceFault is not null)
        {
            return false;
        }

        converter.Frame.CopyTo(frame);
        Finish();
        return true;
    }

    private void Finish()
    {
        _position = registers.RepeatsFrame ? 0 : Empty;
        _overwritten = false;
    }
}
