using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VpfGenerators.CSharp;
using static VpfGenerators.Generator.Reading.SignatureReader;

namespace VpfGenerators.Generator.Reading;

/// <summary>Matches a method against the shapes that an attribute with solutions allows.</summary>
internal sealed class SolutionSignatureReader(SignatureReader reader)
{
    private readonly IMethodSymbol _method = reader.Method;
    private readonly MethodDeclarationSyntax _syntax = reader.Syntax;

    /// <summary>The parameters that have no other role so far. In the end they are the arguments.</summary>
    private readonly List<IParameterSymbol> _parameters = [.. reader.Method.Parameters];

    /// <summary>Set by reading a solution whose elements have names.</summary>
    public ValueList<string> SolutionNames { get; private set; } = ValueList<string>.Empty;

    public Signature ReadNth()
    {
        var result = ReadResult();
        var index = TakeLast("the index", "long index");
        return result.AddTo(Create(MethodShape.NthSolution, IndexType(index.Type, reader.SyntaxOf(index)), index));
    }

    public Signature ReadIndex(UnknownsOption? unknowns)
    {
        var index = IndexType(_method.ReturnType, _syntax.ReturnType);
        if (unknowns is not null)
        {
            return ReadIndexOfParameters(index, unknowns.Find(_method));
        }

        var solution = TakeLast("the solution", "long[] solution");
        var signature = Create(MethodShape.SolutionIndex, index, solution);
        var type = SpanType(solution, mayBeReadOnly: true) ?? SolutionType(solution.Type, reader.SyntaxOf(solution));
        return signature with { Solution = type };
    }

    public Signature ReadRandom()
    {
        var result = ReadResult();
        var random = TakeLast("the source of randomness", "Random random");
        for (var type = random.Type; type is not null; type = type.BaseType)
        {
            if (type.Is("System", "Random"))
            {
                var mayBeNull = random.IsOptional || random.NullableAnnotation == NullableAnnotation.Annotated;
                var signature = Create(MethodShape.RandomSolution, IntegerType.Big, random);
                return result.AddTo(signature) with { HasSharedRandom = mayBeNull };
            }
        }

        throw Wrong(
            $"The last parameter is the source of randomness, but has type {random.Type.Shown()}. " +
            "End with 'Random random'.",
            reader.SyntaxOf(random));
    }

    public Signature ReadListing(StartOption? option)
    {
        var element = _method.ReturnType.ElementOf("System.Collections.Generic", "IEnumerable") ?? throw Wrong(
            $"The solutions cannot be listed as {_method.ReturnType.Shown()}. " +
            "Return an IEnumerable of them, such as IEnumerable<long[]>.",
            _syntax.ReturnType);
        var start = option is null ? null : Take(reader.RequireInput(option.Find(_method)));
        var index = start is null ? IntegerType.Big : IndexType(start.Type, reader.SyntaxOf(start));
        var signature = Create(MethodShape.Solutions, index, start);
        return signature with { Solution = SolutionType(element, _syntax.ReturnType) };
    }

    /// <summary>A minimum or a maximum, whose last parameter may take a solution.</summary>
    public Signature ReadExtreme()
    {
        var underlying = _method.ReturnType.ElementOf("System", "Nullable");
        var type = underlying ?? _method.ReturnType;
        var isRatio = type.SpecialType == SpecialType.System_Double || type.IsTupleType;
        var value = isRatio ? IntegerType.Big
            : type.AsInteger() is { Bits: >= 32 } integer && !type.IsNativeIntegerType ? integer
            : throw Wrong(
                $"A minimum or a maximum cannot have type {_method.ReturnType.Shown()}. " +
                "Use an integer type from int to BigInteger, or one such as long? for null where there is no " +
                "solution. For fractions, use double or (BigInteger Numerator, BigInteger Denominator).",
            _syntax.ReturnType);
        var best = _parameters is [.., { RefKind: RefKind.Out } last] ? Take(last) : null;
        var solution = best is null ? null : SolutionType(best.Type, reader.SyntaxOf(best));
        var signature = Create(MethodShape.Extreme, value, best);
        var ratio = isRatio ? reader.ShapeOfRatio(type) : (MethodShape?)null;
        return signature with { IsNullable = underlying is not null, Solution = solution, ExtremeRatio = ratio };
    }

    private static IntegerType IndexType(ITypeSymbol type, SyntaxNode place) =>
        type.AsInteger() is { Bits: >= 32, IsSigned: true } integer && !type.IsNativeIntegerType
            ? integer
            : throw Wrong($"An index cannot have type {type.Shown()}. Use int, long, Int128 or BigInteger.", place);

    private static bool IsSpan(ITypeSymbol type) => type.Is("System", "Span`1") || type.Is("System", "ReadOnlySpan`1");

    /// <summary>
    /// How a method gives one solution. A parameter for it is the last or the one before, since an optional source of
    /// randomness must be the last.
    /// </summary>
    private Result ReadResult()
    {
        var isTry = _method.ReturnType.SpecialType == SpecialType.System_Boolean;
        if (!isTry && !_method.ReturnsVoid)
        {
            return new(SolutionType(_method.ReturnType, _syntax.ReturnType), Destination: null, IsTry: false);
        }

        bool MayReceive(IParameterSymbol parameter) =>
            IsSpan(parameter.Type) || (isTry && parameter.RefKind == RefKind.Out);
        var missing = isTry
            ? "A method that returns bool gives the solution in its last parameter. " +
                "End with 'out long[] solution' or 'Span<long> solution'."
            : "The method has no place for the solution. Return it, or end with 'Span<long> solution'.";
        var found = _parameters.Skip(_parameters.Count - 2).LastOrDefault(MayReceive);
        var destination = Take(found ?? throw Wrong(missing, _syntax.ReturnType));
        var solution = SpanType(destination, mayBeReadOnly: false)
            ?? SolutionType(destination.Type, reader.SyntaxOf(destination));
        return new(solution, Names.Escape(destination.Name), isTry);
    }

    private Signature ReadIndexOfParameters(IntegerType index, List<IParameterSymbol> unknowns)
    {
        IntegerType Element(IParameterSymbol unknown) => IntOrLong(reader.RequireInput(unknown).Type) ?? throw Wrong(
            $"'{unknown.Name}' has type {unknown.Type.Shown()}, but a parameter in Unknowns is one int or long.",
            reader.SyntaxOf(unknown));

        SolutionNames = new(unknowns.Select(static unknown => unknown.Name));
        var solution = new SolutionType(SolutionContainer.Parameters, new(unknowns.Select(Take).Select(Element)))
        {
            Parameters = new(SolutionNames.Select(Names.Escape)),
        };
        return Create(MethodShape.SolutionIndex, index, last: null) with { Solution = solution };
    }

    private Signature Create(MethodShape shape, IntegerType index, IParameterSymbol? last)
    {
        var lastName = last is null ? null : Names.Escape(last.Name);
        return reader.WithArguments(shape, index, _parameters) with { LastParameter = lastName };
    }

    private IParameterSymbol Take(IParameterSymbol parameter)
    {
        _parameters.RemoveAll(other => other.Ordinal == parameter.Ordinal);
        return parameter;
    }

    private IParameterSymbol TakeLast(string role, string example) => _parameters is [.., var last]
        ? Take(reader.RequireInput(last))
        : throw Wrong($"The method needs a last parameter for {role}. Add '{example}'.", _syntax.ParameterList);

    /// <summary>Null if the parameter is no span.</summary>
    private SolutionType? SpanType(IParameterSymbol parameter, bool mayBeReadOnly)
    {
        if (!IsSpan(parameter.Type))
        {
            return null;
        }

        var element = IntOrLong(((INamedTypeSymbol)parameter.Type).TypeArguments[0]);
        var isUsable = mayBeReadOnly || parameter.Type.Is("System", "Span`1");
        if (element is null || !isUsable || parameter.RefKind is RefKind.Out or RefKind.Ref)
        {
            var advice = mayBeReadOnly
                ? "Use ReadOnlySpan<int> or ReadOnlySpan<long>."
                : "Use a Span<int> or a Span<long> that the caller provides, with no 'out' or 'ref'.";
            throw Wrong($"'{parameter.Name}' cannot hold a solution. {advice}", reader.SyntaxOf(parameter));
        }

        return new(SolutionContainer.Span, new([element]));
    }

    private SolutionType SolutionType(ITypeSymbol type, SyntaxNode place)
    {
        IntegerType Element(ITypeSymbol element) => IntOrLong(element) ?? throw Wrong(
            IsSpan(type)
                ? "A span cannot be returned. Return void, and end with 'Span<long> solution' for the method to fill."
                : $"A solution cannot have type {type.Shown()}. " +
                    "Use a tuple, a record or an array of int or long, or a plain int or long for a single unknown.",
            place);

        if (type is INamedTypeSymbol { IsTupleType: true, TupleElements: { Length: > 1 } fields })
        {
            SolutionNames = new(fields.Select(static field => field.IsExplicitlyNamedTupleElement ? field.Name : ""));
            return new(SolutionContainer.Tuple, new(fields.Select(field => Element(field.Type))));
        }

        if (!IsSpan(type) && RecordReader.MayBeRecord(type))
        {
            var user = _method.ContainingType;
            var record = new RecordReader((INamedTypeSymbol)type, user, reader.Compilation, place).Read();
            SolutionNames = new(record.Record!.Members.Select(static member => member.TrimStart('@')));
            return record;
        }

        return type is IArrayTypeSymbol { IsSZArray: true } array
            ? new(SolutionContainer.Array, new([Element(array.ElementType)]))
            : new(SolutionContainer.Scalar, new([Element(type)]));
    }

    private sealed record Result(SolutionType Solution, string? Destination, bool IsTry)
    {
        public Signature AddTo(Signature signature) =>
            signature with { Solution = Solution, Destination = Destination, IsTry = IsTry };
    }
}
