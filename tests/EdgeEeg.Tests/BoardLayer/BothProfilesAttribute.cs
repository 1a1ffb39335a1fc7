using System.Reflection;
using Xunit.Sdk;

namespace EdgeEeg.Tests.BoardLayer;

/// <summary>Gives a theory the name of each profile, for a <see cref="BoardBench"/>.</summary>
internal sealed class BothProfilesAttribute : DataAttribute
{
    public override IEnumerable<object[]> GetData(MethodInfo testMethod) => [["full"], ["stock"]];
}
