namespace VpfGenerators.CSharp.Lanes;

/// <summary>Prints the vector part of a batch.</summary>
internal interface IVectorLoopPrinter
{
    /// <summary>How many elements the scalar method should take before vectors try again.</summary>
    int ScalarRun { get; }

    /// <summary>
    /// Writes a method that takes the spans, which have one length, and a position. It fills in the results from there
    /// to a vector that is incomplete or out of range, and returns how far it came.
    /// </summary>
    /// <returns>The name of the method.</returns>
    string Write(VectorWidth width, IReadOnlyList<SpanParameter> inputs, SpanParameter output);
}
