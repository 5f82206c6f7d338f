using VpfGenerators.CSharp.Arithmetics;
using VpfGenerators.CSharp.Members;
using VpfGenerators.CSharp.Text;
using VpfGenerators.Plans;

namespace VpfGenerators.CSharp.Routines;

/// <summary>
/// Prints a <see cref="Polynomial"/> in any arithmetic: fills the slots, runs Horner's rule, and divides.
/// </summary>
/// <param name="methods">Receives a method for each part of a very long numerator.</param>
/// <param name="numbers">The arithmetic.</param>
/// <param name="read">Gives the entry in each column of a lookup, and may write statements for them.</param>
internal sealed class PolynomialPrinter(MethodSet methods, Numbers numbers, Func<Lookup, Scope, IEnumerable<Code>> read)
{
    /// <summary>The local that holds the chamber's number, where the lookups need it.</summary>
    public string? Chamber { get; init; }

    /// <summary>The value. The scope receives the statements that it depends on.</summary>
    public Code Print(Polynomial polynomial, Scope scope)
    {
        var inner = polynomial.Floor is { Step.IsOne: false } floor ? InSteps(floor, scope) : scope;
        var numerator = polynomial.Parts is [var only] ? Print(only, inner) : PrintInParts(polynomial.Parts, inner);
        return numbers.Divide(numerator, polynomial.Division);
    }

    /// <summary>The scope of m = ⌊n / step⌋.</summary>
    private static Scope InSteps(FloorStep floor, Scope scope)
    {
        var quotient = $"(long)({scope.Integers.Unsigned(floor.Range)}{scope.Names[0]} / {floor.Step.Text()})";
        return new(scope.Writer, scope.Numbers, [scope.Writer.Declare(Spelled.Long, "m", quotient)]);
    }

    private Code Print(HornerSum sum, Scope scope)
    {
        List<Code> slots = [.. scope.Variables];
        foreach (var lookup in sum.Lookups)
        {
            slots.AddRange(read(lookup, scope));
        }

        foreach (var argument in sum.UsedArguments)
        {
            slots[argument] = numbers.Lift(slots[argument], scope.Writer);
        }

        if (sum.Shared is not null)
        {
            var shared = numbers.Print(sum.Shared, slots, scope.Writer);
            slots.Add(new(scope.Writer.Declare(numbers.Type, "y", shared.Text), numbers.Type));
        }

        return numbers.Print(sum.Value, slots, scope.Writer, sum.InWords);
    }

    private Code PrintInParts(IReadOnlyList<HornerSum> parts, Scope scope)
    {
        var calls = new Operands([]);
        var total = Expression.Zero;
        foreach (var part in parts)
        {
            total += calls.Add(WritePart(part, scope));
        }

        return calls.Print(total, numbers, scope.Writer);
    }

    /// <summary>Writes a method for a part, and gives its call.</summary>
    private Code WritePart(HornerSum part, Scope caller)
    {
        var name = methods.Fresh("Terms");
        IReadOnlyList<string> arguments = Chamber is null ? caller.Names : [.. caller.Names, Chamber];
        var scope = caller with { Writer = methods.NewMethod(arguments) };
        scope.WriteMethod(
            $"private static {numbers.Type} {name}",
            () => scope.Writer.Line($"return {Print(part, scope)};"),
            Chamber is null ? "" : ", int " + Chamber);
        return new($"{name}({Spelled.List(arguments)})", numbers.Type);
    }
}
