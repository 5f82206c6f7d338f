using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Reductions;

/// <summary>
/// Turns each local that is no floor into one more unknown, which disjoint linear cases tie to its value. The number of
/// solutions stays the same, and so do the columns of the old unknowns and of the arguments.
/// </summary>
/// <example>m = max(a, b) becomes (m = a and a ≥ b) or (m = b and b > a).</example>
internal static class LocalCases
{
    public static ConstraintSystem Apply(ConstraintSystem system, WorkBudget budget)
    {
        var space = system.Space;
        var floorCount = system.Locals.Count(local => local is Quotient);
        if (floorCount == space.Locals)
        {
            return system;
        }

        var target = new Space(space.Sought - floorCount, floorCount, space.Arguments);
        var (nextUnknown, nextFloor) = (space.Unknowns, 0);
        var images = system.Locals
            .Select(local => local is Quotient ? Variable.Local(nextFloor++) : Variable.Unknown(nextUnknown++))
            .ToList();
        AffineForm Move(AffineForm form) =>
            space.Move(form, target, old => old.Kind == VariableKind.Local ? images[old.Index] : old);

        var floors = new List<Local>();
        var definitions = new List<Predicate>();
        for (var i = 0; i < space.Locals; i++)
        {
            var local = system.Locals[i].Map(Move);
            if (local is Quotient)
            {
                floors.Add(local);
            }
            else
            {
                var cases = local.Cases(target.FormOf(images[i]), budget);
                definitions.Add(new AnyOf(new(cases)) { IsDisjoint = true });
            }
        }

        // The definitions come first, so that they rule out cases of the body's own "or" and "!=".
        var body = new AllOf(new([.. definitions, .. system.Body.Map(Move).Conjuncts()]));
        return new(target.Unknowns, new(floors), target.Arguments, body);
    }
}
