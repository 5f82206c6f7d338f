using VpfGenerators.Formulas;
using VpfGenerators.Reductions;
using Terms = System.Collections.Generic.IEnumerable<(
    VpfGenerators.Formulas.Monomial Monomial, System.Numerics.BigInteger Coefficient)>;

namespace VpfGenerators.Derivation;

/// <summary>
/// Counts the unknowns that have only edges and a range of their own, by a <see cref="Colouring"/>. That gives a
/// polynomial in the sizes of their ranges, the palettes, for each system that is left of the other unknowns.
/// </summary>
/// <example>23 different birthdays have 365 · 364 ⋯ 343 solutions.</example>
internal sealed class ColouringWay : DifferenceWay
{
    /// <summary>A wider frontier may have millions of partitions.</summary>
    private const int WidestAmongFewColours = 11;

    private const long TermPrice = 1000, BytesPerSummand = 200;

    public override BigInteger? Estimate(SystemFacts facts)
    {
        var width = facts.Colouring.Width;
        if (width == 0)
        {
            return null;
        }

        return IsNarrow(width, facts) ? base.Estimate(facts) : AfterQuickSweep;
    }

    protected override List<Summand>? SummandsOf(SystemFacts facts, Planner planner)
    {
        var colouring = facts.Colouring;
        if (colouring.Width == 0)
        {
            return null;
        }

        var polynomials = new PalettePolynomials(colouring.Palettes, facts.System.ParameterCount, planner);
        Summand SummandOf(ColouredRest rest) =>
            new(BigInteger.One, [polynomials.ValueOf(rest.Terms), planner.Sum(rest.System, facts.Weight)]);

        return colouring.Run().ConvertAll(SummandOf);
    }

    /// <summary>
    /// Whether a colouring is likely to beat a sweep. The one has a case for each partition of the frontier, and the
    /// other a state for each of its colourings.
    /// </summary>
    private static bool IsNarrow(int width, SystemFacts facts)
    {
        if (facts.ShortUnknowns is not { AreAll: true } unknowns)
        {
            return true;
        }

        var colours = unknowns.Ranges.Select(range => range!.Value.Size).OrderBy(size => size).ToList();
        var usual = colours[colours.Count / 2];
        return usual >= width || (width <= WidestAmongFewColours && usual * usual >= 2 * width);
    }

    /// <summary>Turns polynomials in the sizes of the palettes into formulas in the arguments.</summary>
    private sealed class PalettePolynomials(Palettes palettes, int arity, Planner planner)
    {
        private readonly Dictionary<int, Formula> _sizes = [];

        /// <summary>The terms are gathered by the last palette that each has.</summary>
        public Formula ValueOf(Terms terms)
        {
            planner.Budget.Spend(TermPrice * terms.Count());
            var summands = new List<Summand>();
            var nonzero = terms.Where(term => !term.Coefficient.IsZero);
            foreach (var group in nonzero.GroupBy(term => term.Monomial.LastVariable))
            {
                var value = group.Key < 0
                    ? Piecewise.Constant(arity, group.Single().Coefficient)
                    : ByHornersRule(group, group.Key);
                summands.Add(new(BigInteger.One, [value]));
            }

            return Add(summands);
        }

        private Formula ByHornersRule(Terms terms, int palette)
        {
            if (!_sizes.TryGetValue(palette, out var size))
            {
                _sizes[palette] = size = planner.Count(palettes.SystemOf(palette));
            }

            var byPower = terms.ToLookup(
                term => term.Monomial[palette],
                term => (term.Monomial.Split(other => other == palette).Others, term.Coefficient));
            Formula value = Piecewise.Zero(arity);
            for (var power = byPower.Max(group => group.Key); power >= 0; power--)
            {
                var coefficient = ValueOf(byPower[power]);
                value = Add([new(BigInteger.One, [value, size]), new(BigInteger.One, [coefficient])]);
            }

            return value;
        }

        /// <summary>An expanded sum would keep its parts for their bounds, which nest as deep as the degree.</summary>
        private Formula Add(List<Summand> summands)
        {
            planner.Budget.Keep(BytesPerSummand * summands.Count);
            var sum = planner.Algebra.Add(arity, summands, isCount: false);
            return sum is Piecewise expanded
                ? new Piecewise(expanded.Arity, expanded.Lattice, expanded.Chambers) { IsNonnegative = false }
                : sum;
        }
    }
}
