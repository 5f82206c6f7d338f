using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VpfGenerators.Arithmetic;
using VpfGenerators.CSharp;

namespace VpfGenerators.Generator.Reading;

/// <summary>Reads the arguments of a method, and matches one that counts against the shapes that it may have.</summary>
internal sealed class SignatureReader(IMethodSymbol method, MethodDeclarationSyntax syntax, Compilation compilation)
{
    private const string CountTypes = "int, uint, long, ulong, Int128, UInt128 or BigInteger";

    public IMethodSymbol Method => method;

    public MethodDeclarationSyntax Syntax => syntax;

    public Compilation Compilation => compilation;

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

    public Signature ReadRatio() => Create(ShapeOfRatio(method.ReturnType), IntegerType.Big, last: null);

    /// <summary>Whether a result is a double or a fraction. Any other type is an error.</summary>
    public MethodShape ShapeOfRatio(ITypeSymbol type)
    {
        if (type.SpecialType == SpecialType.System_Double)
        {
            return MethodShape.Double;
        }

        const string Fraction = "(BigInteger Numerator, BigInteger Denominator)";
        var parts = type is INamedTypeSymbol { IsTupleType: true } tuple ? tuple.TupleElements.ToList() : [];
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

        return MethodShape.Fraction;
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

    public Signature WithArguments(MethodShape shape, IntegerType result, IEnumerable<IParameterSymbol> parameters)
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

    public IParameterSymbol RequireInput(IParameterSymbol parameter) => parameter.RefKind switch
    {
        RefKind.Ref => throw Wrong(
            $"The method never assigns to '{parameter.Name}'. Remove 'ref', or write 'in'.", SyntaxOf(parameter)),
        RefKind.Out => throw Wrong(
            $"'{parameter.Name}' cannot be 'out'. " +
            "Only the count or the solution can, after the arguments of a method that returns bool or an extreme.",
            SyntaxOf(parameter)),
        _ => parameter,
    };

    public ParameterSyntax SyntaxOf(IParameterSymbol parameter) => syntax.ParameterList.Parameters[parameter.Ordinal];

    private static IntegerType CountType(ITypeSymbol type, SyntaxNode place) =>
        type.AsInteger() is { Bits: >= 32 } integer && !type.IsNativeIntegerType
            ? integer
            : throw Wrong($"A count cannot have type {type.Shown()}. Use {CountTypes}.", place);

    public static IntegerType? IntOrLong(ITypeSymbol? type) =>
        type?.SpecialType is SpecialType.System_Int32 or SpecialType.System_Int64 ? type.AsInteger() : null;

    public static DeclarationException Wrong(string message, SyntaxNode place) =>
        new(FaultKind.WrongSignature, message, place.GetLocation());
}
