using System.Runtime.Intrinsics;

namespace EdgeEeg.Emulator.Chip;

/// <summary>What the registers connect to the eight amplifiers, one channel to a lane (§9.3.1.1).</summary>
/// <param name="Electrode">All ones where the input is the electrode against the ears.</param>
/// <param name="Test">1 where it is the test signal.</param>
/// <param name="SteadyMicrovolts">The input where it is neither.</param>
/// <param name="OpenMicrovolts">Where an open electrode takes the input.</param>
/// <param name="LeadOffNanoamps">The AC lead-off current through the electrode.</param>
/// <param name="CodesPerMicrovolt">The gain; 0 for a channel that is powered down.</param>
/// <param name="NoiseMicrovolts">The rms noise, referred to the input.</param>
/// <param name="SelectsElectrodes">Some channel is switched to its pins, whether or not it has a reference.</param>
internal readonly record struct Multiplexer(
    Vector256<float> Electrode,
    Vector256<float> Test,
    Vector256<float> SteadyMicrovolts,
    Vector256<float> OpenMicrovolts,
    Vector256<float> LeadOffNanoamps,
    Vector256<float> CodesPerMicrovolt,
    Vector256<float> NoiseMicrovolts,
    bool SelectsElectrodes)
{
    public const float ReferenceMicrovolts = 4_500_000;

    /// <summary>The whole analog supply, which clips at every gain.</summary>
    private const float RailMicrovolts = 5_000_000;

    /// <summary>The sensor at 25 °C (§9.3.1.1.3).</summary>
    private const float TemperatureMicrovolts = 145_300;

    /// <summary>A quarter of 3.3 V. The other channels read half of AVDD + AVSS, 0 on ±2.5 V (§9.3.1.1.4).</summary>
    private const float DigitalSupplyMicrovolts = 825_000;

    public bool HasSquareWaves => (Test | LeadOffNanoamps).AsInt32() != Vector256<int>.Zero;

    private static ReadOnlySpan<int> Gains => [1, 2, 4, 6, 8, 12, 24];

    /// <summary>µV rms by gain at 250 SPS (Tables 1 to 4).</summary>
    private static ReadOnlySpan<float> NoiseByGain => [1.08f, 0.57f, 0.31f, 0.23f, 0.20f, 0.16f, 0.14f];

    /// <summary>µV rms by data rate at gain 24 (Table 4). Other gains are scaled alike.</summary>
    private static ReadOnlySpan<float> NoiseByRate => [1.66f, 0.80f, 0.56f, 0.40f, 0.28f, 0.20f, 0.14f];

    /// <param name="broken">A mask of the channels whose amplifier gets no input at all.</param>
    public static Multiplexer From(RegisterFile registers, ChipWiring wiring, int broken)
    {
        var result = default(Multiplexer);
        for (int channel = 0; channel < wiring.Channels; channel++)
        {
            if (registers.Channel(channel).IsOn)
            {
                result = result.WithAmplifier(registers, channel);
                result = ((broken >> channel) & 1) == 0 ? result.WithInput(registers, wiring, channel) : result;
            }
        }

        return result;
    }

    private Multiplexer WithAmplifier(RegisterFile registers, int channel)
    {
        var setting = registers.Channel(channel);
        float codesPerMicrovolt = Gains[setting.GainCode] * (1 << 23) / ReferenceMicrovolts;
        float noise = NoiseByGain[setting.GainCode] * NoiseByRate[registers.DataRateCode] / NoiseByRate[^1];
        return this with
        {
            CodesPerMicrovolt = CodesPerMicrovolt.WithElement(channel, codesPerMicrovolt),
            NoiseMicrovolts = NoiseMicrovolts.WithElement(channel, noise),
            SelectsElectrodes = SelectsElectrodes || setting.Input == ChannelInput.Electrode,
        };
    }

    private Multiplexer WithInput(RegisterFile registers, ChipWiring wiring, int channel)
    {
        var setting = registers.Channel(channel);
        bool hasReference = wiring.ElectrodesOnN ? setting.Srb2 && !registers.Srb1 : registers.Srb1 && !setting.Srb2;

        // The lead-off current pulls P up and N down, so an open electrode reads positive on either side.
        int sign = registers.LeadOffFlipped(channel) ? -1 : 1;
        float rail = sign * RailMicrovolts;
        return setting.Input switch
        {
            ChannelInput.Electrode when hasReference => this with
            {
                Electrode = Electrode.AsInt32().WithElement(channel, -1).AsSingle(),
                OpenMicrovolts = OpenMicrovolts.WithElement(channel, rail),
                LeadOffNanoamps = LeadOffNanoamps.WithElement(channel, sign * registers.AcLeadOffNanoamps(channel)),
            },
            ChannelInput.Electrode => WithSteady(channel, rail),
            ChannelInput.TestSignal when registers.InternalTestSignal => this with
            {
                Test = Test.WithElement(channel, 1),
            },
            ChannelInput.Temperature => WithSteady(channel, TemperatureMicrovolts),
            ChannelInput.Supply when channel is 2 or 3 => WithSteady(channel, DigitalSupplyMicrovolts),
            _ => this,
        };
    }

    private Multiplexer WithSteady(int channel, float microvolts) =>
        this with { SteadyMicrovolts = SteadyMicrovolts.WithElement(channel, microvolts) };
}
