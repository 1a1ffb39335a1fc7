using EdgeEeg.Signal.Inference;

namespace EdgeEeg.Core.Artifacts;

/// <summary>Tells the models of the two detectors from each other, and from all others.</summary>
[Experimental("EDGEEEG001")]
public static class ArtifactModels
{
    public static bool IsHurst(Model model) => model.Features == HurstFeatures.Name;

    /// <exception cref="ModelFormatException">The model is for neither detector.</exception>
    public static void Check(Model model)
    {
        bool hurst = IsHurst(model);
        bool plain = model.Features == BandFeatures.PlainName;
        model.Expect(
            hurst ? HurstFeatures.Name : plain ? BandFeatures.PlainName : BandFeatures.Name,
            hurst ? HurstFeatures.Count : plain ? BandFeatures.PlainCount : BandFeatures.Count);
        ModelReader.Require(model.Networks[0].Outputs == (hurst ? HurstDetector.Outputs : BandDetector.Outputs));
    }
}
