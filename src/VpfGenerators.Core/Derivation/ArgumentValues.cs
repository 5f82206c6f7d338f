using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Systems;
using VpfGenerators.Weights;

namespace VpfGenerators.Derivation;

/// <summary>
/// The values in a system that depend on its arguments alone, as formulas. They are the inputs of a procedure. A form
/// here is in the system's space, and may hold the locals that no unknown goes into.
/// </summary>
/// <example>3·total ≥ n and total ≥ 2 make the least total max(⌈n/3⌉, 2).</example>
internal sealed class ArgumentValues
{
    private readonly ConstraintSystem _system;
    private readonly Planner _planner;

    /// <summary>For each column, whether the arguments determine it.</summary>
    private readonly bool[] _isKnown;

    private readonly Dictionary<ValueList<Threshold>, Formula> _formulas = [];

    public ArgumentValues(ConstraintSystem system, Planner planner)
    {
        (_system, _planner, _isKnown) = (system, planner, KnownColumns(system));
    }

    private Space Space => _system.Space;

    /// <summary>For each column of a system, whether it is an argument or a local that no unknown goes into.</summary>
    public static bool[] KnownColumns(ConstraintSystem system)
    {
        var space = system.Space;
        bool[] isKnown = [.. space.Variables.Select(variable => variable.Kind == VariableKind.Argument), true];
        foreach (var local in space.All(VariableKind.Local))
        {
            var columns = system.Locals[local.Index].Forms().SelectMany(form => form.Support);
            isKnown[space.ColumnOf(local)] = columns.All(column => isKnown[column]);
        }

        return isKnown;
    }

    /// <summary>A form in the arguments as a formula.</summary>
    public static Piecewise FormulaOf(AffineForm form, WorkBudget budget) =>
        WeightOf(form, budget).ToFormula(budget);

    /// <summary>The weight that is one form.</summary>
    public static Weight WeightOf(AffineForm form, WorkBudget budget) =>
        Weight.Of(form.Arity, [form], IntegerPolynomial.Linear(1, 0, 1, 0), BigInteger.One, budget);

    /// <summary>The terms of a form that the arguments determine, with its constant.</summary>
    public AffineForm KnownPartOf(AffineForm form) =>
        new([.. form.Entries.Select((entry, column) => _isKnown[column] ? entry : 0)]);

    /// <summary>The form in the arguments alone, or null if it holds a local.</summary>
    public AffineForm? Plain(AffineForm form) => form.Involves(0, Space.Sought) ? null : form.Drop(Space.Sought);

    public Formula Of(AffineForm form) => Lowest([new(form, BigInteger.One)]);

    /// <summary>
    /// The least and the greatest x that pass some conditions, with what ensures that they are in order.
    /// </summary>
    /// <param name="conditions">Each says that factor · x + form ≥ 0, for a factor that is not 0.</param>
    public SolvedInterval Solve(IEnumerable<(BigInteger Factor, AffineForm Form)> conditions)
    {
        // Both lists hold floors: x ≤ ⌊form / −factor⌋, or −x ≤ ⌊form / factor⌋.
        var sides = conditions.Distinct().ToLookup(
            condition => condition.Factor.Sign < 0,
            condition => Threshold.Of(condition.Form, BigInteger.Abs(condition.Factor)));
        var (uppers, lowers) = (Strongest(sides[true]), Strongest(sides[false]).ConvertAll(bound => bound.Negated()));
        if (uppers is [var only] && lowers is [var same] && only == same)
        {
            var value = Lowest(uppers);
            return new(value, value, []);
        }

        var least = lowers.Count == 0 ? null : Highest(lowers);
        var most = uppers.Count == 0 ? null : Lowest(uppers);
        var gaps = from upper in uppers from lower in lowers select upper.Form - lower.Form;
        if (least is null || most is null
            || uppers.Concat(lowers).All(bound => bound.Divisor.IsOne && Plain(bound.Form) is not null))
        {
            return new(least, most, [.. gaps.Select(gap => Plain(gap)!)]);
        }

        // An end that no wall can keep in order is moved to where it leaves the interval just empty.
        return new(least, Extreme(uppers, lowers), []);
    }

    /// <summary>Of bounds that differ only in their constants, the lowest.</summary>
    private static List<Threshold> Strongest(IEnumerable<Threshold> uppers) =>
    [
        .. uppers
            .GroupBy(upper => upper with { Form = upper.Form.WithConstant(0) })
            .Select(alike => alike.OrderBy(upper => upper.Form.Constant).First()),
    ];

    private Formula Highest(List<Threshold> values) => Extreme([], values, offset: 0);

    private Formula Lowest(List<Threshold> values) => Extreme(values, []);

    /// <summary>max(min(lowestOf), highestOf + offset), where either list may be empty.</summary>
    private Formula Extreme(List<Threshold> lowestOf, List<Threshold> highestOf, int offset = -1)
    {
        var key = new ValueList<Threshold>([.. lowestOf, new(AffineForm.Of(0, offset), 0), .. highestOf]);
        if (!_formulas.TryGetValue(key, out var formula))
        {
            List<Threshold> all = [.. lowestOf, .. highestOf];
            _formulas[key] = formula = all is [{ Divisor.IsOne: true } only] && Plain(only.Form) is { } plain
                ? FormulaOf(plain, _planner.Budget)
                : Derive(lowestOf, highestOf, offset);
        }

        return formula;
    }

    /// <summary>A value is the sum of itself over the one solution of a system without unknowns.</summary>
    private Formula Derive(List<Threshold> lowestOf, List<Threshold> highestOf, int offset)
    {
        var room = lowestOf.Count + highestOf.Count + 2;
        var target = new Space(0, Space.Locals + room, Space.Arguments);
        AffineForm Move(AffineForm form) => Space.Move(KnownPartOf(form), target, variable => variable);

        var locals = _system.Locals.Select(local => local.Map(Move)).ToList();
        AffineForm Define(Local local)
        {
            locals.Add(local);
            return target.FormOf(Variable.Local(locals.Count - 1));
        }

        AffineForm Floor(Threshold value) =>
            value.Divisor.IsOne ? Move(value.Form) : Define(new Quotient(Move(value.Form), value.Divisor));
        AffineForm Max(List<AffineForm> forms) => forms is [var only] ? only : Define(new HighestFunction(1).Of(forms));

        var candidates = highestOf.ConvertAll(value => Floor(value) + offset);
        if (lowestOf.Count > 0)
        {
            candidates.Add(-Max(lowestOf.ConvertAll(value => -Floor(value))));
        }

        var result = Max(candidates);
        var unused = Enumerable.Repeat(new Quotient(AffineForm.Of(target.Arity, 0), 1), target.Locals - locals.Count);
        var system = new ConstraintSystem(0, new([.. locals, .. unused]), Space.Arguments, new AllOf(new([])));
        return _planner.Tidy(_planner.Sum(system, WeightOf(result, _planner.Budget)));
    }

    /// <summary>⌊form / divisor⌋.</summary>
    private sealed record Threshold(AffineForm Form, BigInteger Divisor)
    {
        public static Threshold Of(AffineForm form, BigInteger divisor)
        {
            var common = Integers.Gcd(Vectors.Content(form.Entries, form.Arity), divisor);
            return new(form.FloorDividedBy(common), divisor / common);
        }

        /// <summary>−⌊f / d⌋ = ⌊(d − 1 − f) / d⌋.</summary>
        public Threshold Negated() => this with { Form = -Form + (Divisor - 1) };
    }
}

/// <summary>
/// The ends of an interval, which is empty where a wall is negative. Elsewhere it ends at most 1 too early.
/// </summary>
/// <param name="Least">Null if there is none.</param>
/// <param name="Most">The same. For a single value it is the same object.</param>
/// <param name="Walls">In the arguments.</param>
internal sealed record SolvedInterval(Formula? Least, Formula? Most, IReadOnlyList<AffineForm> Walls);
