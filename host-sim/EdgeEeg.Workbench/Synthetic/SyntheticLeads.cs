using EdgeEeg.Emulator;
using EdgeEeg.Signal;
using EdgeEeg.Workbench.Feed;

namespace EdgeEeg.Workbench.Synthetic;

/// <summary>A <see cref="SyntheticNight"/> as the inputs of any layout pick it up.</summary>
/// <remarks>
/// The night has the default electrodes, and each keeps its signal wherever it is plugged in. Any other place is a
/// mix of its neighbours. A signal depends on its label alone, never on its input.
/// </remarks>
internal sealed class SyntheticLeads : IElectrodeSource
{
    private const int Inputs = IElectrodeSource.Inputs;

    /// <summary>So steep that only the nearest few electrodes count.</summary>
    private const double DistancePower = -4;

    private static readonly string[] Electrodes = ChannelLayout.DefaultInputs.Split(' ');

    private readonly SyntheticNight _night;
    private readonly Lead[] _leads;
    private long _position;

    public SyntheticLeads(SyntheticNight night, ChannelLayout layout)
    {
        _night = night;
        _leads = [.. Enumerable.Range(0, layout.Count).Select(channel => layout[channel]).Select(
            channel => new Lead(channel.Input, Mix(channel), BodySignal.For(channel)))];
    }

    public int Read(Span<float> microvolts)
    {
        int frames = _night.Read(microvolts);
        Span<float> scalp = stackalloc float[Inputs];
        for (int index = 0; index < frames; index++, _position++)
        {
            Span<float> frame = microvolts.Slice(index * Inputs, Inputs);
            frame.CopyTo(scalp);
            frame.Fill(float.NaN);
            foreach (Lead lead in _leads)
            {
                float sum = lead.Own?.Next(_night.StageAt(_position)) ?? 0;
                foreach (var (electrode, weight) in lead.Mix)
                {
                    sum += weight * scalp[electrode];
                }

                frame[lead.Input] = sum;
            }
        }

        return frames;
    }

    private static (int Electrode, float Weight)[] Mix(InputChannel channel) => channel.Kind switch
    {
        ChannelKind.Eeg when channel.IsBipolar =>
            [.. Around(channel.Place!.Name, 1), .. Around(channel.Reference!, -1)],
        ChannelKind.Eeg => Around(channel.Place?.Name ?? "Cz", 1),

        // Between the temples the brain's waves cancel, and sideways eye movements add up.
        ChannelKind.Eog when IsRightEye(channel) =>
            [.. Around("F8", 0.8f), .. Around("F7", -0.8f), .. Around("Fp2", 0.3f)],
        ChannelKind.Eog => [.. Around("F7", 0.8f), .. Around("F8", -0.8f), .. Around("Fp1", 0.3f)],
        ChannelKind.Other => Around(channel.Label.EndsWith('2') ? "T4" : "T3", 0.3f),
        _ => [],
    };

    private static bool IsRightEye(InputChannel channel) => channel.Label.Split('-')[0].ToUpperInvariant()
        is [.., '2' or 'R'] or ['R', ..];

    private static (int Electrode, float Weight)[] Around(string place, float gain)
    {
        ScalpPosition position = ScalpPosition.Of(place) ?? ScalpPosition.Of("Fpz")!.Value;
        double[] distances = Array.ConvertAll(Electrodes, name => position.DistanceTo(ScalpPosition.Of(name)!.Value));
        if (Array.IndexOf(distances, 0) is >= 0 and int same)
        {
            return [(same, gain)];
        }

        double[] weights = Array.ConvertAll(distances, distance => Math.Pow(distance, DistancePower));
        return [.. weights.Select((weight, electrode) => (electrode, (float)(gain * weight / weights.Sum())))];
    }

    private sealed record Lead(int Input, (int Electrode, float Weight)[] Mix, BodySignal? Own);
}
