using System.Collections;
using System.Reflection;
using EdgeEeg.Ads1299;
using EdgeEeg.Device.Stock;
using EdgeEeg.Signal.Kernels;
using EdgeEeg.Workbench.Kernels;

namespace EdgeEeg.Tests.Native;

public class KernelTwinTests(KernelServer server) : IClassFixture<KernelServer>
{
    private const int Cases = 150;
    private const int Refused = -1;

    public static TheoryData<string> Kernels => [.. InteropSources.Kernels.Select(method => method.Name)];

    [TheoryWith(Needs.Gcc)]
    [MemberData(nameof(Kernels))]
    public void C_gives_the_same_bits_as_CSharp(string kernel) =>
        AssertSameAsManaged(kernel, arguments => server.Run(kernel, arguments));

    [Theory]
    [MemberData(nameof(Kernels))]
    public void Vectors_give_the_same_bits_as_CSharp(string kernel) =>
        AssertSameAsManaged(kernel, arguments => KernelCases.Run(new VectorKernels(), kernel, arguments));

    [Theory]
    [MemberData(nameof(Kernels))]
    public void The_stock_profiles_kernels_give_the_same_bits(string kernel) =>
        AssertSameAsManaged(kernel, arguments => KernelCases.Run(new StockKernels(new Polls()), kernel, arguments));

    [TheoryWith(Needs.Gcc)]
    [MemberData(nameof(Kernels))]
    public void C_refuses_a_short_array_where_CSharp_throws(string kernel)
    {
        int refusals = 0;
        foreach (object[] arguments in Spoiled(
            kernel, argument => argument is Array { Length: > 0 } array ? [Shortened(array)] : []))
        {
            bool refused = Convert.ToInt64(server.Run(kernel, arguments)[^1], null) == Refused;
            Exception thrown = Record.Exception(() => KernelCases.Run(Reference(kernel), kernel, arguments));
            Assert.True(refused || thrown is not TargetInvocationException);
            refusals += refused ? 1 : 0;
        }

        Assert.NotEqual(0, refusals);
    }

    [TheoryWith(Needs.Gcc)]
    [MemberData(nameof(Kernels))]
    public void C_stays_defined_and_in_bounds_on_wild_numbers_and_touches_nothing_when_it_refuses(string kernel)
    {
        foreach (object[] arguments in Spoiled(
            kernel, argument => argument is int ? [-1, 0, 1 << 16, int.MaxValue, int.MinValue] : []))
        {
            object[] after = server.Run(kernel, arguments);
            Assert.True(Convert.ToInt64(after[^1], null) != Refused || Same(arguments, after[..^1]));
        }
    }

    private static object Reference(string kernel) => kernel switch
    {
        nameof(IFrameKernels.CountRegular) or nameof(IFrameKernels.Unpack) => new FrameKernels(),
        nameof(PackKernel.Pack) => new PackKernel(),
        _ => new ManagedKernels(),
    };

    private static void AssertSameAsManaged(string kernel, Func<object[], object[]> twin)
    {
        for (int seed = 0; seed < Cases; seed++)
        {
            object[] arguments = KernelCases.For(kernel, seed);
            object[] expected = KernelCases.Run(Reference(kernel), kernel, arguments), found = twin(arguments);
            if (kernel == nameof(ManagedKernels.AddSpectrum))
            {
                // What is left in its work array means nothing.
                const int Work = 4;
                found[Work] = expected[Work];
            }

            Assert.True(Same(expected, found), $"They differ at seed {seed}.");
        }
    }

    private static IEnumerable<object[]> Spoiled(string kernel, Func<object, object[]> replacements) =>
        from seed in Enumerable.Range(0, 8)
        let arguments = KernelCases.For(kernel, seed)
        from index in Enumerable.Range(0, arguments.Length)
        from replacement in replacements(arguments[index])
        select (object[])[.. arguments[..index], replacement, .. arguments[(index + 1)..]];

    private static bool Same(object[] a, object[] b) => StructuralComparisons.StructuralEqualityComparer.Equals(a, b);

    private static Array Shortened(Array array)
    {
        var shorter = Array.CreateInstanceFromArrayType(array.GetType(), array.Length - 1);
        Array.Copy(array, shorter, shorter.Length);
        return shorter;
    }

    private sealed class Polls : IPollable
    {
        public void Poll()
        {
        }
    }
}
