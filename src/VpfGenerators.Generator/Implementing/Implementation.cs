using VpfGenerators.Arithmetic;
using VpfGenerators.CSharp;
using VpfGenerators.Generator.Reading;
using VpfGenerators.Syntax;

namespace VpfGenerators.Generator.Implementing;

/// <summary>All that comes of one marked method. Equal methods share one instance, so it compares by reference.</summary>
internal sealed class Implementation(MarkedMethod method)
{
    public MarkedMethod Method { get; } = method;

    /// <summary>Null where the declaration allows no implementing part.</summary>
    public GeneratedFile? File { get; set; }

    /// <summary>The support classes that the code calls, which other methods may call too.</summary>
    public ValueList<GeneratedFile> RuntimeFiles { get; set; } = ValueList<GeneratedFile>.Empty;

    /// <summary>The strings that hold the code's long tables.</summary>
    public IReadOnlyList<string> PackedTexts { get; set; } = [];

    /// <summary>One error, or any warnings and suggestions.</summary>
    public ValueList<Fault> Faults { get; set; } = ValueList<Fault>.Empty;

    /// <summary>Null if the text was not read.</summary>
    public Problem? Problem { get; set; }

    /// <summary>The memoized results that went into this one. The memos keep them only while they are held here.</summary>
    public List<object> Held { get; } = [];
}
