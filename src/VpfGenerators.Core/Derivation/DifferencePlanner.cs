using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Reductions;
using VpfGenerators.Systems;
using VpfGenerators.Weights;
using static VpfGenerators.Derivation.Thresholds;

namespace VpfGenerators.Derivation;

/// <summary>
/// The shortcut for many conjuncts x ≠ y. Free unknowns go by a <see cref="Colouring"/>, and interchangeable ones by a
/// <see cref="DistinctOrder"/>. "Some two are equal" is all solutions less those in which no two are.
/// </summary>
/// <example>23 different birthdays are free, and have 365 · 364 ⋯ 343 solutions.</example>
/// <param name="system">What to count.</param>
/// <param name="weight">What to add up over its solutions in place of 1, if anything.</param>
/// <param name="choice">A form to insist on.</param>
/// <param name="budget">Pays for everything.</param>
internal sealed class DifferencePlanner(ConstraintSystem system, Weight? weight, FormChoice choice, WorkBudget budget)
{
    private const long TermPrice = 1000, BytesPerSummand = 200;

    private readonly Planner _planner = new(budget, choice);
    private readonly Dictionary<int, Formula> _paletteSizes = [];

    /// <summary>Whether a system has enough such conjuncts, or their negation, for this to be worth a turn.</summary>
    public static bool Suits(ConstraintSystem system)
    {
        var conjuncts = system.Body.Conjuncts().ToList();
        return conjuncts.Count(conjunct => IsEdge(conjunct, system)) >= Differences.FewestEdges
            || conjuncts.Exists(conjunct => NegatesEdges(conjunct, system));
    }

    /// <summary>Null if no way applies, or if a part has infinitely many solutions.</summary>
    /// <param name="allowsWidth">Whether a colouring with so long a frontier is wanted.</param>
    public Formula? Derive(Func<int, bool> allowsWidth)
    {
        try
        {
            return ByComplement() ?? ByGraph(allowsWidth);
        }
        catch (UnboundedException)
        {
            return null;
        }
    }

    private static bool IsEdge(Predicate predicate, ConstraintSystem system) =>
        DifferenceGraph.EdgeOf(predicate, system.Space) is not null;

    private static bool NegatesEdges(Predicate conjunct, ConstraintSystem system) =>
        conjunct is AnyOf { Parts.Count: >= Differences.FewestEdges } any
        && any.Parts.All(part => part is Comparison && IsEdge(part.Negated(), system));

    private Formula? ByComplement()
    {
        var conjuncts = system.Body.Conjuncts().ToList();
        if (conjuncts.Find(conjunct => NegatesEdges(conjunct, system)) is not { } someEqual)
        {
            return null;
        }

        conjuncts.Remove(someEqual);
        var all = Measure(system with { Body = new AllOf(new(conjuncts)) });
        var noneEqual = Measure(system with { Body = new AllOf(new([.. conjuncts, someEqual.Negated()])) });
        return Total([new(BigInteger.One, [all]), new(BigInteger.MinusOne, [noneEqual])]);
    }

    private Formula? ByGraph(Func<int, bool> allowsWidth)
    {
        var graph = new DifferenceGraph(system, weight?.Forms ?? ValueList<AffineForm>.Empty, budget);
        var colouring = new Colouring(graph, budget);
        if (colouring.Width > 0 && allowsWidth(colouring.Width))
        {
            Summand SummandOf(ColouredRest rest) =>
                new(BigInteger.One, [ValueOf(rest.Terms, colouring.Palettes), Measure(rest.System)]);

            return Total(colouring.Run().ConvertAll(SummandOf));
        }

        return DistinctOrder.Of(graph, weight, budget) is var (ordered, multiple)
            ? Total([new(multiple, [Measure(ordered)])])
            : null;
    }

    private Formula Measure(ConstraintSystem part) =>
        weight is null ? _planner.Count(part) : new SumPlanner(budget, choice).Sum(new(part, weight));

    private Formula Total(List<Summand> summands) =>
        _planner.Combine(system.ParameterCount, summands, isNonnegative: weight is null);

    /// <summary>A polynomial in the sizes of the palettes. Its terms are gathered by the last that each has.</summary>
    private Formula ValueOf(List<(Monomial Monomial, BigInteger Coefficient)> terms, Palettes palettes)
    {
        budget.Spend(TermPrice * terms.Count);
        Formula ValueOfGroup(IGrouping<int, (Monomial Monomial, BigInteger Coefficient)> group) => group.Key < 0
            ? Piecewise.Constant(system.ParameterCount, group.Single().Coefficient)
            : ByHornersRule(group, group.Key, palettes);

        var groups = terms.Where(term => !term.Coefficient.IsZero).GroupBy(term => term.Monomial.LastVariable);
        return Sum([.. groups.Select(group => new Summand(BigInteger.One, [ValueOfGroup(group)]))]);
    }

    private Formula ByHornersRule(
        IEnumerable<(Monomial Monomial, BigInteger Coefficient)> terms, int palette, Palettes palettes)
    {
        if (!_paletteSizes.TryGetValue(palette, out var size))
        {
            size = _planner.Count(palettes.SystemOf(palette));
            _paletteSizes.Add(palette, size);
        }

        var byPower = terms.ToLookup(
            term => term.Monomial[palette],
            term => (term.Monomial.Split(other => other == palette).Others, term.Coefficient));
        Formula value = Piecewise.Zero(system.ParameterCount);
        for (var power = byPower.Max(group => group.Key); power >= 0; power--)
        {
            var coefficient = ValueOf([.. byPower[power]], palettes);
            value = Sum([new(BigInteger.One, [value, size]), new(BigInteger.One, [coefficient])]);
        }

        return value;
    }

    /// <summary>An expanded sum would keep its parts for their bounds, which nest as deep as the degree.</summary>
    private Formula Sum(List<Summand> summands)
    {
        budget.Keep(BytesPerSummand * summands.Count);
        var sum = _planner.Combine(system.ParameterCount, summands, isNonnegative: false);
        return sum is Piecewise expanded
            ? new Piecewise(expanded.Arity, expanded.Lattice, expanded.Chambers) { IsNonnegative = false }
            : sum;
    }
}
