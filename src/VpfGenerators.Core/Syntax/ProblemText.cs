namespace VpfGenerators.Syntax;

/// <summary>A counting problem as its user wrote it.</summary>
/// <param name="Notation">How to read the text.</param>
/// <param name="Text">The matrix, the constraints or the vertices.</param>
/// <param name="Parameters">The names of the arguments. Only constraints refer to them.</param>
internal sealed record ProblemText(Notation Notation, string Text, ValueList<string> Parameters)
{
    /// <summary>The b of a dilated { x ≥ 0 : A x = b }.</summary>
    public string? RightHandSide { get; init; }

    /// <summary>What is asked of the solutions. Any question but the count needs constraints.</summary>
    public Question Question { get; init; }

    /// <summary>The weight, the event or the objective of that question. Null for the count.</summary>
    public string? Of { get; init; }

    /// <summary>How often each solution counts in a mean or a probability. Null if each counts once.</summary>
    public string? Weight { get; init; }

    /// <inheritdoc cref="TextPart.Second"/>
    public string? SecondText => RightHandSide ?? Of;

    /// <summary>What its names mean in C#, each once. Null at run time, where there are no constants.</summary>
    public ValueList<NamedConstant>? Constants { get; init; }

    /// <summary>The names that the method's signature shows to be unknowns.</summary>
    public ValueList<string> DeclaredUnknowns { get; init; } = ValueList<string>.Empty;

    /// <summary>
    /// The arguments, if the system is wanted at those alone. "exists" is then eliminated only for them, and the system
    /// is wrong elsewhere.
    /// </summary>
    public IReadOnlyList<BigInteger>? OnlyAt { get; init; }

    /// <summary>
    /// Names that are read as numbers. A parameter among them keeps its column, in which nothing then stands. An
    /// unknown stays part of each solution, and has that value there.
    /// </summary>
    public ValueList<WrittenNumber> Written { get; init; } = ValueList<WrittenNumber>.Empty;

    /// <summary>Whether arguments may be factors and divisors, which leaves open functions in the system.</summary>
    public bool KeepsDivisors { get; init; }

    /// <summary>Set where only some constraints are bound, which may not name all elements of a family.</summary>
    public bool IsPartial { get; init; }

    /// <summary>For a matrix: count x &gt; 0.</summary>
    public bool Positive { get; init; }

    /// <summary>For a polytope: count the relative interior.</summary>
    public bool Interior { get; init; }

    /// <summary>
    /// Set for constraints in another counter's notation. isl's is also recognised without it.
    /// </summary>
    public ForeignFormat? Format { get; init; }

    /// <summary>For such a text: whether a set without parameters gets one.</summary>
    public FixedSet FixedSet { get; init; }

    /// <summary>For such a text: what reads it.</summary>
    public IFileReader? Reader { get; init; }

    /// <summary>One of its texts, or null if it has no such part.</summary>
    public string? TextOf(TextPart part) => part switch
    {
        TextPart.Main => Text,
        TextPart.Second => SecondText,
        _ => Weight,
    };

    /// <summary>The same text with numbers for some more of its parameters or unknowns.</summary>
    public ProblemText With(IEnumerable<(string Name, BigInteger Value)> numbers)
    {
        var more = numbers.Select(each => new WrittenNumber(each.Name, each.Value, !Parameters.Contains(each.Name)));
        return this with { Written = new(Written.Concat(more)) };
    }
}

/// <summary>A number that is read in place of a name.</summary>
internal sealed record WrittenNumber(string Name, BigInteger Value, bool IsUnknown)
{
    /// <summary>"n = 3 and k = 0".</summary>
    public static string Describe(IEnumerable<WrittenNumber> numbers)
    {
        const int LongestNumber = 40;
        var equations = numbers.Select(each => $"{each.Name} = {Prose.Shorten(each.Value.Text(), LongestNumber)}");
        return Prose.List([.. equations]);
    }
}
internal enum Question
{
    /// <summary>The solutions themselves, or their number.</summary>
    Count,

    Sum,
    Mean,
    Probability,
    Minimum,
    Maximum,
}

internal enum Notation
{
    Matrix,
    Constraints,
    Dilation,
    Vertices,
}
