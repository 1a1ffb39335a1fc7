using EdgeEeg.Ads1299;

namespace EdgeEeg.DeviceTests.Cases;

/// <summary>The driver against two bare register files. The strict emulator is too large for a board.</summary>
internal static class DriverVectors
{
    public static void The_registers_get_the_datasheets_values()
    {
        var chips = new RegisterFiles(0x3E, 0x3E);
        var driver = new Ads1299Chips(chips, chips, chips, new BoardProfile { Gain = 12, GpioIsFree = false });

        Check.Near((int)AcquisitionFault.None, (int)driver.PowerUp());
        Check.Near(1, driver.Start(ChannelInput.Electrode) ? 1 : 0);

        int[] first =
            [0x3E, 0xB6, 0xC0, 0xEC, 0, 0x50, 0x50, 0x50, 0x50, 0x50, 0x50, 0x50, 0x50, 0xFF, 0xFF, 0xFF, 0, 0, 0, 0,
                0, 0x20, 0, 0x02];
        Check.Near(first, chips.First);
        Check.Near([0x3E, 0x96, 0xC0, 0xE8], chips.Second);
    }

    public static void A_missing_or_wrong_chip_is_named()
    {
        Check.Near((int)AcquisitionFault.FirstChipMissing, PowerUp(0xFF, 0x3E));
        Check.Near((int)AcquisitionFault.SecondChipMissing, PowerUp(0x3E, 0x00));
        Check.Near((int)AcquisitionFault.WrongId, PowerUp(0x3E, 0x92));
        Check.Near((int)AcquisitionFault.InputMissing, PowerUp(0x3E, 0x3C));
    }

    public static void Lead_off_bits_name_their_inputs()
    {
        byte[] frame = new byte[Frame.Bytes];
        frame[0] = 0xC8;
        frame[1] = 0x10;
        frame[27] = 0xC0;
        frame[29] = 0x2F;

        Check.Near((1 << 0) | (1 << 7) | (1 << 9), Frame.LeadOff(frame, 0));
    }

    public static void A_gap_is_counted_with_the_measured_period()
    {
        const long Start = 5_000_000_000, Period = 3980;
        var clock = new FrameClock();
        clock.Receive(501, Start, Start + (500 * Period));

        Check.Near(9999, clock.LoseUntil(Start + (10_500 * Period) + 300));
    }

    private static int PowerUp(int firstId, int secondId)
    {
        var chips = new RegisterFiles(firstId, secondId);
        return (int)new Ads1299Chips(chips, chips, chips, new BoardProfile()).PowerUp();
    }

    private sealed class RegisterFiles : ISpiBus, IPins, IClock
    {
        private readonly BoardProfile _board = new();
        private int[] _selected;

        public RegisterFiles(int firstId, int secondId)
        {
            _selected = First;
            First[0] = firstId;
            Second[0] = secondId;
        }

        public int[] First { get; } = new int[24];

        public int[] Second { get; } = new int[24];

        public long Microseconds { get; private set; }

        public void Delay(int microseconds) => Microseconds += microseconds;

        public void Configure(int mode, int clockHz) => Check.Near(1, mode);

        public bool Read(int pin) => true;

        public bool WaitForLow(int pin, int timeoutMicroseconds) => false;

        public void Write(int pin, bool high) =>
            _selected = high ? _selected : pin == _board.SecondSelectPin ? Second : First;

        public void Transfer(byte[] send, byte[] receive, int receiveOffset, int count)
        {
            if (send[0] >> 5 == 1)
            {
                receive[receiveOffset + 2] = (byte)_selected[send[0] & 0x1F];
            }
            else if (send[0] >> 5 == 2)
            {
                _selected[send[0] & 0x1F] = send[2];
            }
        }
    }
}
