using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.Projection;

/// <summary>
/// Spares the cases of a maximum that is only ever bounded from above. Any larger value in its place makes the system
/// harder to meet, so it can be one more unknown that is at least each item. That adds solutions, but only where there
/// already is one with the same old unknowns.
/// </summary>
/// <example>
/// |x − i| + |y − j| ≤ 1 becomes u + v ≤ 1 with u ≥ ±(x − i) and v ≥ ±(y − j): one polyhedron, and not four.
/// </example>
internal static class ConvexMaxima
{
    /// <summary>The new unknowns follow the old ones.</summary>
    public static ConstraintSystem Relax(ConstraintSystem system)
    {
        var space = system.Space;
        var isRelaxed = FindRelaxable(system);
        var relaxedCount = isRelaxed.Count(flag => flag);
        if (relaxedCount == 0)
        {
            return system;
        }

        var target = new Space(space.Unknowns + relaxedCount, space.Locals - relaxedCount, space.Arguments);
        var (nextUnknown, nextLocal) = (space.Unknowns, 0);
        var images = Array.ConvertAll(
            isRelaxed, flag => flag ? Variable.Unknown(nextUnknown++) : Variable.Local(nextLocal++));
        AffineForm Move(AffineForm form) =>
            space.Move(form, target, old => old.Kind == VariableKind.Local ? images[old.Index] : old);

        var locals = new List<Local>();
        var conjuncts = system.Body.Map(Move).Conjuncts().ToList();
        for (var i = 0; i < space.Locals; i++)
        {
            var (local, self) = (system.Locals[i].Map(Move), target.FormOf(images[i]));
            if (isRelaxed[i])
            {
                conjuncts.AddRange(local.Forms().Select(item => new Comparison(self - item, Relation.NonNegative)));
            }
            else
            {
                locals.Add(local);
            }
        }

        return new(target.Unknowns, new(locals), target.Arguments, new AllOf(new(conjuncts)));
    }

    /// <summary>Goes from the last local to the first, since each is used only by the body and by later ones.</summary>
    private static bool[] FindRelaxable(ConstraintSystem system)
    {
        var space = system.Space;
        var comparisons =
            ComparisonsOf(system.Body).ToLookup(comparison => comparison.Relation == Relation.NonNegative);
        var inequalities = comparisons[true].Select(comparison => comparison.Form).ToList();
        var exactForms = comparisons[false].Select(comparison => comparison.Form).ToList();
        var isRelaxed = new bool[space.Locals];
        for (var i = space.Locals - 1; i >= 0; i--)
        {
            var (local, column) = (system.Locals[i], space.ColumnOf(Variable.Local(i)));
            isRelaxed[i] = local is FunctionLocal { Function: HighestFunction { Count: 1 } }
                && inequalities.TrueForAll(form => form[column].Sign <= 0)
                && exactForms.TrueForAll(form => form[column].IsZero);
            if (isRelaxed[i])
            {
                inequalities.AddRange(local.Forms().Select(item => -item));
            }
            else
            {
                exactForms.AddRange(local.Forms());
            }
        }

        return isRelaxed;
    }

    private static IEnumerable<Comparison> ComparisonsOf(Predicate predicate) => predicate.Match(
        comparison => [comparison],
        all => all.Parts.SelectMany(ComparisonsOf),
        any => any.Parts.SelectMany(ComparisonsOf));
}
