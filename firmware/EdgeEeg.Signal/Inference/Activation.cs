namespace EdgeEeg.Signal.Inference;

/// <summary>What a layer does with its sums. The numbers are those of the model file.</summary>
[Experimental("EDGEEEG001")]
public enum Activation
{
    Linear = 0,
    Relu = 1,
    Sigmoid = 2,
}
