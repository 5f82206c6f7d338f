using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.SmallRanges;

/// <summary>
/// Chooses the order in which a sweep takes the short unknowns, and estimates its steps. A constraint is open while
/// some of its variables have values and others do not, and the states differ by the partial sums of the open
/// constraints. So the product of the numbers of those sums should stay small. All products are held as logarithms.
/// </summary>
/// <example>
/// A 6×6 table with margins 3 goes row by row: six columns and one row are open, with four sums each.
/// </example>
internal sealed class SweepOrder
{
    /// <summary>Logarithms are integers in sixteenths of a bit, so that every machine chooses alike.</summary>
    private const int FractionBits = 4;

    private const long LargestSpread = 1L << 40;
    private const int UsePrice = 20;

    /// <summary>What it takes to enter a state into a table or a system.</summary>
    private const int StepsPerLastState = 5;

    private readonly IReadOnlyList<long> _sizes;
    private readonly List<Constraint> _constraints = [];

    /// <summary>For each unknown, the constraints that hold it and how far it moves them.</summary>
    private readonly List<(Constraint Constraint, long Spread)>[] _uses;

    private readonly List<int> _shortUnknowns;
    private readonly WorkBudget _budget;

    /// <param name="system">What will be swept.</param>
    /// <param name="sizes">For each unknown the number of values that must be told apart, or 0 if it is long.</param>
    /// <param name="budget">Pays for the search.</param>
    public SweepOrder(ConstraintSystem system, IReadOnlyList<long> sizes, WorkBudget budget)
    {
        (_sizes, _budget) = (sizes, budget);
        _uses = [.. sizes.Select(_ => new List<(Constraint, long)>())];
        _shortUnknowns = [.. Enumerable.Range(0, sizes.Count).Where(unknown => sizes[unknown] > 0)];

        var locals = new List<Dictionary<Variable, long>>();
        foreach (var local in system.Locals)
        {
            locals.Add(Weights(local.Forms(), system.Space, locals));
        }

        foreach (var conjunct in system.Body.Conjuncts())
        {
            Add(Weights(conjunct.Forms(), system.Space, locals), conjunct is Comparison { Relation: Relation.Zero });
        }
    }

    /// <summary>The best of the order of the text and two others, with about how many steps it takes.</summary>
    public (List<int> Order, BigInteger Steps) Choose()
    {
        List<int>[] orders = [_shortUnknowns, Greedy(), EquationByEquation()];
        var estimates = orders.Select(order => (Order: order, Steps: StepsOf(order)));
        return estimates.OrderBy(estimate => estimate.Steps).First();
    }

    /// <summary>
    /// The states are no more than the open sums allow, no more than the values of the unknowns in those sums, and no
    /// more than the prefixes that meet the closed equations.
    /// </summary>
    public BigInteger StepsOf(IReadOnlyList<int> order)
    {
        Reset();
        var steps = BigInteger.Zero;
        var remembered = new List<int>();
        long sumsLog = 0, prefixesLog = 0;
        BigInteger StateCount()
        {
            _budget.Spend((long)UsePrice * remembered.Count);
            remembered.RemoveAll(earlier => _uses[earlier].TrueForAll(use => use.Constraint.IsClosed));
            var valuesLog = remembered.Sum(earlier => Log(_sizes[earlier]));
            return Exp(Math.Min(sumsLog, Math.Min(valuesLog, prefixesLog)));
        }

        foreach (var unknown in order)
        {
            steps += StateCount() * _sizes[unknown];
            sumsLog += Growth(unknown);
            Assign(unknown);
            remembered.Add(unknown);
            var isDetermined = _uses[unknown].Exists(use => use.Constraint is { IsEquation: true, IsClosed: true });
            prefixesLog += isDetermined ? 0 : Log(_sizes[unknown]);
        }

        return steps + (StateCount() * StepsPerLastState);
    }

    private static long Log(long value)
    {
        var whole = 0;
        while (value >> (whole + 1) != 0)
        {
            whole++;
        }

        var fraction = ((value << FractionBits) >> whole) - (1 << FractionBits);
        return ((long)whole << FractionBits) + fraction;
    }

    private static BigInteger Exp(long log)
    {
        const int MostBits = 100;
        var mantissa = (1 << FractionBits) + (log % (1 << FractionBits));
        return (new BigInteger(mantissa) << (int)Math.Min(log >> FractionBits, MostBits)) >> FractionBits;
    }

    private static long Capped(BigInteger value) => (long)BigInteger.Min(value, LargestSpread);

    /// <summary>
    /// For each unknown and argument, the most that a step in it moves any of the forms, also through locals.
    /// </summary>
    private Dictionary<Variable, long> Weights(
        IEnumerable<AffineForm> forms, Space space, List<Dictionary<Variable, long>> locals)
    {
        var weights = new Dictionary<Variable, long>();
        foreach (var (variable, coefficient) in forms.SelectMany(space.TermsOf))
        {
            var inner = variable.Kind == VariableKind.Local ? locals[variable.Index] : new() { [variable] = 1 };
            _budget.Spend((long)UsePrice * inner.Count);
            foreach (var pair in inner)
            {
                weights.TryGetValue(pair.Key, out var known);
                weights[pair.Key] = Math.Max(known, Capped(BigInteger.Abs(coefficient) * pair.Value));
            }
        }

        return weights;
    }

    private void Add(Dictionary<Variable, long> weights, bool isEquation)
    {
        bool IsShort(Variable variable) => variable.Kind == VariableKind.Unknown && _sizes[variable.Index] > 0;
        var constraint = new Constraint { NeverCloses = !weights.Keys.All(IsShort), IsEquation = isEquation };
        _constraints.Add(constraint);
        foreach (var pair in weights.Where(pair => IsShort(pair.Key)))
        {
            var spread = Capped((BigInteger)pair.Value * (_sizes[pair.Key.Index] - 1));
            _uses[pair.Key.Index].Add((constraint, spread));
            constraint.WholeSpread += spread;
            constraint.Unknowns.Add(pair.Key.Index);
        }
    }

    private List<int> Greedy()
    {
        Reset();
        var order = new List<int>();
        var left = new List<int>(_shortUnknowns);
        while (left.Count > 0)
        {
            _budget.Spend(UsePrice * left.Sum(unknown => 1L + _uses[unknown].Count));
            int OpenUses(int unknown) => _uses[unknown].Count(use => use.Constraint.AssignedSpread > 0);
            var next = left.OrderBy(Growth).ThenByDescending(OpenUses).First();
            left.Remove(next);
            order.Add(next);
            Assign(next);
        }

        return order;
    }

    /// <summary>Closes next the equation with the fewest values left to try, as one solves a cryptarithm.</summary>
    private List<int> EquationByEquation()
    {
        var order = new List<int>();
        var taken = new HashSet<int>();
        var equations = _constraints.FindAll(constraint => constraint is { IsEquation: true, NeverCloses: false });
        while (equations.Count > 0)
        {
            _budget.Spend(UsePrice * equations.Sum(equation => 1L + equation.Unknowns.Count));
            long ValuesLog(Constraint equation) =>
                equation.Unknowns.Sum(unknown => taken.Contains(unknown) ? 0 : Log(_sizes[unknown]));
            var next = equations.OrderBy(ValuesLog).First();
            equations.Remove(next);
            order.AddRange(next.Unknowns.OrderBy(unknown => _sizes[unknown]).Where(taken.Add));
        }

        return [.. order, .. _shortUnknowns.Except(taken)];
    }

    /// <summary>By how much assigning an unknown would change the logarithm of the number of open sums.</summary>
    private long Growth(int unknown) => _uses[unknown].Sum(use =>
        use.Constraint.SumsLog(use.Constraint.AssignedSpread + use.Spread)
        - use.Constraint.SumsLog(use.Constraint.AssignedSpread));

    private void Assign(int unknown) => _uses[unknown].ForEach(use => use.Constraint.AssignedSpread += use.Spread);

    private void Reset() => _constraints.ForEach(constraint => constraint.AssignedSpread = 0);

    private sealed class Constraint
    {
        /// <summary>Set if it holds an argument or a long unknown.</summary>
        public bool NeverCloses { get; init; }

        public bool IsEquation { get; init; }

        /// <summary>The short ones.</summary>
        public List<int> Unknowns { get; } = [];

        /// <summary>How far all its short unknowns move it, and how far those do that have values.</summary>
        public long WholeSpread { get; set; }

        public long AssignedSpread { get; set; }

        public bool IsClosed => !NeverCloses && AssignedSpread == WholeSpread;

        /// <summary>Partial sums that the remaining unknowns cannot make up for are not told apart.</summary>
        public long SumsLog(long assigned) =>
            Log(1 + (NeverCloses ? assigned : Math.Min(assigned, WholeSpread - assigned)));
    }
}
