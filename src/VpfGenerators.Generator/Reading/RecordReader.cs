using Microsoft.CodeAnalysis;
using VpfGenerators.CSharp;
using static VpfGenerators.Generator.Reading.SignatureReader;

namespace VpfGenerators.Generator.Reading;

/// <summary>
/// Reads a record, struct or class as the type of a solution. Its elements are the parameters of its longest
/// constructor that takes only its own <c>int</c> and <c>long</c> members, and then the other such members that can be
/// set, as they are declared. So all four attributes see one order.
/// </summary>
/// <example>
/// <c>record Cell(int Row) { public int Column { get; init; } public int Sum => … }</c> holds Row and Column.
/// </example>
/// <param name="type">What to read.</param>
/// <param name="user">The type whose method constructs it and reads its members.</param>
/// <param name="compilation">Tells what that method can reach.</param>
/// <param name="place">Where an error goes.</param>
internal sealed class RecordReader(
    INamedTypeSymbol type, INamedTypeSymbol user, Compilation compilation, SyntaxNode place)
{
    /// <summary>Numbers, collections and nullable values get the error that lists all types of a solution.</summary>
    public static bool MayBeRecord(ITypeSymbol type) =>
        type is INamedTypeSymbol { TypeKind: TypeKind.Class or TypeKind.Struct, IsTupleType: false }
        && type.OriginalDefinition.SpecialType == SpecialType.None
        && type.AsInteger() is null
        && !type.AllInterfaces.Any(static face => face.SpecialType == SpecialType.System_Collections_IEnumerable);

    public SolutionType Read()
    {
        if (type.IsAbstract || type.IsStatic)
        {
            throw Invalid("cannot be constructed. Use a record or a struct that is not abstract.");
        }

        var members = ReadMembers();
        var integers = members.FindAll(member => member.Integer is not null);
        var constructed = ChooseConstructor(integers);
        List<Member> elements = [.. constructed, .. integers.Where(member => member.IsSettable).Except(constructed)];
        if (members.Find(member => member.IsRequired && member.Integer is null) is { } required)
        {
            throw Invalid(
                $"requires '{required.Name}', which no unknown can fill. Make it an int or a long, or not required.");
        }

        if (elements.Count == 0)
        {
            throw Invalid(integers is [var first, ..]
                ? $"has no member for an unknown, since '{first.Name}' cannot be set. Give it a setter, " +
                    "or make it a parameter of the constructor."
                : "has no member for an unknown. Give it a public int or long for each, " +
                    "such as 'public int X { get; set; }'.");
        }

        var name = type.WithNullableAnnotation(NullableAnnotation.None).ToDisplayString(DeclarationReader.Qualified);
        var assigned = elements.Where((element, i) => i >= constructed.Count || element.IsRequired);
        return new(SolutionContainer.Record, new(elements.Select(static element => element.Integer!)))
        {
            Record = new(name, NamesOf(elements), constructed.Count, NamesOf(assigned), type.IsReferenceType),
        };
    }

    private static ValueList<string> NamesOf(IEnumerable<Member> members) =>
        new(members.Select(static member => Names.Escape(member.Name)));

    /// <summary>The fields and properties that the method can read, with those of base types first.</summary>
    private List<Member> ReadMembers()
    {
        var members = new List<Member>();
        for (var level = type; level is not null; level = level.BaseType)
        {
            var own = level.GetMembers().Select(AsMember).OfType<Member>();
            members.InsertRange(0, [.. own.Where(member => !members.Exists(later => later.Name == member.Name))]);
        }

        return members;
    }

    private Member? AsMember(ISymbol symbol) => symbol switch
    {
        { IsStatic: true } or { CanBeReferencedByName: false } => null,
        IFieldSymbol field when CanReach(field) =>
            new(field.Name, IntOrLong(field.Type), !field.IsReadOnly, field.IsRequired),
        IPropertySymbol property when CanReach(property.GetMethod) =>
            new(property.Name, IntOrLong(property.Type), CanReach(property.SetMethod), property.IsRequired),
        _ => null,
    };

    private bool CanReach(ISymbol? symbol) =>
        symbol is not null && compilation.IsSymbolAccessibleWithin(symbol, user, type);

    /// <summary>The members that the constructor takes, in its order.</summary>
    private List<Member> ChooseConstructor(List<Member> integers)
    {
        var constructors = type.InstanceConstructors.Where(CanReach).ToList();
        var usable = constructors
            .Select(constructor => MembersOf(constructor, integers))
            .OfType<List<Member>>()
            .OrderByDescending(static members => members.Count)
            .ToList();
        if (usable is [var longest, var next, ..] && longest.Count == next.Count)
        {
            throw Invalid(
                $"has two constructors for {Plural.Of(longest.Count, "member")}, so their order is unclear. Keep one.");
        }

        if (usable is [var best, ..])
        {
            return best;
        }

        var stranger = constructors.SelectMany(static constructor => constructor.Parameters)
            .Where(parameter => !SymbolEqualityComparer.Default.Equals(parameter.Type, type))
            .FirstOrDefault(parameter => MemberOf(parameter, integers) is null);
        throw Invalid(stranger is null
            ? "has no constructor that this method can call. Make one public or internal."
            : $"cannot be constructed without '{stranger.Name}'. Each parameter of its constructor must be " +
                "an int or a long, and have a member of the same name and type.");
    }

    /// <summary>Null unless each parameter has a member of its own.</summary>
    private static List<Member>? MembersOf(IMethodSymbol constructor, List<Member> integers)
    {
        var found = constructor.Parameters.Select(parameter => MemberOf(parameter, integers));
        var members = found.OfType<Member>().Distinct().ToList();
        return members.Count == constructor.Parameters.Length ? members : null;
    }

    private static Member? MemberOf(IParameterSymbol parameter, List<Member> integers)
    {
        var similar = integers.FindAll(member =>
            member.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase));
        var member = similar is [var only] ? only : similar.Find(member => member.Name == parameter.Name);
        var isInput = parameter.RefKind is RefKind.None or RefKind.In;
        return isInput && member?.Integer == IntOrLong(parameter.Type) ? member : null;
    }

    private DeclarationException Invalid(string rest) =>
        Wrong($"{type.Shown()} cannot hold a solution: it {rest}", place);

    /// <summary>A field or a property. Its type is null unless it is int or long.</summary>
    private sealed record Member(string Name, IntegerType? Integer, bool IsSettable, bool IsRequired);
}
