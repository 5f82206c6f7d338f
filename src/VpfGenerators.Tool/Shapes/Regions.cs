using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Printing;

namespace VpfGenerators.Tool.Shapes;

/// <summary>A function that is given region by region, where a region may also prescribe remainders.</summary>
/// <param name="Cases">Where two overlap, they agree.</param>
/// <param name="IsZeroElsewhere">False where nothing is known of the other arguments.</param>
internal sealed record Regions(IReadOnlyList<LocalFormula> Cases, bool IsZeroElsewhere)
{
    /// <summary>For each coefficient of each remainder, in its formula and then in print.</summary>
    private const long CoefficientBytes = 400;

    /// <summary>Set where each case is a plain polynomial for one remainder.</summary>
    public BigInteger? Period { get; private init; }

    public static Regions Of(Piecewise formula)
    {
        LocalFormula CaseOf(Chamber chamber) => new(chamber.QuasiPolynomial, chamber.Inequalities, formula.Lattice);
        return new(ReadingOrder.Of(formula).ConvertAll(CaseOf), IsZeroElsewhere: true);
    }

    /// <summary>
    /// A function of one argument as its constituents. Each case is split by its own least period, and the period of
    /// the whole is their least common multiple.
    /// </summary>
    /// <example>n/2 + (3 + (−1)ⁿ)/4 becomes n/2 + 1 for even n, and n/2 + 1/2 for odd n.</example>
    public Regions ByRemainder(WorkBudget budget)
    {
        var constituents = new List<LocalFormula>();
        var common = BigInteger.One;
        foreach (var (count, inequalities, lattice) in Cases)
        {
            var byKind = lattice.ToLookup(condition => condition.IsEquation);
            var coefficients = new PeriodicCoefficients(count, [.. byKind[false]], arity: 1);
            var period = coefficients.Period();
            common = Integers.Lcm(common, period);
            budget.Enter(() => $"the period is {period.Brief()}", "Leave out --by-remainder");
            foreach (var remainder in Remainders(Interval.Of(inequalities), period, count.Degree, budget))
            {
                var isKnown = IsZeroElsewhere || byKind[false].All(condition => condition.Holds([remainder]));
                Congruence[] residue = period.IsOne ? [] : [new(AffineForm.Variable(1, 0) - remainder, period)];
                if (isKnown)
                {
                    var polynomial = PolynomialOf(coefficients.At([remainder]));
                    constituents.Add(new(polynomial, inequalities, [.. byKind[true], .. residue]));
                }
            }
        }

        return this with { Cases = constituents, Period = common };
    }

    /// <summary>Those that occur in an interval, in rising order.</summary>
    private static IEnumerable<BigInteger> Remainders(
        Interval interval, BigInteger period, int degree, WorkBudget budget)
    {
        var length = interval.High - interval.Low + 1;
        var (first, count) = length < period ? (interval.Low!.Value, length.Value) : (BigInteger.Zero, period);
        budget.Keep((long)BigInteger.Min(count, int.MaxValue) * (degree + 1) * CoefficientBytes);
        return Enumerable.Range(0, (int)count).Select(step => Integers.Mod(first + step, period)).Order();
    }

    private static QuasiPolynomial PolynomialOf(List<(Monomial Monomial, Rational Coefficient)> terms) =>
        new(terms.Select(term => new Wave(
            ValueList<Residue>.Empty,
            [new(term.Monomial, [term.Coefficient.Numerator])],
            term.Coefficient.Denominator)));
}
