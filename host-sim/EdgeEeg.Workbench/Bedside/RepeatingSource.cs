using EdgeEeg.Emulator;

namespace EdgeEeg.Workbench.Bedside;

/// <summary>Plays one source after another for ever, since a person does not end as a file does.</summary>
/// <param name="first">Disposed of when it ends, like the others.</param>
internal sealed class RepeatingSource(IElectrodeSource first, Func<IElectrodeSource> next)
    : IElectrodeSource, IDisposable
{
    private IElectrodeSource _source = first;

    public int Read(Span<float> microvolts)
    {
        int wanted = microvolts.Length / IElectrodeSource.Inputs, done = _source.Read(microvolts);
        for (int read = 1; done < wanted && read > 0; done += read)
        {
            Dispose();
            _source = next();
            read = _source.Read(microvolts[(done * IElectrodeSource.Inputs)..]);
        }

        return done;
    }

    public void Dispose() => (_source as IDisposable)?.Dispose();
}
