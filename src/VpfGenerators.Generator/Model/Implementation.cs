using VpfGenerators.CSharp;

namespace VpfGenerators.Generator.Model;

/// <summary>
/// All that comes of one marked method. Immutable. Equal methods share one instance, so it compares by reference.
/// </summary>
internal sealed class Implementation
{
    /// <summary>Null where the declaration allows no implementing part.</summary>
    public required GeneratedFile? File { get; init; }

    /// <summary>One error, or any warnings.</summary>
    public required ValueList<Fault> Faults { get; init; }

    /// <summary>The results that went into this one. The memo keeps them only while they are held here.</summary>
    public required IReadOnlyList<object> Held { get; init; }

    /// <summary>The support classes that the code calls, which other methods may call too.</summary>
    public ValueList<SupportClass> SupportClasses { get; init; } = ValueList<SupportClass>.Empty;

    /// <summary>The strings that hold the code's long tables.</summary>
    public IReadOnlyList<string> PackedTexts { get; init; } = [];

    /// <summary>For a faulty method whose text was read: how many arguments the system has.</summary>
    public int? ArgumentsNeeded { get; init; }
}

/// <summary>One of the <see cref="RuntimeFiles"/>, and the namespace that an assembly has for them.</summary>
internal sealed record SupportClass(string Name, string Namespace);
