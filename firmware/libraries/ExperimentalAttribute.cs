global using System.Diagnostics.CodeAnalysis;

namespace System.Diagnostics.CodeAnalysis;

/// <summary>What nanoFramework's mscorlib lacks. The compiler knows it by its name.</summary>
/// <remarks>The metadata processor drops it and its uses, so a board holds neither.</remarks>
[Runtime.CompilerServices.ExcludeType]
[AttributeUsage(AttributeTargets.All, Inherited = false)]
internal sealed class ExperimentalAttribute : Attribute
{
    public ExperimentalAttribute(string diagnosticId)
    {
    }
}
