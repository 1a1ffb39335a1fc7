using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Tests.Training;
using EdgeEeg.Training.Sleep;
using EdgeEeg.Workbench;

namespace EdgeEeg.Tests.Fixtures;

public class SleepModelFixtureTests
{
    /// <summary>The last value is the CRC-32 of the live and final stages, and of the live confidences.</summary>
    [Theory]
    [InlineData("v1", StagerNetworks.FirstFeatures, "db255769")]
    [InlineData("v2", StagerNetworks.Features, "eb1f66f0")]
    public void A_sleep_model_stages_a_night_as_it_did(string folder, string features, string results)
    {
        Model model = ModelFiles.Sleep(Folders.Repository($"tests/fixtures/{folder}/models/sleep.model"));

        Staging staging = Staging.Of(SyntheticNights.Night("night", 1200, seed: 1), model);

        byte[] bytes = [.. staging.Live.Concat(staging.Final).Select(stage => (int)stage).Concat(staging.Confidence)
            .SelectMany(BitConverter.GetBytes)];
        Assert.Equal((features, results), (model.Features, $"{Crc32.Of(bytes, bytes.Length):x8}"));
    }
}
