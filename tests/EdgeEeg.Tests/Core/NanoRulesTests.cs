using EdgeEeg.Tests.NanoClr;
using Mono.Cecil;

namespace EdgeEeg.Tests.Core;

public sealed class NanoRulesTests
{
    public static TheoryData<string> Core =>
        ["EdgeEeg.Signal.Nano", "EdgeEeg.Ads1299.Nano", "EdgeEeg.Core.Nano", "EdgeEeg.Device.Nano"];

    [Theory]
    [MemberData(nameof(Core))]
    public void The_core_needs_only_nanoFrameworks_mscorlib(string assembly)
    {
        using var core = ModuleDefinition.ReadModule(NanoProbe.Built(assembly));

        var others = core.AssemblyReferences.Where(other => !other.Name.EndsWith(".Nano", StringComparison.Ordinal));
        Assert.Equal("mscorlib 1.17.11.0", others.Select(other => $"{other.Name} {other.Version}").Single());
    }

    [Theory]
    [MemberData(nameof(Core))]
    public void The_core_uses_nothing_that_misbehaves_on_nanoFramework(string assembly)
    {
        using var core = ModuleDefinition.ReadModule(NanoProbe.Built(assembly));

        Assert.NotEmpty(core.Types);
        Assert.Equal("", string.Join('\n', core.Types.SelectMany(NanoRules.Breaches)));
    }

    [Theory]
    [MemberData(nameof(Core))]
    public void Each_assembly_of_the_core_is_small_enough_for_nanoCLR(string assembly)
    {
        using var core = ModuleDefinition.ReadModule(NanoProbe.Built(assembly));

        // The converter shortens each 4-byte token to 2 bytes.
        int bytes = core.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody)
            .SelectMany(method => method.Body.Instructions)
            .Sum(instruction => instruction.GetSize() - (instruction.Operand is MemberReference or string ? 2 : 0));
        Assert.InRange(bytes, 0, 63 * 1024);
    }

    [Theory]
    [InlineData(nameof(Offender.CallsGeneric), "generics")]
    [InlineData(nameof(Offender.MakesList), "generics")]
    [InlineData(nameof(Offender.TakesUnsigned), "unsigned arithmetic")]
    [InlineData(nameof(Offender.DividesUnsigned), "unsigned arithmetic")]
    [InlineData(nameof(Offender.MakesGrid), "multi-dimensional array")]
    [InlineData(nameof(Offender.Halves), "floating point")]
    public void Each_forbidden_construct_is_found(string method, string breach)
    {
        using var tests = ModuleDefinition.ReadModule(typeof(Offender).Assembly.Location);
        TypeDefinition offender = tests.GetTypes().Single(type => type.Name == nameof(Offender));

        Assert.Contains($"Offender.{method}: {breach}", NanoRules.Breaches(offender));
    }

    private static class Offender
    {
        public static int CallsGeneric() => Array.Empty<int>().Length;

        public static int MakesList() => new List<int>().Count;

        public static int TakesUnsigned(ulong[] values) => values.Length;

        public static int DividesUnsigned(int a, int b) => (int)((uint)a / (uint)b);

        public static int MakesGrid() => new int[2, 2].Length;

        public static int Halves(int value) => (int)(value * 0.5);
    }
}
