using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;
using VpfGenerators.Polyhedra;

namespace VpfGenerators.Reductions;

/// <summary>
/// Shortens the tables of a chamber in which an argument has only finitely many values. Many quasi-polynomials agree
/// there, and the elimination's has the periods of the whole system. This looks for the least period that gives the
/// same value at every one of those points, so no count changes.
/// </summary>
/// <example>
/// The pairs j ≤ i &lt; s in one tile of 256 come as a cubic with two tables of 256 rows. For 1 ≤ s ≤ 256 that is
/// s(s + 1)/2.
/// </example>
/// <param name="formula">Whose chambers are shortened.</param>
/// <param name="budget">Pays for the values.</param>
internal sealed class ShortChambers(Piecewise formula, WorkBudget budget)
{
    /// <summary>The longest period that is tried, and the most values that are compared for each coefficient.</summary>
    private const int LongestPeriod = 64, ValuesPerCoefficient = 8;

    /// <summary>Fewer coefficients are short enough as they are.</summary>
    private const int FewCoefficients = 8;

    private const long ValuePrice = 100;

    /// <summary>No higher degree is tried, which would narrow the range in which a call can use words.</summary>
    private int HighestDegree => formula.Chambers.Max(chamber => chamber.QuasiPolynomial.Degree);

    public Chamber Shorten(Chamber chamber)
    {
        var count = chamber.QuasiPolynomial;
        var mayBeBounded = chamber.Inequalities.Any(wall => wall.Constant.Sign > 0);
        for (var argument = 0; mayBeBounded && argument < formula.Arity; argument++)
        {
            var byOwnership = count.Waves.ToLookup(wave => DependsOnlyOn(argument, wave.Residues.Select(r => r.Form)));
            var own = new QuasiPolynomial(byOwnership[true]);
            var isLong = own.Size > FewCoefficients && own.Size > own.TermCount;
            if (isLong && PointsOf(chamber, argument, own.Size) is { } points && Fit(own, points) is { } shorter)
            {
                count = new([shorter, .. byOwnership[false]]);
            }
        }

        return count == chamber.QuasiPolynomial ? chamber : new(chamber.Inequalities, count, chamber.Cell);
    }

    private static bool DependsOnlyOn(int argument, IEnumerable<AffineForm> forms) =>
        forms.All(form => form.Support.All(column => column == argument || column == form.Arity));

    /// <summary>
    /// The differences Δ⁰, Δ¹, … of a sequence at its start, up to the last that is not 0 all along. Null if the
    /// sequence is no polynomial of at most the degree.
    /// </summary>
    private static List<BigInteger>? DifferencesOf(List<BigInteger> values, int degree)
    {
        var differences = new List<BigInteger>();
        while (values.Exists(value => !value.IsZero))
        {
            if (differences.Count > degree)
            {
                return null;
            }

            differences.Add(values[0]);
            values = [.. values.Skip(1).Zip(values, BigInteger.Subtract)];
        }

        return differences;
    }

    /// <summary>The values of an argument in the chamber and on the lattice. Null if they are too many.</summary>
    private Progression? PointsOf(Chamber chamber, int argument, long coefficientCount)
    {
        var arity = formula.Arity;
        var extent = LinearProgram.Extents(chamber.Inequalities, [AffineForm.Variable(arity, argument)], arity, budget);
        var mostValues = ValuesPerCoefficient * coefficientCount;
        if (extent is not [{ Low: { } low, Size: { Sign: > 0 } size }] || size > mostValues)
        {
            return null;
        }

        budget.Spend(ValuePrice * size);
        var conditions = formula.Lattice.Where(condition => DependsOnlyOn(argument, [condition.Form])).ToList();
        var all = new Progression(argument, arity, low, Step: 1, (int)size);
        bool IsOnLattice(int k) => conditions.TrueForAll(condition => condition.Holds(all.Point(k)));

        var kept = Enumerable.Range(0, all.Count).Where(IsOnLattice).ToList();
        return kept.Count == 0
            ? null
            : all with { First = all[kept[0]], Step = kept.Count > 1 ? kept[1] - kept[0] : 1, Count = kept.Count };
    }

    /// <summary>One wave with the same values at the points, and at most half the coefficients. Null if none.</summary>
    private Wave? Fit(QuasiPolynomial count, Progression points)
    {
        var sequences = CoefficientsAt(count, points);
        var longestPeriod = Math.Min(Math.Min(LongestPeriod, points.Count), count.Size / 2);
        for (var period = 1; period <= longestPeriod; period++)
        {
            var dividesAPeriod = count.Waves.Any(wave => (long)wave.Period * points.Step % period == 0);
            var fitted = dividesAPeriod ? Fit(sequences, points, period, count.Denominator) : null;
            if (2 * fitted?.Size <= count.Size)
            {
                return fitted;
            }
        }

        return null;
    }

    /// <summary>For each monomial in the other arguments, the numerator of its coefficient at each point.</summary>
    private Dictionary<Monomial, BigInteger[]> CoefficientsAt(QuasiPolynomial count, Progression points)
    {
        budget.Spend(ValuePrice * points.Count * count.TermCount);
        var sequences = new Dictionary<Monomial, BigInteger[]>();
        foreach (var wave in count.Waves)
        {
            int[] rows = [.. Enumerable.Range(0, points.Count).Select(k => wave.RowAt(points.Point(k)))];
            foreach (var term in wave.Scaled(count.Denominator / wave.Denominator))
            {
                var others = term.Monomial.Split(variable => variable == points.Argument).Others;
                if (!sequences.TryGetValue(others, out var sequence))
                {
                    sequences[others] = sequence = new BigInteger[points.Count];
                }

                for (var k = 0; k < sequence.Length; k++)
                {
                    sequence[k] += term.Table[rows[k]] * BigInteger.Pow(points[k], term.Monomial[points.Argument]);
                }
            }
        }

        return sequences;
    }

    /// <summary>A polynomial for each class of the points modulo a period. Null if some class has none.</summary>
    private Wave? Fit(
        Dictionary<Monomial, BigInteger[]> sequences, Progression points, int period, BigInteger denominator)
    {
        var (degree, stride) = (HighestDegree, period * points.Step);
        var rowCount = period == 1 ? 1 : stride;
        var scale = BigInteger.Pow(stride, degree) * Integers.Factorial(degree);
        var terms = new List<PeriodicTerm>();
        foreach (var sequence in sequences)
        {
            for (var first = 0; first < period; first++)
            {
                List<BigInteger> values = [.. sequence.Value.Where((_, k) => k % period == first)];
                budget.Spend(ValuePrice * (points.Count + ((degree + 1L) * (values.Count + rowCount))));
                if (DifferencesOf(values, degree - sequence.Key.Degree) is not { } differences)
                {
                    return null;
                }

                var row = Vectors.Unit(rowCount, (int)Integers.Mod(points[first], rowCount));
                PeriodicTerm TermOf(BigInteger numerator, int power) =>
                    new(sequence.Key.Times(points.Argument, power), Vectors.Scale(row, numerator));

                terms.AddRange(Interpolation.Newton([.. differences], points[first], stride, scale).Select(TermOf));
            }
        }

        var residue = new Residue(AffineForm.Variable(points.Arity, points.Argument), BigInteger.One, rowCount);
        return new Wave(new([residue]), Wave.Collect(terms), denominator * scale).Canonical();
    }

    /// <summary>The values first, first + step, … of one of some arguments.</summary>
    private sealed record Progression(int Argument, int Arity, BigInteger First, int Step, int Count)
    {
        public BigInteger this[int k] => First + ((BigInteger)k * Step);

        /// <summary>Value k, with 0 for all other arguments.</summary>
        public BigInteger[] Point(int k) => Vectors.Scale(Vectors.Unit(Arity, Argument), this[k]);
    }
}
