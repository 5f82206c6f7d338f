using VpfGenerators.Formulas;
using VpfGenerators.Reductions;
using Term = (VpfGenerators.Formulas.Monomial Monomial, System.Numerics.BigInteger Coefficient);

namespace VpfGenerators.Derivation;

/// <summary>
/// Turns polynomials in the sizes of a colouring's palettes into formulas in the arguments, by Horner's rule. Each step
/// of that may nest a formula in the next, so the steps in a row are kept few.
/// </summary>
internal sealed class PalettePolynomials(Palettes palettes, int arity, Planner planner)
{
    private const long TermPrice = 1000, BytesPerSummand = 200;
    private const int MostSteps = 16;

    private readonly Dictionary<int, Formula> _sizes = [];

    /// <summary>The terms are gathered by the last palette that each has.</summary>
    public Formula ValueOf(IEnumerable<Term> terms)
    {
        planner.Budget.Spend(TermPrice * terms.Count());
        var groups = terms.Where(term => !term.Coefficient.IsZero).GroupBy(term => term.Monomial.LastVariable);
        return Add([.. groups.Select(group => SummandOf([.. group], palette: group.Key))]);
    }

    private Summand SummandOf(List<Term> terms, int palette)
    {
        if (terms is [var (monomial, coefficient)])
        {
            var occurring = monomial.Powers.SelectMany(power => Enumerable.Repeat(power.Variable, power.Exponent));
            return new(coefficient, [.. occurring.Select(SizeOf).DefaultIfEmpty(Piecewise.One(arity))]);
        }

        var byPower = terms.ToLookup(
            term => term.Monomial[palette],
            term => (term.Monomial.Split(other => other == palette).Others, term.Coefficient));
        var count = byPower.Max(group => group.Key) + 1;
        return new(BigInteger.One, [OfPowers(byPower, SizeOf(palette), lowest: 0, count)]);
    }

    /// <summary>The terms with some consecutive powers of one size, divided by the lowest of those.</summary>
    private Formula OfPowers(ILookup<int, Term> byPower, Formula size, int lowest, int count)
    {
        if (count > MostSteps)
        {
            var half = count / 2;
            var lower = OfPowers(byPower, size, lowest, half);
            var upper = OfPowers(byPower, size, lowest + half, count - half);
            return Add([new(BigInteger.One, [upper, .. Enumerable.Repeat(size, half)]), new(BigInteger.One, [lower])]);
        }

        Formula value = Piecewise.Zero(arity);
        for (var power = lowest + count - 1; power >= lowest; power--)
        {
            value = Add([new(BigInteger.One, [value, size]), new(BigInteger.One, [ValueOf(byPower[power])])]);
        }

        return value;
    }

    private Formula SizeOf(int palette)
    {
        if (!_sizes.TryGetValue(palette, out var size))
        {
            _sizes[palette] = size = planner.Count(palettes.SystemOf(palette));
        }

        return size;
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
