using VpfGenerators.Arithmetic;
using VpfGenerators.Formulas;

namespace VpfGenerators;

/// <summary>
/// The coefficients of a quasi-polynomial as periodic functions, which are 0 where a congruence fails. The least common
/// multiple of the waves' periods is a period. Waves can cancel, so primes are divided out of it while it stays one.
/// </summary>
/// <example>a²/4 + a + (7 + (−1)^a)/8 has the period 2. At odd a it is a²/4 + a + 3/4.</example>
internal sealed class PeriodicCoefficients(QuasiPolynomial count, IReadOnlyList<Congruence> congruences, int arity)
{
    /// <summary>A prime stays in the period if more residues than this would have to be compared.</summary>
    private const int MostResidues = 100_000;

    /// <summary>The coefficients that are not 0, by falling degree.</summary>
    public List<(Monomial Monomial, Rational Coefficient)> At(BigInteger[] residue)
    {
        if (!IsOnLattice(residue))
        {
            return [];
        }

        var numerators = NumeratorsAt(count.Waves, residue).Where(term => !term.Value.IsZero);
        return [.. numerators.Select(term => (term.Key, Rational.Of(term.Value, count.Denominator)))];
    }

    public BigInteger Period()
    {
        var periods = Enumerable.Range(0, arity).Select(ReducedPeriodIn);
        return periods.Aggregate(BigInteger.One, Integers.Lcm);
    }

    private static BigInteger PeriodIn(int variable, Wave wave) =>
        wave.Residues.Select(residue => residue.PeriodIn(variable)).Aggregate(BigInteger.One, Integers.Lcm);

    /// <summary>The period that some waves and the congruences share in one variable.</summary>
    private BigInteger PeriodIn(int variable, IEnumerable<Wave> waves)
    {
        var ofLattice = congruences.Select(rule => rule.Modulus / Integers.Gcd(rule.Form[variable], rule.Modulus));
        var ofWaves = waves.Select(wave => PeriodIn(variable, wave));
        return ofLattice.Concat(ofWaves).Aggregate(BigInteger.One, Integers.Lcm);
    }

    private BigInteger ReducedPeriodIn(int variable)
    {
        var ofLattice = PeriodIn(variable, []);
        var multiple = PeriodIn(variable, count.Waves) / ofLattice;
        foreach (var prime in SmallPrimeFactors(multiple))
        {
            while ((multiple % prime).IsZero && IsProvedPeriod(variable, ofLattice * multiple / prime))
            {
                multiple /= prime;
            }
        }

        return ofLattice * multiple;
    }

    private static IEnumerable<int> SmallPrimeFactors(BigInteger number)
    {
        for (var divisor = 2; divisor <= MostResidues && !number.IsOne; divisor++)
        {
            if ((number % divisor).IsZero)
            {
                yield return divisor;
            }

            while ((number % divisor).IsZero)
            {
                number /= divisor;
            }
        }
    }

    /// <summary>Compares the waves that a step changes, before and after it, at each of their residues.</summary>
    private bool IsProvedPeriod(int variable, BigInteger step)
    {
        var changed = count.Waves.Where(wave => !(step % PeriodIn(variable, wave)).IsZero).ToList();
        var periods = Enumerable.Range(0, arity).Select(other => PeriodIn(other, changed)).ToList();
        var residueCount = periods.Aggregate(BigInteger.One, BigInteger.Multiply);
        if (residueCount > MostResidues)
        {
            return false;
        }

        var residues = Enumerable.Range(0, (int)residueCount).Select(number => Digits(number, periods));
        foreach (var residue in residues.Where(IsOnLattice))
        {
            var before = NumeratorsAt(changed, residue);
            residue[variable] += step;
            var after = NumeratorsAt(changed, residue);
            if (!before.Values.SequenceEqual(after.Values))
            {
                return false;
            }
        }

        return true;
    }

    private static BigInteger[] Digits(BigInteger number, List<BigInteger> radices)
    {
        var digits = new BigInteger[radices.Count];
        for (var i = 0; i < digits.Length; i++)
        {
            number = BigInteger.DivRem(number, radices[i], out digits[i]);
        }

        return digits;
    }

    private bool IsOnLattice(BigInteger[] point) => congruences.All(congruence => congruence.Holds(point));

    /// <summary>The coefficients of a sum of waves, times the denominator of the whole quasi-polynomial.</summary>
    private SortedDictionary<Monomial, BigInteger> NumeratorsAt(IEnumerable<Wave> waves, BigInteger[] point)
    {
        var numerators = new SortedDictionary<Monomial, BigInteger>();
        foreach (var wave in waves)
        {
            var row = wave.RowAt(point);
            var scale = count.Denominator / wave.Denominator;
            foreach (var term in wave.Terms)
            {
                numerators.TryGetValue(term.Monomial, out var earlier);
                numerators[term.Monomial] = earlier + (scale * term.Table[row]);
            }
        }

        return numerators;
    }
}
