using VpfGenerators.Arithmetic;
using VpfGenerators.Polyhedra;
using VpfGenerators.Systems;

namespace VpfGenerators.Reductions;

/// <summary>
/// Writes a system as a signed sum of conjunctions: [e ≠ 0] = 1 − [e = 0] and [a or b] = [a] + (1 − [a])·[b]. Empty
/// ones are dropped and equal ones merged on the way, so n different unknowns cost a term for each set partition. Every
/// local of the system must be a floor.
/// </summary>
/// <example>
/// x ≠ y ≠ z gives all points, less those with x = y, less those with y = z, plus those with x = y = z.
/// </example>
internal sealed class InclusionExclusion
{
    private const long TermPrice = 1000, LongRowOperations = 2;
    private const int BytesPerCoefficient = 16;

    /// <summary>With this many comparisons still to come, the cases are likely to grow a hundredfold.</summary>
    private const int HopelessComparisons = 20;

    /// <summary>What a form takes beside its coefficients, in their size.</summary>
    private const long FormOverhead = 8;

    private readonly ConstraintSystem _system;
    private readonly Space _space;
    private readonly WorkBudget _budget;

    /// <summary>For a conjunction that only added equations to another, the first of that line.</summary>
    private readonly Dictionary<Conjunction, Conjunction> _origins = [];

    /// <summary>What an origin becomes under some equations. Many orders of adding them agree.</summary>
    private readonly Dictionary<(Conjunction Origin, ValueList<AffineForm> Equations), Conjunction?> _flats = [];

    private int _largestSum, _comparisonsTaken;

    private InclusionExclusion(ConstraintSystem system, WorkBudget budget) =>
        (_system, _space, _budget) = (system, system.Space, budget);

    /// <summary>In every conjunction each floor has one value for each solution.</summary>
    public static List<SignedConjunction> Expand(ConstraintSystem system, WorkBudget budget)
    {
        var expansion = new InclusionExclusion(system, budget);
        var sum = expansion.Expand();
        return system.Locals.Count == 0 ? sum : sum.ConvertAll(expansion.PinUnusedFloors);
    }

    private static AffineForm Oriented(AffineForm equation) =>
        (equation.IsConstant || equation[equation.Leading].Sign > 0 ? equation : -equation).Primitive();

    private List<SignedConjunction> Expand()
    {
        var everything = new Conjunction(_space, ValueList<AffineForm>.Empty, ValueList<AffineForm>.Empty);
        var conjuncts = _system.Body.Conjuncts().ToList();
        if (conjuncts.TrueForAll(conjunct => conjunct.IsPlain))
        {
            return [new(BigInteger.One, And(everything, [.. conjuncts.Cast<Comparison>()]))];
        }

        _budget.Enter(
            () => $"inclusion and exclusion over 'or' and '!=' reached {_largestSum.Grouped()} cases",
            "Use fewer of them, or give their unknowns short constant ranges",
            isFarFromDone: () => _system.Body.Forms().Count() - _comparisonsTaken > HopelessComparisons);
        return Restrict([new(BigInteger.One, everything)], _system.Body);
    }

    /// <summary>The sum times the indicator of a predicate.</summary>
    private List<SignedConjunction> Restrict(List<SignedConjunction> sum, Predicate predicate) => predicate.Match(
        comparison => comparison.IsPlain ? RestrictToAll(sum, comparison) : Exclude(sum, comparison.Negated()),
        all => RestrictToAll(sum, all),
        any => any.IsCountedByFailure ? Exclude(sum, any.Negated()) : RestrictToAny(sum, any));

    private List<SignedConjunction> Exclude(List<SignedConjunction> sum, Predicate failure) =>
        Add(sum, BigInteger.MinusOne, Restrict(sum, failure));

    /// <summary>Each alternative counts only where no earlier one holds.</summary>
    private List<SignedConjunction> RestrictToAny(List<SignedConjunction> sum, AnyOf any)
    {
        List<SignedConjunction> union = [], rest = sum;
        foreach (var part in any.Parts)
        {
            var found = Restrict(rest, part);
            union = Add(union, BigInteger.One, found);
            if (!any.IsDisjoint)
            {
                rest = Add(rest, BigInteger.MinusOne, found);
            }
        }

        return union;
    }

    /// <summary>The equations and inequalities go first, since they only ever remove terms.</summary>
    private List<SignedConjunction> RestrictToAll(List<SignedConjunction> sum, Predicate all)
    {
        var conjuncts = all.Conjuncts().ToList();
        var plain = conjuncts.Where(part => part.IsPlain).Cast<Comparison>().ToList();
        _comparisonsTaken += plain.Count;
        var isHyperplane =
            plain is [{ Relation: Relation.Zero, Form: var form }] && !_space.Involves(form, VariableKind.Local);
        var restricted = new List<SignedConjunction>();
        foreach (var term in sum)
        {
            var result =
                isHyperplane ? OnHyperplane(term.Conjunction, plain[0]) : Canonical(And(term.Conjunction, plain));
            if (result is { } conjunction)
            {
                restricted.Add(term with { Conjunction = conjunction });
            }
        }

        var merged = Add([], BigInteger.One, restricted);
        return conjuncts.Where(part => !part.IsPlain).Aggregate(merged, Restrict);
    }

    /// <summary>The canonical form of a canonical conjunction with one more equation, which names no floor.</summary>
    private Conjunction? OnHyperplane(Conjunction conjunction, Comparison equation)
    {
        _budget.Spend(TermPrice + (WorkBudget.BigStep * _space.Arity * conjunction.Equations.Count));
        var added = Oriented(Eliminate(equation.Form, conjunction.Equations));
        if (added.IsConstant)
        {
            return added.Constant.IsZero ? conjunction : null;
        }

        var equations = conjunction.Equations.Select(other => Eliminate(other, [added])).Append(added);
        var origin = _origins.TryGetValue(conjunction, out var first) ? first : conjunction;
        var key = (origin, Equations: new ValueList<AffineForm>(equations.OrderByDescending(form => form)));
        if (!_flats.TryGetValue(key, out var flat))
        {
            flat = Canonical(conjunction with { Equations = key.Equations });
            _flats.Add(key, flat);
            if (flat is not null)
            {
                _origins[flat] = origin;
            }
        }

        return flat;
    }

    /// <summary>a + factor · b, with equal conjunctions merged.</summary>
    private List<SignedConjunction> Add(List<SignedConjunction> a, BigInteger factor, List<SignedConjunction> b)
    {
        _budget.Spend(TermPrice * (a.Count + b.Count));
        _largestSum = Math.Max(_largestSum, a.Count);
        return
        [
            .. from term in a.Concat(b.Select(term => term with { Coefficient = factor * term.Coefficient }))
               group term.Coefficient by term.Conjunction into equal
               let coefficient = equal.Aggregate(BigInteger.Add)
               where !coefficient.IsZero
               select new SignedConjunction(coefficient, equal.Key),
        ];
    }

    /// <summary>Adds comparisons, and 0 ≤ e − mk ≤ m − 1 for each floor k = ⌊e/m⌋ that they depend on.</summary>
    private Conjunction And(Conjunction conjunction, List<Comparison> comparisons)
    {
        var forms = comparisons.ConvertAll(comparison => comparison.Form);
        var byKind = comparisons.ToLookup(comparison => comparison.Relation, comparison => comparison.Form);
        var inequalities = byKind[Relation.NonNegative].ToList();
        for (var local = _space.Locals - 1; local >= 0; local--)
        {
            var column = _space.ColumnOf(Variable.Local(local));
            if (forms.Exists(form => !form[column].IsZero))
            {
                inequalities.AddRange(_system.DefinitionOfFloor(local));
                forms.AddRange(_system.Locals[local].Forms());
            }
        }

        return conjunction with
        {
            Equations = new(conjunction.Equations.Concat(byKind[Relation.Zero])),
            Inequalities = new(conjunction.Inequalities.Concat(inequalities)),
        };
    }

    /// <summary>
    /// The equations in reduced echelon form and the inequalities reduced by them; null if it is empty.
    /// </summary>
    private Conjunction? Canonical(Conjunction conjunction)
    {
        var size = (conjunction.Equations.Count + conjunction.Inequalities.Count) * (_space.Arity + FormOverhead);
        _budget.Keep(BytesPerCoefficient * size);
        _budget.Spend(WorkBudget.BigStep * size * conjunction.Equations.Count);
        if (Echelon(conjunction.Equations) is not { } equations)
        {
            return null;
        }

        var inequalities = Conjunction.Strongest(conjunction.Inequalities.Select(form => Eliminate(form, equations)));
        if (inequalities is null || !Simplex.Solve(inequalities, _space.Arity, _budget).IsFeasible)
        {
            return null;
        }

        return conjunction with
        {
            Equations = new(equations.OrderByDescending(form => form)),
            Inequalities = new(inequalities.OrderByDescending(form => form)),
        };
    }

    /// <summary>The reduced echelon form, or null if the equations contradict each other.</summary>
    private List<AffineForm>? Echelon(ValueList<AffineForm> given)
    {
        var equations = new List<AffineForm>();
        foreach (var form in given)
        {
            var equation = Oriented(Eliminate(form, equations));
            if (!equation.IsConstant)
            {
                equations = [.. equations.Select(other => Eliminate(other, [equation])), equation];
            }
            else if (!equation.Constant.IsZero)
            {
                return null;
            }
        }

        return equations;
    }

    /// <summary>A positive multiple of the form, with the equations' leading variables eliminated.</summary>
    /// <param name="form">Any form.</param>
    /// <param name="equations">In reduced echelon form, with positive leading coefficients.</param>
    private AffineForm Eliminate(AffineForm form, IEnumerable<AffineForm> equations)
    {
        var entries = form.Entries;
        foreach (var equation in equations)
        {
            var (pivot, entry) = (equation[equation.Leading], entries[equation.Leading]);
            if (!entry.IsZero)
            {
                _budget.Spend(PriceOfLength(entries, BigInteger.Max(pivot, BigInteger.Abs(entry))));
                var common = Integers.Gcd(pivot, entry);
                entries = Vectors.Combine(pivot / common, entries, -entry / common, equation.Entries);
            }
        }

        return entries == form.Entries ? form : new(Vectors.Primitive(entries));
    }

    /// <summary>What a row of long numbers takes beyond the flat price: two products and a gcd for each.</summary>
    private static long PriceOfLength(BigInteger[] row, BigInteger sample) =>
        LongRowOperations * (WorkBudget.PriceOf(sample) - WorkBudget.BigStep) * row.Length;

    /// <summary>A floor that a case never mentions is set to 0 there, so that it has one value.</summary>
    private SignedConjunction PinUnusedFloors(SignedConjunction term)
    {
        var conjunction = term.Conjunction;
        var forms = conjunction.Equations.Concat(conjunction.Inequalities).ToList();
        var unused = _space.All(VariableKind.Local)
            .Where(floor => forms.TrueForAll(form => _space.Coefficient(form, floor).IsZero));
        var equations = conjunction.Equations.Concat(unused.Select(_space.FormOf));
        return term with { Conjunction = conjunction with { Equations = new(equations) } };
    }
}

internal sealed record SignedConjunction(BigInteger Coefficient, Conjunction Conjunction);
