using VpfGenerators.CSharp.Text;

namespace VpfGenerators.CSharp;

/// <summary>What the printer knows of a marked method. Every name is ready to print, with any '@'.</summary>
/// <param name="Shape">What the method does with the count.</param>
/// <param name="Arguments">The system's parameters, in order. In a batch each is a span of its type.</param>
/// <param name="Result">The type of the count or, for the shapes that work with solutions, of the index.</param>
internal sealed record Signature(MethodShape Shape, ValueList<Argument> Arguments, IntegerType Result)
{
    /// <summary>The parameter after the arguments: the counts, index, start, solution or random source.</summary>
    public string? LastParameter { get; init; }

    /// <summary>Whether a null random source means the shared one, as for an optional or nullable parameter.</summary>
    public bool HasSharedRandom { get; init; }

    /// <summary>
    /// The span or the <c>out</c> parameter that receives a solution, in a method that does not return it.
    /// </summary>
    public string? Destination { get; init; }

    /// <summary>Whether a method with a <see cref="Destination"/> returns false where there is no solution.</summary>
    public bool IsTry { get; init; }

    /// <summary>
    /// Whether a minimum or a maximum is null where there is no solution. Otherwise the method throws.
    /// </summary>
    public bool IsNullable { get; init; }

    /// <summary>
    /// <see cref="MethodShape.Double"/> or <see cref="MethodShape.Fraction"/> for a minimum or a maximum that is given
    /// as a ratio. Its numerator is then of the type <see cref="Result"/>.
    /// </summary>
    public MethodShape? ExtremeRatio { get; init; }

    public long? Modulus { get; init; }

    public SolutionType? Solution { get; init; }

    /// <summary>Whether the method gives the ratio of two formulas.</summary>
    public bool IsRatio => Shape is MethodShape.Double or MethodShape.Fraction;

    public IReadOnlyList<string> ArgumentNames => [.. Arguments.Select(argument => argument.Name)];
}

internal sealed record Argument(string Name, IntegerType Type)
{
    public string Declaration => $"{Type.Name} {Name}";

    /// <summary>The argument where a <c>long</c> or a <c>BigInteger</c> is wanted, and known to hold it.</summary>
    public string As(IntegerType target)
    {
        if (Type == IntegerType.NInt || Type == IntegerType.NUInt)
        {
            return (Type.IsSigned || !target.IsBig ? "(long)" : "(ulong)") + Name;
        }

        var isImplicit = target.IsBig || Type.Bits < target.Bits || Type == target;
        return isImplicit ? Name : $"unchecked((long){Name})";
    }
}

/// <summary>How a method holds a solution, with one element type per unknown in the method's order.</summary>
internal sealed record SolutionType(SolutionContainer Container, ValueList<IntegerType> Elements)
{
    /// <summary>The first type that was given, which an array or a span keeps even if there are no unknowns.</summary>
    public IntegerType ArrayElement { get; } = Elements[0];

    /// <summary>For <see cref="SolutionContainer.Parameters"/>, the name of each element.</summary>
    public ValueList<string> Parameters { get; init; } = ValueList<string>.Empty;

    /// <summary>Set for <see cref="SolutionContainer.Record"/>.</summary>
    public RecordType? Record { get; init; }

    /// <summary>Whether it has any number of elements of one type.</summary>
    public bool IsList => Container is SolutionContainer.Array or SolutionContainer.Span;

    /// <summary>The type in which a walk gives a solution. That of a record is a tuple or an integer.</summary>
    public string Name => Container switch
    {
        SolutionContainer.Array => ArrayElement.Name + "[]",
        SolutionContainer.Span => $"global::System.Span<{ArrayElement.Name}>",
        _ => Elements.Count == 1 ? Elements[0].Name : $"({Spelled.List(Elements.Select(type => type.Name))})",
    };
}

/// <summary>A record, struct or class of the user's whose members hold a solution.</summary>
/// <param name="Name">Fully qualified.</param>
/// <param name="Members">The field or property of each element.</param>
/// <param name="ConstructorLength">How many of the first elements the constructor takes.</param>
/// <param name="Assigned">The members for the object initializer: the others, and any that are required.</param>
/// <param name="IsReference">Whether a value may be null.</param>
internal sealed record RecordType(
    string Name, ValueList<string> Members, int ConstructorLength, ValueList<string> Assigned, bool IsReference);

internal enum SolutionContainer
{
    Scalar,
    Tuple,
    Array,
    Span,
    Record,

    /// <summary>One parameter for each unknown, as <c>Unknowns = "i, j"</c> asks.</summary>
    Parameters,
}

internal enum MethodShape
{
    /// <summary><c>long Count(long a)</c></summary>
    Count,

    /// <summary><c>bool TryCount(long a, out long count)</c></summary>
    TryCount,

    /// <summary><c>void Count(ReadOnlySpan&lt;long&gt; a, Span&lt;long&gt; counts)</c></summary>
    Batch,

    /// <summary><c>double Mean(long a)</c></summary>
    Double,

    /// <summary><c>(BigInteger Numerator, BigInteger Denominator) Mean(long a)</c></summary>
    Fraction,

    /// <summary><c>long? Least(long a)</c>, or the same with a last <c>out (long i, long j) solution</c></summary>
    Extreme,

    /// <summary><c>(long i, long j) At(long n, long index)</c></summary>
    NthSolution,

    /// <summary><c>long IndexOf(long n, (long i, long j) solution)</c></summary>
    SolutionIndex,

    /// <summary><c>(long i, long j) Draw(long n, Random random)</c></summary>
    RandomSolution,

    /// <summary><c>IEnumerable&lt;(long i, long j)&gt; All(long n)</c></summary>
    Solutions,
}
