using System;

namespace EdgeEeg.Signal.Inference;

/// <summary>A model that cannot be used. The message goes on from the file's name, as in "is cut short".</summary>
[Experimental("EDGEEEG001")]
public sealed class ModelFormatException(string problem) : Exception(problem);
