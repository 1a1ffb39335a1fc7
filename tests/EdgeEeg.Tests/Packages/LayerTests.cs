using Mono.Cecil;

namespace EdgeEeg.Tests.Packages;

/// <summary>Holds the built assemblies to the layers of docs/architecture.md.</summary>
public sealed class LayerTests
{
    private const string Prefix = "EdgeEeg.";

    private static readonly Dictionary<string, string> MayUse = new()
    {
        ["Signal"] = "",
        ["Ads1299"] = "Signal",
        ["Core"] = "Signal",
        ["Device"] = "Signal Ads1299 Core",
        ["Formats"] = "",
        ["Emulator"] = "Signal Ads1299",
        ["Reports"] = "Signal Core Formats",
        ["Training"] = "Signal Core Formats",
        ["Workbench"] = "Signal Ads1299 Core Device Formats Emulator Reports Training",
        ["Cli"] = "Signal Ads1299 Core Device Formats Emulator Reports Training Workbench",
    };

    private static readonly string[] TestAssemblies =
        ["EdgeEeg.Tests", "EdgeEeg.Benchmarks", "EdgeEeg.StandIns", "EdgeEeg.Probe", "NFUnitTest"];

    /// <summary>Every project of the product. A new one fails until it has a layer.</summary>
    public static TheoryData<string> Projects =>
    [
        .. new[] { "firmware", "host-sim" }
            .SelectMany(folder => Directory.GetDirectories(Folders.Repository(folder)))
            .SelectMany(folder => Directory.GetFiles(folder, "*.csproj"))
            .Select(Path.GetFileNameWithoutExtension),
    ];

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_uses_only_the_layers_below_it(string project)
    {
        using ModuleDefinition module = Read(project);
        string layer = LayerOf(project);

        IEnumerable<string> used = module.AssemblyReferences.Select(other => other.Name)
            .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)).Select(LayerOf);
        Assert.Empty(used.Except([layer, .. MayUse[layer].Split(' ')]));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void Only_tests_see_a_projects_internals(string project)
    {
        using ModuleDefinition module = Read(project);

        Assert.Empty(module.Assembly.CustomAttributes
            .Where(attribute => attribute.AttributeType.Name == "InternalsVisibleToAttribute")
            .Select(attribute => (string)attribute.ConstructorArguments[0].Value).Except(TestAssemblies));
    }

    [Fact]
    public void The_emulator_needs_no_web_server()
    {
        using ModuleDefinition module = Read("EdgeEeg.Emulator");

        Assert.DoesNotContain(
            module.AssemblyReferences, other => other.Name.Contains("AspNetCore", StringComparison.Ordinal));
    }

    [Fact]
    public void The_tool_has_no_public_types() =>
        Assert.Empty(System.Reflection.Assembly.Load("edgeeeg").GetExportedTypes());

    private static string LayerOf(string assembly) => assembly.Split('.')[1];

    private static ModuleDefinition Read(string project) => ModuleDefinition.ReadModule(
        Path.Combine(AppContext.BaseDirectory, (project == "EdgeEeg.Cli" ? "edgeeeg" : project) + ".dll"));
}
