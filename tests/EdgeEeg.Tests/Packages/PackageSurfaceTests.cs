using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace EdgeEeg.Tests.Packages;

/// <summary>All that a package makes public is either promised in its PublicAPI files, or marked.</summary>
/// <remarks>
/// Names are compared, once for each overload. The PublicAPI analyzer checks the listed signatures as it builds.
/// </remarks>
public sealed class PackageSurfaceTests
{
    private const string Mark = "EDGEEEG001";

    private const BindingFlags Declared = BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic
        | BindingFlags.Instance | BindingFlags.Static;

    public static TheoryData<string> Packages =>
    [
        "firmware/EdgeEeg.Signal", "firmware/EdgeEeg.Ads1299", "firmware/EdgeEeg.Core",
        "host-sim/EdgeEeg.Emulator", "host-sim/EdgeEeg.Formats",
    ];

    [Theory]
    [MemberData(nameof(Packages))]
    public void Each_public_type_and_member_is_either_listed_or_marked(string folder)
    {
        List<string> listed = [.. Listed(folder)];

        string[] unlisted = [.. Unmarked(folder).SelectMany(NamesOf).Where(name => !listed.Remove(name))];

        Assert.True(
            unlisted.Length == 0,
            $"Make these internal, mark them [Experimental(\"{Mark}\")], or promise them for ever in "
            + $"{folder}/PublicAPI.Unshipped.txt:\n{string.Join('\n', unlisted)}");
        Assert.True(listed.Count == 0, $"These are promised, but marked or gone:\n{string.Join('\n', listed)}");
    }

    [Theory]
    [MemberData(nameof(Packages))]
    public void Each_promised_type_is_documented_and_named_in_the_manual(string folder)
    {
        string manual = File.ReadAllText(Folders.Repository("docs/libraries.md"));
        string[] documented =
        [
            .. XElement.Load(Path.Combine(AppContext.BaseDirectory, Path.GetFileName(folder) + ".xml"))
                .Descendants("member").Select(member => member.Attribute("name").Value),
        ];

        Assert.All(Unmarked(folder).OfType<Type>(), type =>
        {
            Assert.Contains($"T:{NameOf(type)}", documented);
            Assert.True(manual.Contains($"`{type.Name}`", StringComparison.Ordinal), "Name it in docs/libraries.md.");
        });
    }

    /// <summary>"const A.B = 1 -> int" gives "A.B", and "A.this[int i].get -> int" gives "A.Item.get".</summary>
    private static IEnumerable<string> Listed(string folder) =>
        Directory.GetFiles(Folders.Repository(folder), "PublicAPI.*.txt").SelectMany(File.ReadLines)
            .Select(line => Regex.Match(Regex.Replace(line, @"this\[.*\](?=\.)", "Item"), @"EdgeEeg\.[\w.]+").Value)
            .Where(name => name != "");

    private static IEnumerable<MemberInfo> Unmarked(string folder) =>
        Assembly.Load(Path.GetFileName(folder)).GetExportedTypes()
            .SelectMany(type => MembersOf(type).Prepend(type)).Where(member => !IsMarked(member));

    private static IEnumerable<MemberInfo> MembersOf(Type type) =>
        type.IsSubclassOf(typeof(Delegate)) ? [type.GetMethod("Invoke")] : type.GetMembers(Declared).Where(IsShown);

    private static bool IsShown(MemberInfo member) => member switch
    {
        ConstructorInfo constructor => IsVisible(constructor),
        MethodInfo method => IsVisible(method)
            && (!method.IsSpecialName || method.Name.StartsWith("op_", StringComparison.Ordinal)),
        PropertyInfo property => property.GetAccessors(nonPublic: true).Any(IsVisible),
        EventInfo raised => IsVisible(raised.AddMethod),
        FieldInfo field => !field.IsSpecialName && (field.IsPublic || field.IsFamily || field.IsFamilyOrAssembly),
        _ => false,
    };

    private static bool IsVisible(MethodBase method) => method.IsPublic || method.IsFamily || method.IsFamilyOrAssembly;

    private static bool IsMarked(MemberInfo member) => member != null
        && (member.GetCustomAttribute<ExperimentalAttribute>()?.DiagnosticId == Mark || IsMarked(member.DeclaringType));

    private static IEnumerable<string> NamesOf(MemberInfo member) => member switch
    {
        Type type => [NameOf(type)],
        ConstructorInfo => [$"{NameOf(member.DeclaringType)}.{member.DeclaringType.Name}"],
        PropertyInfo property => property.GetAccessors(nonPublic: true).Where(IsVisible)
            .Select(accessor => $"{NameOf(member.DeclaringType)}.{member.Name}.{KindOf(accessor)}"),
        _ => [$"{NameOf(member.DeclaringType)}.{member.Name}"],
    };

    private static string NameOf(Type type) => type.FullName.Replace('+', '.');

    private static string KindOf(MethodInfo accessor) =>
        accessor.ReturnParameter.GetRequiredCustomModifiers().Any(type => type.Name == "IsExternalInit")
            ? "init" : accessor.Name[..3];
}
