using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Systems;

namespace VpfGenerators.Weights;

/// <summary>
/// What a sum asks: for given arguments, what do the weights of a system's solutions add up to? The weight's forms are
/// in the system's <see cref="Space"/>. Whatever else the weight needs, such as a floor or a minimum, is a local there.
/// </summary>
/// <example>
/// Σ x·⌊x/2⌋ over 0 ≤ x ≤ n has the local k = ⌊x/2⌋, which the body never mentions, and the weight x·k.
/// </example>
internal sealed record Summation(ConstraintSystem System, Weight Weight)
{
    private const long CoefficientPrice = 20;

    /// <summary>The same sum without the locals that neither the body nor the weight depends on.</summary>
    public Summation WithoutUnusedLocals(WorkBudget budget)
    {
        var space = System.Space;
        var used = new HashSet<int>(System.Body.Forms().Concat(Weight.Forms).SelectMany(LocalsIn));
        for (var local = space.Locals - 1; local >= 0; local--)
        {
            if (used.Contains(local))
            {
                used.UnionWith(System.Locals[local].Forms().SelectMany(LocalsIn));
            }
        }

        if (used.Count == space.Locals)
        {
            return this;
        }

        var kept = used.OrderBy(local => local).ToList();
        var target = space with { Locals = kept.Count };
        Variable Image(Variable old) =>
            old.Kind == VariableKind.Local ? Variable.Local(kept.BinarySearch(old.Index)) : old;
        AffineForm Move(AffineForm form) => Moved(form, target, Image, budget);

        var pruned = System with { Locals = new(kept.Select(local => System.Locals[local])) };
        return new(pruned.Map(target, Move), Weight.Map(target.Arity, Move, budget));
    }

    /// <summary>
    /// The same sum with no local in the weight. The locals' part of each form gets a new variable, which comes last
    /// among those of its kind, and which a new equation of the body ties to that part.
    /// </summary>
    /// <example>The weight a + 2·min(a, b) becomes a + 2t, with t = min(a, b).</example>
    /// <param name="kind">That of the new variables.</param>
    /// <param name="budget">Pays for the forms.</param>
    /// <param name="stays">Tells by its index a local that is to stay in the weight after all.</param>
    public Summation WithLocalsNamed(VariableKind kind, WorkBudget budget, Func<int, bool>? stays = null)
    {
        bool IsNamed(int local) => stays?.Invoke(local) != true;
        var space = System.Space;
        var parts = new Numbering<AffineForm>();
        var numbers = Weight.Forms.Where(form => LocalsIn(form).Any(IsNamed))
            .ToDictionary(form => form, form => parts.Of(LocalPartOf(form, IsNamed)));
        if (numbers.Count == 0)
        {
            return this;
        }

        var target = kind == VariableKind.Unknown
            ? space with { Unknowns = space.Unknowns + parts.Items.Count }
            : space with { Arguments = space.Arguments + parts.Items.Count };
        AffineForm Move(AffineForm form) => Moved(form, target, old => old, budget);
        AffineForm Excess(int part) =>
            target.FormOf(new Variable(kind, space.CountOf(kind) + part)) - Move(parts.Items[part]);
        AffineForm Named(AffineForm form) =>
            numbers.TryGetValue(form, out var part) ? Move(form) + Excess(part) : Move(form);

        var wider = System.Map(target, Move);
        var equations = parts.Items.Select((_, part) => new Comparison(Excess(part), Relation.Zero));
        var body = new AllOf(new([.. wider.Body.Conjuncts(), .. equations]));
        return new(wider with { Body = body }, Weight.Map(target.Arity, Named, budget));
    }

    /// <summary>The locals that the weight names, each once.</summary>
    public IEnumerable<int> LocalsOfWeight() => Weight.Forms.SelectMany(LocalsIn).Distinct();

    /// <summary>Sums that add up to this one, and that each need only the locals of one term.</summary>
    /// <example>(|a| + |b|)² gives |a|², 2·|a|·|b| and |b|².</example>
    public List<Summation> ByLocals(WorkBudget budget)
    {
        var space = System.Space;
        var split =
            Weight.SplitForms(column => space.VariableAt(column).Kind == VariableKind.Local ? column : -1, budget);
        Monomial LocalsOf(IntegerTerm term) => term.Monomial.Powers
            .SelectMany(power => LocalsIn(split.Forms[power.Variable]))
            .Aggregate(Monomial.One(space.Locals), (product, local) => product.Times(local));

        var basis = IntegerBasis.For(split.Denominator, budget);
        var groups = basis.CoordinatesOf(split.Numerator, split.Denominator).Terms.GroupBy(LocalsOf);
        return [.. groups.Select(terms => this with { Weight = basis.WeightOf(Weight.Arity, split.Forms, terms) })];
    }

    private IEnumerable<int> LocalsIn(AffineForm form) => System.Space.TermsOf(form)
        .Where(term => term.Variable.Kind == VariableKind.Local)
        .Select(term => term.Variable.Index);

    private AffineForm LocalPartOf(AffineForm form, Func<int, bool> isWanted)
    {
        var terms = System.Space.TermsOf(form)
            .Where(term => term.Variable.Kind == VariableKind.Local && isWanted(term.Variable.Index));
        return System.Space.FormOf(terms, BigInteger.Zero);
    }

    private AffineForm Moved(AffineForm form, Space target, Func<Variable, Variable> image, WorkBudget budget)
    {
        budget.Spend(CoefficientPrice * target.Arity);
        return System.Space.Move(form, target, image);
    }
}
