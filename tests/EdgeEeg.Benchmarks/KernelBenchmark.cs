using System.Runtime.InteropServices;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using EdgeEeg.Ads1299;
using EdgeEeg.Signal;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Kernels;
using EdgeEeg.Tests.Native;
using EdgeEeg.Workbench.Kernels;

namespace EdgeEeg.Benchmarks;

/// <summary>
/// The hottest kernels on half a second of 16 channels: the reference, its vector twin and its C twin.
/// </summary>
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByParams)]
public unsafe class KernelBenchmark
{
    private const int Inputs = ChannelLayout.MostInputs, Raw = 125, Wide = 100, Width = 48;

    private static nint _library;

    private readonly IKernels _reference = new ManagedKernels(), _vector = new VectorKernels();
    private readonly byte[] _bytes = Pinned(new Random(1).GetItems<byte>([0, 1, 77, 128, 255], Raw * Frame.Bytes));
    private readonly int[] _signal =
        Pinned(new Random(2).GetItems([.. Enumerable.Range(-4000, 8000)], 2 * Raw * Inputs));
    private readonly int[] _block = Pinned(new int[Raw * Inputs]);
    private readonly int[] _detail = Pinned(new int[Raw * Inputs]);
    private readonly int[] _state = Pinned(new int[Raw * Inputs]);
    private readonly int[] _inputs = Pinned([.. Enumerable.Range(0, Inputs)]);
    private readonly int[] _offsets = Pinned([.. Enumerable.Range(0, Inputs).Select(Frame.OffsetOf)]);
    private readonly FrameKernels _frameReference = new();
    private readonly int[] _sections = Pinned(BiquadCascade.Join(FilterTables.HighPass(), FilterTables.LowPass()));
    private readonly int[] _steps = Pinned(WaveletTables.Steps(6));
    private readonly int[] _taps = Pinned(FilterTables.From250To200()), _cosines = Pinned(FilterTables.Cosines());
    private readonly long[] _power = Pinned(new long[PowerSpectrum.Bins]);
    private Action<IKernels> _managed;
    private Func<int> _native;

    [Params("unpack", "biquads", "resample", "lift", "add_spectrum", "dot")]
    public string Kernel { get; set; }

    public static void Run(string[] args)
    {
        using var folder = new TempFolder();
        _library =
            NativeLibrary.Load(NativeBuild.Link(folder["kernels.so"], NativeBuild.Kernels, "-O2", "-fPIC", "-shared"));
        Job job = Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance);
        IConfig config = DefaultConfig.Instance.AddJob(job)
            .WithArtifactsPath(folder["log"])
            .HideColumns(Column.Error, Column.RatioSD);
        BenchmarkRunner.Run<KernelBenchmark>(config, args);
    }

    [GlobalSetup]
    public void Choose()
    {
        nint twin = NativeLibrary.GetExport(_library, "ee_" + Kernel);
        (_managed, _native) = Kernel switch
        {
            "unpack" => Both(
                kernels => (kernels as IFrameKernels ?? _frameReference)
                    .Unpack(_bytes, 0, Raw, _offsets, _inputs, 1, _block, 0),
                () => ((delegate* unmanaged<CArray, int, int, CArray, CArray, int, CArray, int, int>)twin)(
                    Of(_bytes), 0, Raw, Of(_offsets), Of(_inputs), 1, Of(_block), 0)),
            "biquads" => Both(
                kernels => kernels.Biquads(_sections, _state, Refilled(), Wide, Inputs),
                () => ((delegate* unmanaged<CArray, CArray, CArray, int, int, int>)twin)(
                    Of(_sections), Of(_state), Of(Refilled()), Wide, Inputs)),
            "resample" => Both(
                kernels => kernels.Resample(_taps, 4, 5, 0, _signal, _block, Wide, Inputs),
                () => ((delegate* unmanaged<CArray, int, int, int, CArray, CArray, int, int, int>)twin)(
                    Of(_taps), 4, 5, 0, Of(_signal), Of(_block), Wide, Inputs)),
            "lift" => Both(
                kernels => kernels.Lift(_steps, _state, _signal, 0, _block, _detail, Wide / 2, Inputs),
                () => ((delegate* unmanaged<CArray, CArray, CArray, int, CArray, CArray, int, int, int>)twin)(
                    Of(_steps), Of(_state), Of(_signal), 0, Of(_block), Of(_detail), Wide / 2, Inputs)),
            "add_spectrum" => Both(
                kernels => kernels.AddSpectrum(_cosines, _signal, 0, Inputs, _block, _power, 0),
                () => ((delegate* unmanaged<CArray, CArray, int, int, CArray, CArray, int, int>)twin)(
                    Of(_cosines), Of(_signal), 0, Inputs, Of(_block), Of(_power), 0)),
            _ => Both(
                kernels => kernels.Dot(_bytes, 0, _signal, Width, _block, Width),
                () => ((delegate* unmanaged<CArray, int, CArray, int, CArray, int, int>)twin)(
                    Of(_bytes), 0, Of(_signal), Width, Of(_block), Width)),
        };
        if (_native() < 0)
        {
            throw new InvalidOperationException($"ee_{Kernel} refused its arguments.");
        }
    }

    [Benchmark(Baseline = true)]
    public void Reference() => _managed(_reference);

    [Benchmark]
    public void Vector() => _managed(_vector);

    [Benchmark]
    public int C() => _native();

    private static (Action<IKernels>, Func<int>) Both(Action<IKernels> managed, Func<int> native) => (managed, native);

    private static T[] Pinned<T>(T[] values)
    {
        T[] pinned = GC.AllocateArray<T>(values.Length, pinned: true);
        values.CopyTo(pinned, 0);
        return pinned;
    }

    private static CArray Of<T>(T[] pinned) => new(Marshal.UnsafeAddrOfPinnedArrayElement(pinned, 0), pinned.Length);

    private int[] Refilled()
    {
        Array.Copy(_signal, _block, _block.Length);
        return _block;
    }

    private readonly record struct CArray(nint At, int Length);
}
