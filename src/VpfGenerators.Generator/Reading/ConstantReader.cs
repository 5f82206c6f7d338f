using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VpfGenerators.Arithmetic;
using VpfGenerators.Syntax;

namespace VpfGenerators.Generator.Reading;

/// <summary>
/// Looks up the names of a text as the compiler would in the attribute's arguments. The values become part of the
/// <see cref="ProblemText"/>, so an edit to one of these constants, and to no other, makes the method unequal.
/// </summary>
internal sealed class ConstantReader(SemanticModel model, AttributeSyntax attribute, CancellationToken cancellation)
{
    private readonly int _position = attribute.SpanStart;

    /// <summary>Every name in braces, and those others that are integer constants.</summary>
    public ValueList<NamedConstant> Read(ProblemText text)
    {
        // A name without braces only leads to advice, so those in braces come first within the limit.
        var names = NamesIn(text.Text).Concat(NamesIn(text.SecondText)).Concat(NamesIn(text.Weight))
            .GroupBy(static reference => reference.Name)
            .Select(static group => (Name: group.Key, IsBraced: group.Any(static reference => reference.IsBraced)))
            .OrderByDescending(static name => name.IsBraced)
            .Take(InputLimits.ConstantNames);
        var constants = new List<NamedConstant>();
        foreach (var (name, isBraced) in names)
        {
            cancellation.ThrowIfCancellationRequested();
            if (isBraced)
            {
                constants.Add(Bind(name) with { IsBraced = true });
            }
            else if (MayBeField(name) && Bind(name) is { Value: not null } constant)
            {
                constants.Add(constant);
            }
        }

        return new(constants);
    }

    /// <summary>The private constants that an attribute's texts have in braces, however faulty the method is.</summary>
    public List<IFieldSymbol> FindPrivate(AttributeData data)
    {
        var texts = data.ConstructorArguments.Concat(data.NamedArguments.Select(static argument => argument.Value))
            .Where(static argument => argument.Kind == TypedConstantKind.Primitive)
            .Select(static argument => argument.Value as string);
        var names = texts.SelectMany(NamesIn)
            .Where(static reference => reference.IsBraced)
            .Select(static reference => reference.Name)
            .Distinct()
            .Take(InputLimits.ConstantNames);
        var fields = names.Select(name => Find(name).Symbol).OfType<IFieldSymbol>();
        return [.. fields.Where(static field => field.DeclaredAccessibility == Accessibility.Private).Where(IsInteger)];
    }

    /// <summary>What a name means at the attribute. A text may name the constant @class without its '@'.</summary>
    public SymbolInfo Find(string name)
    {
        var expression = SyntaxFactory.ParseExpression(Names.Escape(name));
        return expression.ContainsDiagnostics
            ? default
            : model.GetSpeculativeSymbolInfo(_position, expression, SpeculativeBindingOption.BindAsExpression);
    }

    /// <summary>Whether braces can hold this field.</summary>
    public static bool IsInteger(IFieldSymbol field) => IntegerOf(field) is not null;

    public static IEnumerable<ConstantReference> NamesIn(string? text) =>
        text is null || text.Length > InputLimits.Characters
            ? []
            : ConstantReference.AllIn(new(text, FaultKind.MalformedConstraints));

    private static BigInteger? IntegerOf(IFieldSymbol field) => field.ConstantValue switch
    {
        _ when field.Type.TypeKind == TypeKind.Enum => null,
        sbyte value => value,
        byte value => value,
        short value => value,
        ushort value => value,
        char value => value,
        int value => value,
        uint value => value,
        long value => value,
        ulong value => value,
        _ => null,
    };

    private static string ObstacleOf(string name, SymbolInfo found) => found.Symbol switch
    {
        IFieldSymbol { IsConst: true, HasConstantValue: false } =>
            $"The value of '{name}' is not known. Correct its declaration, and use no generated constant in it.",
        IFieldSymbol { IsConst: true } field =>
            $"'{name}' has type {field.Type.Shown()}, but braces take an integer. " +
            "Name a 'const int' or a 'const long'.",
        not null => NotConstant(name),
        null => found.CandidateReason switch
        {
            CandidateReason.Inaccessible => $"'{name}' is not accessible from this method. Make it internal or public.",
            CandidateReason.Ambiguous => $"'{name}' has several meanings here. Put the name of its type before it.",
            CandidateReason.None =>
                $"There is no constant '{name}' in scope at this attribute. Declare it as 'const int', or name its " +
                "type too, as in {Board.Size}. A constant from another generator cannot be seen.",
            _ => NotConstant(name),
        },
    };

    private static string NotConstant(string name) =>
        $"'{name}' is not a constant, and the formula is derived while compiling. Declare it as 'const int', " +
        "or pass its value as a parameter.";

    /// <summary>Most names are unknowns, and this rules them out more quickly than binding does.</summary>
    private bool MayBeField(string name) =>
        name.Contains('.') || model.LookupSymbols(_position, name: name.TrimStart('@')).OfType<IFieldSymbol>().Any();

    private NamedConstant Bind(string name)
    {
        var found = Find(name);
        if (found.Symbol is IFieldSymbol field && IntegerOf(field) is { } value)
        {
            return new(name, value);
        }

        return new(name, null) { Obstacle = ObstacleOf(name, found) };
    }
}
