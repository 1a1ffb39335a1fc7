using CsCheck;

namespace EdgeEeg.Tests.Bedside;

internal static class Choose
{
    /// <summary>Generates one of the texts.</summary>
    public static Gen<string> From(params string[] texts) => Gen.Int[0, texts.Length - 1].Select(at => texts[at]);
}
