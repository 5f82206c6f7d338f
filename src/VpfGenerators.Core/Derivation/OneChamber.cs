using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Polyhedra;
using VpfGenerators.Systems;

namespace VpfGenerators.Derivation;

/// <summary>
/// Finds the chamber at one point, and no other. The planner takes the system apart but leaves each normal form as a
/// <see cref="LazyFormula"/>. That needs one elimination, at the arguments that the point passes down to it. On the way
/// back up the quasi-polynomials are added and multiplied, and their regions are intersected.
/// </summary>
/// <example>
/// Two dice have g(n − 2) − 2g(n − 8) + g(n − 14) rolls, with g(u) = u + 1 for u ≥ 0. At n = 9 that is n − 1 for n ≥ 2,
/// less 2(n − 7) for n ≥ 8, plus 0 for n ≤ 13. So it is 13 − n for 8 ≤ n ≤ 13.
/// </example>
internal sealed class OneChamber
{
    /// <summary>For each entry of a form that is evaluated at a point, or passed on.</summary>
    private const long EntryPrice = 40;

    /// <summary>
    /// What the whole formula may spend at first, and again when the one chamber has spent the third.
    /// </summary>
    private const long FirstAllowance = 100_000_000, SecondAllowance = 1_000_000_000, SecondTurn = 2_000_000_000;

    private readonly WorkBudget _budget;

    /// <summary>The chambers found so far. Many shifts of a count fall into few of them.</summary>
    private readonly Dictionary<LazyFormula, List<LocalFormula>> _found = [];

    private OneChamber(WorkBudget budget) => _budget = budget;

    /// <param name="derive">Gives the formula by a strategy.</param>
    /// <param name="point">The arguments.</param>
    /// <param name="strategy">
    /// The whole formula by this strategy is used where it comes quickly, since its chambers are joined and trimmed. It
    /// gets a second turn later, as its other ways may reach a system that no elimination does.
    /// </param>
    /// <param name="budget">What <paramref name="derive"/> charges.</param>
    public static LocalFormula Derive(
        Func<Strategy, Formula> derive, BigInteger[] point, Strategy strategy, WorkBudget budget)
    {
        LocalFormula? FromWhole(long allowance) => budget.Attempt(
            allowance,
            () => derive(strategy) is { NeedsBigIntegers: false } whole ? Of(whole, point, budget) : null);

        var lazily = strategy with { Goal = Goal.OneChamber };
        LocalFormula FromParts() => Of(derive(lazily), point, budget);

        var secondTurn = new OnePause<LocalFormula>(SecondTurn, () => FromWhole(SecondAllowance));
        return FromWhole(FirstAllowance) ?? budget.RunInSlices(FromParts, secondTurn)!;
    }

    private static LocalFormula Of(Formula formula, BigInteger[] point, WorkBudget budget)
    {
        var (count, inequalities, lattice) = new OneChamber(budget).Around(formula, point);
        if (formula.Expanded is null || count.IsZero)
        {
            inequalities = Simplex.Irredundant(Conjunction.Strongest(inequalities)!, formula.Arity, budget);
        }

        return new(count, inequalities, [.. lattice.Where(condition => !condition.IsTrivial).Distinct()]);
    }

    /// <summary>The value 0, if the point fails one of some conditions, with a region that fails it too.</summary>
    private static LocalFormula? Outside(
        IEnumerable<Congruence> lattice, IEnumerable<AffineForm> inequalities, BigInteger[] point)
    {
        if (FirstFailing(inequalities, point) is { } wall)
        {
            return LocalFormula.Zero(wall.Complement());
        }

        if (lattice.FirstOrDefault(condition => !condition.Holds(point)) is not var (form, modulus))
        {
            return null;
        }

        var value = form.Evaluate(point);
        return modulus.IsZero
            ? LocalFormula.Zero((value.Sign * form) - 1)
            : LocalFormula.Zero().Within([], [Congruence.Reduced(form - value, modulus)]);
    }

    private static AffineForm? FirstFailing(IEnumerable<AffineForm> inequalities, BigInteger[] point) =>
        inequalities.FirstOrDefault(form => form.Evaluate(point).Sign < 0);

    private LocalFormula Around(Formula formula, BigInteger[] point) => formula is LazyFormula lazy
        ? Solve(lazy, point)
        : formula.Match(
            piecewise => InChambers(piecewise, point),
            sum => InShifts(sum, point),
            combination => Add([.. combination.Summands.Select(summand => InProduct(summand, point))]),
            terms => throw new ArgumentException("Terms no longer know their bases.", nameof(formula)),
            table => InTable(table, point),
            floored => InFloors(floored, point),
            binomial => throw new ArgumentException("A binomial is too long for a chamber.", nameof(formula)),
            procedure => throw new ArgumentException("A procedure has no chambers.", nameof(formula)));

    private LocalFormula Solve(LazyFormula lazy, BigInteger[] point)
    {
        if (!_found.TryGetValue(lazy, out var chambers))
        {
            _found[lazy] = chambers = [];
        }

        _budget.Spend(EntryPrice * point.Length * chambers.Sum(known => (long)known.Inequalities.Count));
        var chamber = chambers.Find(known => known.Contains(point));
        if (chamber is null)
        {
            chamber = WithoutRealSolution(lazy.System, point)
                ?? TermForms.SolveAt(lazy.System, lazy.Weight, point, _budget);
            chambers.Add(chamber);
        }

        return chamber;
    }

    /// <summary>By Farkas' lemma, some sum of the slacks then has no unknown and is negative at the point.</summary>
    private LocalFormula? WithoutRealSolution(NormalForm system, BigInteger[] point)
    {
        AffineForm AtPoint(AffineForm slack) =>
            new(Vectors.Concat(system.Normal(slack), system.Offset(slack).Evaluate(point)));

        if (Simplex.Solve([.. system.Slacks.Select(AtPoint)], system.Dimension, _budget).Weights is not { } weights)
        {
            return null;
        }

        var sum = AffineForm.Of(system.Arity, BigInteger.Zero);
        for (var k = 0; k < system.Slacks.Count; k++)
        {
            sum = sum.Plus(weights[k], system.Offset(system.Slacks[k]));
        }

        return LocalFormula.Zero(sum.Complement().Tighten());
    }

    private LocalFormula InChambers(Piecewise formula, BigInteger[] point)
    {
        if (Outside(formula.Lattice, [], point) is { } zero)
        {
            return zero;
        }

        var beyondAll = new List<AffineForm>();
        foreach (var chamber in formula.Chambers)
        {
            _budget.Spend(EntryPrice * point.Length * chamber.Cell.Count);
            if (FirstFailing(chamber.Cell, point) is not { } wall)
            {
                return new(chamber.QuasiPolynomial, chamber.Inequalities, formula.Lattice);
            }

            beyondAll.Add(wall.Complement());
        }

        return LocalFormula.Zero([.. beyondAll.Distinct()]);
    }

    private LocalFormula InShifts(ShiftedSum sum, BigInteger[] point)
    {
        if (Outside(sum.Lattice, sum.Domain, point) is { } zero)
        {
            return zero;
        }

        var shifts = sum.Shifts.Select(shift => InShift(sum.Inner, shift, sum.Divisor, point));
        return Add([.. shifts]).Within(sum.Domain, sum.Lattice);
    }

    /// <summary>It is right where the divisor divides the arguments of the shift, as it must at the point.</summary>
    private LocalFormula InShift(Formula inner, Shift shift, BigInteger divisor, BigInteger[] point)
    {
        BigInteger[] shifted = [.. shift.Arguments.Select(argument => argument.Evaluate(point) / divisor)];
        var (count, inequalities, lattice) = Around(inner, shifted);
        _budget.Spend(EntryPrice * (1L + inequalities.Count) * (1 + shifted.Length) * (1 + point.Length));
        var substitution = new Substitution(shift.Arguments, point.Length, divisor, _budget);
        return new(
            substitution.Apply(count).Times(shift.Coefficient),
            [.. inequalities.Select(substitution.Inequality)],
            [.. lattice.Select(substitution.Apply)]);
    }

    private LocalFormula InProduct(Summand summand, BigInteger[] point)
    {
        var product = new LocalFormula(QuasiPolynomial.One(point.Length).Times(summand.Coefficient), [], []);
        foreach (var factor in summand.Factors.Select(factor => Around(factor, point)))
        {
            if (factor.Count.IsZero)
            {
                return factor;
            }

            product = product.Within(factor.Inequalities, factor.Lattice) with
            {
                Count = product.Count.Times(factor.Count, _budget),
            };
        }

        return product;
    }

    private LocalFormula Add(List<LocalFormula> summands) => new(
        summands.Aggregate(new QuasiPolynomial([]), (sum, summand) => sum.Plus(summand.Count, _budget)),
        Conjunction.Strongest(summands.SelectMany(summand => summand.Inequalities))!,
        [.. summands.SelectMany(summand => summand.Lattice).Distinct()]);

    private static LocalFormula InTable(Table table, BigInteger[] point)
    {
        if (Outside([], table.Walls, point) is { } zero)
        {
            return zero;
        }

        var walls = new List<AffineForm>();
        foreach (var axis in table.Axes)
        {
            var row = axis.RowAt(point)!.Value;
            walls.AddRange(axis.Walls(row, row));
        }

        return new(QuasiPolynomial.One(point.Length).Times(table.Evaluate(point)), walls, []);
    }

    /// <summary>
    /// ⌊e/d⌋ is the form (e − r)/d wherever d and the remainder r stay what they are at the point, and a product is a
    /// form while its second factor does. All values and arguments are written over the product of the divisors.
    /// </summary>
    private LocalFormula InFloors(Floored floored, BigInteger[] point)
    {
        var (arity, common) = (floored.Arity, BigInteger.One);
        var unset = floored.Values.Select(_ => AffineForm.Of(arity, BigInteger.Zero));
        List<AffineForm> numerators = [.. unset, .. AffineForm.Variables(arity)];
        var conditions = new List<Congruence>();
        for (var i = 0; i < floored.Values.Count; i++)
        {
            var value = floored.Values[i];
            var left = value.Left.Substitute(numerators, arity, common);
            var right = value.Right.Substitute(numerators, arity, common);
            var number = right.Evaluate(point) / common;
            if (value.Kind == ComputedKind.Floor && number.Sign <= 0)
            {
                return LocalFormula.Zero((-right).Tighten()).Within([], conditions);
            }

            conditions.AddRange(right.IsConstant ? [] : [Congruence.Reduced(right - (number * common), 0)]);
            if (value.Kind == ComputedKind.Floor)
            {
                common *= number;
                numerators = numerators.ConvertAll(numerator => number * numerator);
                numerators[i] = left - Integers.Mod(left.Evaluate(point), common);
                conditions.Add(Congruence.Reduced(numerators[i], common));
            }
            else
            {
                var isProduct = value.Kind == ComputedKind.Product;
                numerators[i] = isProduct ? number * left : left.Plus(-number, numerators[i - 1]);
            }
        }

        return InShift(floored.Inner, new(BigInteger.One, numerators), common, point).Within([], conditions);
    }
}
