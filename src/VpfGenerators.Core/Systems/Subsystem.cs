using VpfGenerators.Arithmetic;

namespace VpfGenerators.Systems;

/// <summary>Some conditions on a system's variables as a system of their own, with only the locals they need.</summary>
/// <param name="System">The new system.</param>
/// <param name="Move">Brings one of the further forms into its space.</param>
internal sealed record Subsystem(ConstraintSystem System, Func<AffineForm, AffineForm> Move)
{
    private const long EntryPrice = 4;

    /// <param name="whole">Has the locals.</param>
    /// <param name="conjuncts">The conditions, in its space.</param>
    /// <param name="further">Other forms whose locals are needed.</param>
    /// <param name="unknownCount">The number of the new system's unknowns.</param>
    /// <param name="unknownOf">Gives the new unknown for each old one that occurs.</param>
    /// <param name="budget">Pays for the forms, unless the caller does.</param>
    public static Subsystem Of(
        ConstraintSystem whole,
        IEnumerable<Predicate> conjuncts,
        IEnumerable<AffineForm> further,
        int unknownCount,
        Func<int, int> unknownOf,
        WorkBudget? budget)
    {
        var (space, body) = (whole.Space, new AllOf(new(conjuncts)));
        IEnumerable<int> LocalsIn(IEnumerable<AffineForm> forms) =>
            from term in forms.SelectMany(space.TermsOf)
            where term.Variable.Kind == VariableKind.Local
            select term.Variable.Index;

        // A local holds only earlier ones, so one pass from the last finds all that are needed.
        var needed = new SortedSet<int>(LocalsIn(body.Forms().Concat(further)));
        for (var local = needed.Count == 0 ? -1 : needed.Max; local >= 0; local--)
        {
            needed.UnionWith(needed.Contains(local) ? LocalsIn(whole.Locals[local].Forms()) : []);
        }

        var kept = needed.ToList();
        var target = new Space(unknownCount, kept.Count, space.Arguments);
        Variable Image(Variable old) => old.Kind switch
        {
            VariableKind.Unknown => Variable.Unknown(unknownOf(old.Index)),
            VariableKind.Local => Variable.Local(kept.BinarySearch(old.Index)),
            _ => old,
        };
        AffineForm Move(AffineForm form)
        {
            budget?.Spend(EntryPrice * (space.Arity + target.Arity));
            return space.Move(form, target, Image);
        }

        var pruned = whole with { Locals = new(kept.Select(local => whole.Locals[local])), Body = body };
        return new(pruned.Map(target, Move), Move);
    }

    /// <summary>The same, where some unknowns stay in the given order.</summary>
    public static Subsystem Keeping(
        List<int> unknowns,
        ConstraintSystem whole,
        IEnumerable<Predicate> conjuncts,
        IEnumerable<AffineForm> further,
        WorkBudget budget)
    {
        var places = Enumerable.Range(0, unknowns.Count).ToDictionary(place => unknowns[place]);
        return Of(whole, conjuncts, further, unknowns.Count, unknown => places[unknown], budget);
    }
}
