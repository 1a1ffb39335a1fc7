using EdgeEeg.Core.Sleep;
using EdgeEeg.Signal.Dsp;
using EdgeEeg.Signal.Inference;
using EdgeEeg.Signal.Kernels;

namespace EdgeEeg.DeviceTests.Cases;

internal static class StagerVectors
{
    public static void A_tone_has_the_features_that_arithmetic_gives()
    {
        int[] cosines = FilterTables.Cosines();
        int[] samples = new int[SleepChannel.TickSamples];
        int[] features = new int[EpochFeatures.Count];
        var extractor = new FeatureExtractor(new ManagedKernels());
        for (int n = 0; n < 3000; n++)
        {
            // 9 Hz, of 2048 steps or 45.8 µV.
            samples[n % samples.Length] = cosines[18 * n % 200] >> 19;
            if (n % samples.Length == samples.Length - 1)
            {
                extractor.Add(samples);
            }
        }

        extractor.EndEpoch(features, new long[PowerSpectrum.Bins]);

        // Its energy is 2^21.58 µV², and db4 leaves most of it in d3. All of the power is alpha.
        Check.Near(2150 * FixedPoint.One / 100, features[EpochFeatures.LogEnergy + 3], FixedPoint.One / 5);
        Check.Near(0, features[EpochFeatures.LogShare + 2], FixedPoint.One / 100);
        Check.Near(19 * FixedPoint.One / 2, features[EpochFeatures.EdgeHz]);
    }

    /// <summary>The expected stages are desktop .NET's. The weights are arbitrary, so they mean nothing else.</summary>
    public static void Seeded_weights_give_the_desktops_stages()
    {
        var source = new Seeded();
        var stager = new SleepStager(Model.Parse(source.SleepModel()), new ManagedKernels());
        int[] features = new int[EpochFeatures.Count];
        string live = "", final = "";
        int confidences = 0;
        for (int epoch = 0; epoch < 24; epoch++)
        {
            for (int i = 0; i < features.Length; i++)
            {
                features[i] = (source.Next() - 128) << 11;
            }

            stager.Add(epoch == 5 ? null : features);
            live += stager.Stage.Name();
            confidences += stager.Confidence;
            if (epoch == 23)
            {
                stager.Finish();
            }

            while (stager.TryTakeFinal(out _, out SleepStage stage))
            {
                final += stage.Name();
            }
        }

        Check.Same("WWWWW?WWWWWWWWWWWWWWWWWW", live);
        Check.Same("N2N2N2N2N2?N2N2N2N2N2N2N2N2N2N2WN2N2N2N2N2N2N2", final);
        Check.Near(1_501_382, confidences);
    }

    /// <summary>Bytes from a linear congruential generator, and a model file made of them.</summary>
    private sealed class Seeded
    {
        private const int State = 6;

        private readonly byte[] _file = new byte[2000];
        private int _length;
        private int _seed = 1;

        public int Next() => ((_seed = (_seed * 1_103_515_245) + 12_345) >> 16) & 0xFF;

        public byte[] SleepModel()
        {
            Put(Model.Signature, 4);
            Put(Model.Version, 1);
            Put(StagerNetworks.FirstFeatures.Length, 1);
            foreach (char letter in StagerNetworks.FirstFeatures.ToCharArray())
            {
                Put(letter, 1);
            }

            Put(StagerInputs.Count, 2);
            for (int input = 0; input < StagerInputs.Count; input++)
            {
                Put(0, 4);
                Put((14 << 8) | 128, 2);
            }

            Put(6, 1);
            PutNetwork(StagerInputs.Count, State);
            PutNetwork(State, 4);
            PutNetwork(State + 2, State);
            PutNetwork(State, SleepStages.Count);
            PutNetwork(State, 4);
            PutNetwork(State + 2, SleepStages.Count);
            Put(Crc32.Of(_file, _length), 4);
            byte[] file = new byte[_length];
            System.Array.Copy(_file, file, _length);
            return file;
        }

        private void PutNetwork(int inputs, int outputs)
        {
            Put(inputs, 2);
            Put(1, 1);
            Put(0, 1);
            Put(outputs, 2);
            for (int weight = 0; weight < inputs * outputs; weight++)
            {
                Put(Next(), 1);
            }

            for (int row = 0; row < outputs; row++)
            {
                Put(Next() - 128, 2);
                Put((15 << 8) | 130, 2);
            }
        }

        private void Put(int value, int bytes)
        {
            for (int i = 0; i < bytes; i++)
            {
                _file[_length++] = (byte)(value >> (8 * i));
            }
        }
    }
}
