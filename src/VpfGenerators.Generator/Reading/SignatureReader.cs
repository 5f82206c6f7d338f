using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VpfGenerators.Arithmetic;
using VpfGenerators.CSharp;

namespace VpfGenerators.Generator.Reading;

/// <summary>Matches a method against the shapes that its attribute allows.</summary>
internal sealed class SignatureReader(IMethodSymbol method, MethodDeclarationSyntax syntax)
{
    private const string CountTypes = "int, uint, long, ulong, Int128, UInt128 or BigInteger";

    /// <summary>Set by reading a solution that is a tuple or several parameters.</summary>
    public ValueList<string> SolutionNames { get; private set; } = ValueList<string>.Empty;

    private IParameterSymbol? Last => method.Parameters.LastOrDefault();

    public Signature ReadCount()
    {
        if (method.ReturnsVoid)
        {
            return ReadBatch();
        }

        if (method.ReturnType.SpecialType != SpecialType.System_Boolean)
        {
            return Create(MethodShape.Count, CountType(method.ReturnType, syntax.ReturnType), last: null);
        }

        if (Last is not { RefKind: RefKind.Out } count)
        {
            throw Wrong(
                "A method that returns bool gives the count in its last parameter. Add 'out long count'.",
                syntax.ReturnType);
        }

        return Create(MethodShape.TryCount, CountType(count.Type, SyntaxOf(count)), count);
    }

    /// <summary>A sum has the signatures of a count and those of a ratio.</summary>
    public Signature ReadSum()
    {
        var isFloating = method.ReturnType.SpecialType
            is SpecialType.System_Double or SpecialType.System_Single or SpecialType.System_Decimal;
        return isFloating || method.ReturnType.IsTupleType ? ReadRatio() : ReadCount();
    }

    public Signature ReadRatio()
    {
        if (method.ReturnType.SpecialType == SpecialType.System_Double)
        {
            return Create(MethodShape.Double, IntegerType.Big, last: null);
        }

        const string Fraction = "(BigInteger Numerator, BigInteger Denominator)";
        var parts =
            method.ReturnType is INamedTypeSymbol { IsTupleType: true } tuple ? tuple.TupleElements.ToList() : [];
        if (parts.Count != 2 || parts.Exists(static part => part.Type.AsInteger() != IntegerType.Big))
        {
            throw Wrong(
                $"A ratio cannot have type {method.ReturnType.Shown()}. "
                    + $"Return double, or {Fraction} for the exact value.",
                syntax.ReturnType);
        }

        static bool StartsWith(IFieldSymbol part, string stem) =>
            part.Name.StartsWith(stem, StringComparison.OrdinalIgnoreCase);

        if (StartsWith(parts[0], "den") || StartsWith(parts[1], "num"))
        {
            throw Wrong($"The numerator comes first. Return {Fraction}.", syntax.ReturnType);
        }

        return Create(MethodShape.Fraction, IntegerType.Big, last: null);
    }

    public Signature ReadNthSolution()
    {
        var solution = SolutionType(method.ReturnType, syntax.ReturnType);
        var index = LastInput("the index", "long index");
        var indexType = IndexType(index.Type, SyntaxOf(index));
        return Create(MethodShape.NthSolution, indexType, index) with { Solution = solution };
    }

    public Signature ReadSolutionIndex(UnknownsOption? unknowns)
    {
        var index = IndexType(method.ReturnType, syntax.ReturnType);
        if (unknowns is not null)
        {
            return ReadIndexOfParameters(index, unknowns.Find(method));
        }

        var solution = LastInput("the solution", "long[] solution");
        var signature = Create(MethodShape.SolutionIndex, index, solution);
        return signature with { Solution = SolutionType(solution.Type, SyntaxOf(solution)) };
    }

    public Signature ReadRandomSolution()
    {
        var solution = SolutionType(method.ReturnType, syntax.ReturnType);
        var random = LastInput("the source of randomness", "Random random");
        for (var type = random.Type; type is not null; type = type.BaseType)
        {
            if (type.Is("System", "Random"))
            {
                var mayBeNull = random.IsOptional || random.NullableAnnotation == NullableAnnotation.Annotated;
                var signature = Create(MethodShape.RandomSolution, IntegerType.Big, random);
                return signature with { Solution = solution, HasSharedRandom = mayBeNull };
            }
        }

        throw Wrong(
            $"The last parameter is the source of randomness, but has type {random.Type.Shown()}. " +
            "End with 'Random random'.",
            SyntaxOf(random));
    }

    public Signature ReadSolutions()
    {
        var element = method.ReturnType.ElementOf("System.Collections.Generic", "IEnumerable") ?? throw Wrong(
            $"The solutions cannot be listed as {method.ReturnType.Shown()}. " +
            "Return an IEnumerable of them, such as IEnumerable<long[]>.",
            syntax.ReturnType);
        var signature = Create(MethodShape.Solutions, IntegerType.Big, last: null);
        return signature with { Solution = SolutionType(element, syntax.ReturnType) };
    }

    private Signature ReadIndexOfParameters(IntegerType index, List<IParameterSymbol> unknowns)
    {
        IntegerType Element(IParameterSymbol unknown) => IntOrLong(RequireInput(unknown).Type) ?? throw Wrong(
            $"'{unknown.Name}' has type {unknown.Type.Shown()}, but a parameter in Unknowns is one int or long.",
            SyntaxOf(unknown));

        SolutionNames = new(unknowns.Select(static unknown => unknown.Name));
        var solution = new SolutionType(SolutionContainer.Parameters, new(unknowns.Select(Element)))
        {
            Parameters = new(SolutionNames.Select(Names.Escape)),
        };
        var arguments = method.Parameters.Where(parameter => !SolutionNames.Contains(parameter.Name));
        return WithArguments(MethodShape.SolutionIndex, index, arguments) with { Solution = solution };
    }

    private Signature ReadBatch()
    {
        if (method.Parameters.Length < 2 || Last!.Type.ElementOf("System", "Span") is not { } element)
        {
            throw Wrong(
                $"The method has no place for the count. Return {CountTypes}; or, for a batch, " +
                "take a ReadOnlySpan<long> for each argument and a last Span<long> for the counts.",
                syntax.ReturnType);
        }

        var counts = LastInput("the span of counts", "Span<long> counts");
        var type = IntOrLong(element) ?? throw Wrong(
            $"A batch cannot count into {counts.Type.Shown()}. Use Span<int> or Span<long>.", SyntaxOf(counts));
        return Create(MethodShape.Batch, type, counts);
    }

    /// <summary>Every parameter but <paramref name="last"/> is an argument of the system.</summary>
    private Signature Create(MethodShape shape, IntegerType result, IParameterSymbol? last)
    {
        var arguments = method.Parameters.Take(method.Parameters.Length - (last is null ? 0 : 1));
        var lastName = last is null ? null : Names.Escape(last.Name);
        return WithArguments(shape, result, arguments) with { LastParameter = lastName };
    }

    private Signature WithArguments(MethodShape shape, IntegerType result, IEnumerable<IParameterSymbol> parameters)
    {
        if (syntax.TypeParameterList is { } typeParameters)
        {
            throw Wrong(
                "The method cannot be generic. " +
                "Remove its type parameters, and write an overload for each integer type.",
                typeParameters);
        }

        if (method.RefKind != RefKind.None)
        {
            throw Wrong("The result cannot be returned by reference. Remove 'ref'.", syntax.ReturnType);
        }

        var arguments = new List<Argument>();
        foreach (var parameter in parameters.Select(RequireInput))
        {
            var type = shape == MethodShape.Batch ? BatchArgumentType(parameter) : ArgumentType(parameter);
            arguments.Add(new(Names.Escape(parameter.Name), type));
        }

        return new(shape, new(arguments), result);
    }

    private IntegerType ArgumentType(IParameterSymbol parameter) => parameter.Type.AsInteger() ?? throw Wrong(
        $"'{parameter.Name}' has type {parameter.Type.Shown()}, but an argument is one integer. " +
        "Use a built-in integer type, Int128 or BigInteger.",
        SyntaxOf(parameter));

    private IntegerType BatchArgumentType(IParameterSymbol parameter)
    {
        var element = parameter.Type.ElementOf("System", "ReadOnlySpan");
        return IntOrLong(element) ?? throw Wrong(
            $"'{parameter.Name}' has type {parameter.Type.Shown()}, " +
            "but an argument of a batch is a ReadOnlySpan<int> or a ReadOnlySpan<long>.",
            SyntaxOf(parameter));
    }

    private IParameterSymbol LastInput(string role, string example) => Last is { } last
        ? RequireInput(last)
        : throw Wrong($"The method needs a last parameter for {role}. Add '{example}'.", syntax.ParameterList);

    private IParameterSymbol RequireInput(IParameterSymbol parameter) => parameter.RefKind switch
    {
        RefKind.Ref => throw Wrong(
            $"The method never assigns to '{parameter.Name}'. Remove 'ref', or write 'in'.", SyntaxOf(parameter)),
        RefKind.Out => throw Wrong(
            $"'{parameter.Name}' cannot be 'out'. " +
            "Only the count can, as the last parameter of a counting method that returns bool.",
            SyntaxOf(parameter)),
        _ => parameter,
    };

    private SolutionType SolutionType(ITypeSymbol type, SyntaxNode place)
    {
        IntegerType Element(ITypeSymbol element) => IntOrLong(element) ?? throw Wrong(
            $"A solution cannot have type {type.Shown()}. " +
            "Use a tuple or an array of int or long, or a plain int or long for a single unknown.",
            place);

        if (type is INamedTypeSymbol { IsTupleType: true, TupleElements: { Length: > 1 } fields })
        {
            SolutionNames = new(fields.Select(static field => field.IsExplicitlyNamedTupleElement ? field.Name : ""));
            return new(SolutionContainer.Tuple, new(fields.Select(field => Element(field.Type))));
        }

        return type is IArrayTypeSymbol { IsSZArray: true } array
            ? new(SolutionContainer.Array, new([Element(array.ElementType)]))
            : new(SolutionContainer.Scalar, new([Element(type)]));
    }

    private ParameterSyntax SyntaxOf(IParameterSymbol parameter) => syntax.ParameterList.Parameters[parameter.Ordinal];

    private static IntegerType CountType(ITypeSymbol type, SyntaxNode place) =>
        type.AsInteger() is { Bits: >= 32 } integer && !type.IsNativeIntegerType
            ? integer
            : throw Wrong($"A count cannot have type {type.Shown()}. Use {CountTypes}.", place);

    private static IntegerType IndexType(ITypeSymbol type, SyntaxNode place) =>
        type.AsInteger() is { Bits: >= 32, IsSigned: true } integer && !type.IsNativeIntegerType
            ? integer
            : throw Wrong($"An index cannot have type {type.Shown()}. Use int, long, Int128 or BigInteger.", place);

    private static IntegerType? IntOrLong(ITypeSymbol? type) =>
        type?.SpecialType is SpecialType.System_Int32 or SpecialType.System_Int64 ? type.AsInteger() : null;

    private static DeclarationException Wrong(string message, SyntaxNode place) =>
        new(FaultKind.WrongSignature, message, place.GetLocation());
}
