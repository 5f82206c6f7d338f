using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Systems;

namespace VpfGenerators.Reductions;

/// <summary>
/// Makes each floor of the arguments alone a further argument, which a call computes. It is then no dimension of the
/// system, and its divisor is no period.
/// </summary>
/// <example>1 ≤ x ≤ ⌊n/5⌋ + ⌊n/25⌋ becomes 1 ≤ x ≤ u + v.</example>
/// <param name="Floors">As a <see cref="Floored"/> takes them.</param>
/// <param name="System">The system with the floors as its first arguments.</param>
/// <param name="Move">Brings a form of the original system into that one.</param>
internal sealed record ArgumentFloors(
    IReadOnlyList<ComputedValue> Floors, ConstraintSystem System, Func<AffineForm, AffineForm> Move)
{
    /// <summary>About how long the tables of the count would be if the floors stayed.</summary>
    public BigInteger Period => Floors.Aggregate(BigInteger.One, (product, floor) => product * floor.Right.Constant);

    /// <summary>Null if there is no such floor.</summary>
    public static ArgumentFloors? Of(ConstraintSystem system)
    {
        var space = system.Space;
        var images = new List<Variable>();
        var (floorCount, localCount) = (0, 0);
        bool IsKnown(Variable variable) =>
            (variable.Kind == VariableKind.Local ? images[variable.Index] : variable).Kind == VariableKind.Argument;
        foreach (var local in system.Locals)
        {
            var variables = local.Forms().SelectMany(space.TermsOf).Select(term => term.Variable);
            var isComputed = local is Quotient && variables.All(IsKnown);
            images.Add(isComputed ? Variable.Argument(floorCount++) : Variable.Local(localCount++));
        }

        if (floorCount == 0)
        {
            return null;
        }

        var target = new Space(space.Unknowns, localCount, floorCount + space.Arguments);
        AffineForm Move(AffineForm form) => space.Move(form, target, old => old.Kind switch
        {
            VariableKind.Local => images[old.Index],
            VariableKind.Argument => Variable.Argument(floorCount + old.Index),
            _ => old,
        });

        var moved = system.Map(target, Move);
        bool IsComputed(int local) => images[local].Kind == VariableKind.Argument;
        var computed = moved.Locals.Where((_, i) => IsComputed(i));
        var floors = computed.Select(floor => ComputedValue.Of((Quotient)floor.Map(form => form.Drop(target.Sought))));
        return new([.. floors], moved with { Locals = new(moved.Locals.Where((_, i) => !IsComputed(i))) }, Move);
    }
}
