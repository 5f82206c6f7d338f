using VpfGenerators.Runtime;

namespace VpfGenerators.Formulas;

/// <summary>
/// What a formula will cost its user: the length of its code, and the work of a call at arguments of a few thousand.
/// Work is in units of about a nanosecond. These are estimates, meant to be right within a factor of about three.
/// </summary>
/// <param name="Bytes">The length of the generated code.</param>
/// <param name="CallWork">The work of each call.</param>
/// <param name="TableWork">The work of filling the tables that the first call needs.</param>
internal readonly record struct FormulaCost(long Bytes, long CallWork, long TableWork)
{
    /// <summary>A formula within both of these is neither bulky nor slow.</summary>
    private const long FewBytes = 50_000, QuickCall = 200;

    /// <summary>A formula is priced by the time that it takes to compile a byte, and by so many calls.</summary>
    private const long WorkPerByte = 2000, CallsPerBuild = 100_000;

    /// <summary>The search for a better formula may take this, and the time of compiling and a hundred calls.</summary>
    private const long UsualAllowance = 200_000_000, CallsWorthWaitingFor = 100;

    /// <summary>No figure exceeds this, so that prices fit a word.</summary>
    private const long Most = 10_000_000_000_000;

    private const int BitsOfOrdinaryArgument = 12, BitsOfWords = 128, BitsPerPrime = 60;

    /// <summary>A packed number takes two bytes of code for this many bits.</summary>
    private const int BitsPerTwoBytes = 5;

    /// <summary>The code for a part that has a method of its own, for one call of it, and for a short number.</summary>
    private const int BytesPerPart = 400, BytesPerCall = 40, BytesPerEntry = 3;

    /// <summary>The code for a coefficient of a chamber beside its digits, and for a factor of a term.</summary>
    private const int BytesPerCoefficient = 15, BytesPerFactor = 3;

    /// <summary>The coefficients of a chamber are written once for each arithmetic that a call may use.</summary>
    private const int Arithmetics = 3;

    private const int WorkPerCall = 3, WorkPerLongStep = 40;

    public static FormulaCost Nothing => default;

    /// <summary>Chambers tell a reader the most, so they are never given up for a quicker call alone.</summary>
    private bool IsExpanded { get; init; }

    public long FirstCallWork => CallWork + TableWork;

    /// <summary>Of two formulas for one count, the one with the lower price is better.</summary>
    public long Price => (Bytes * WorkPerByte) + (CallWork * CallsPerBuild) + TableWork;

    /// <summary>How much work a better formula is worth. That is none unless this one is bulky or slow.</summary>
    public long Allowance
    {
        get
        {
            var isGood = Bytes <= FewBytes && (IsExpanded || FirstCallWork <= QuickCall);
            var most = UsualAllowance + (Bytes * WorkPerByte) + (CallWork * CallsWorthWaitingFor) + TableWork;
            return isGood ? 0 : Math.Min(Price, most);
        }
    }

    public static FormulaCost Of(Formula formula)
    {
        var parts = formula.Descendants();
        var work = new Dictionary<Formula, long>();
        long WorkOf(Formula part) =>
            work.TryGetValue(part, out var known) ? known : work[part] = Capped(CallWorkOf(part, WorkOf));

        var bytes = parts.Sum(part => BytesPerPart + OwnBytes(part));
        var tableWork = parts.OfType<TermSum>().Sum(sum => Capped(TableWorkOf(sum.Terms)));
        return new(bytes, WorkOf(formula), Math.Min(tableWork, Most)) { IsExpanded = formula.Expanded is not null };
    }

    private static long Capped(BigInteger figure) => (long)BigInteger.Min(figure, Most);

    private static long BytesOf(long bits) => 2 * bits / BitsPerTwoBytes;

    private static long BytesOf(IEnumerable<BigInteger> numbers) =>
        BytesOf(numbers.Sum(number => 1L + Integers.BitLength(number)));

    private static long OwnBytes(Formula formula) => formula.Match(
        piecewise => (BytesPerCoefficient * piecewise.Size)
            + (Arithmetics * piecewise.Chambers.Sum(chamber => BytesOf(chamber.QuasiPolynomial.Bits()))),
        sum => BytesOf(sum.Shifts.Select(shift => shift.Coefficient))
            + ((long)BytesPerEntry * sum.Shifts.Count * sum.Inner.Arity),
        combination => (long)BytesPerCall * combination.Parts.Count(),
        terms => BytesPerFactor * terms.Size,
        table => BytesOf(table.Values),
        floored => (long)BytesPerCall * floored.Values.Count,
        binomial => 0,
        procedure => BytesOf(procedure.Data.SelectMany(list => list)));

    private static BigInteger CallWorkOf(Formula formula, Func<Formula, long> workOf) => WorkPerCall + formula.Match(
        piecewise => piecewise.Chambers.Select(chamber => WorkOf(chamber.QuasiPolynomial)).DefaultIfEmpty().Max(),
        sum => (BigInteger)sum.Shifts.Count * (sum.Binomials is { } binomials ? WorkOf(binomials) : workOf(sum.Inner)),
        combination => combination.Parts.Aggregate(BigInteger.Zero, (total, part) => total + workOf(part)),
        WorkOf,
        table => table.Axes.Count,
        floored => (WorkPerCall * floored.Values.Count) + workOf(floored.Inner),
        binomial => WorkOfBinomial(binomial.K, binomial.K),
        procedure => procedure.Parts.Aggregate(procedure.CallWork, (total, part) => total + workOf(part)));

    /// <summary>A step of Horner's rule takes a unit in words. Beyond them it takes one more for each byte.</summary>
    private static BigInteger WorkOf(QuasiPolynomial count)
    {
        var bits = (long)BitsOfOrdinaryArgument * count.Degree;
        return count.TermCount * (bits <= BitsOfWords ? 1 : WorkPerLongStep + (bits / 8));
    }

    /// <summary>Each binomial comes from the one before, with two factors for each step between their totals.</summary>
    private static BigInteger WorkOf(BinomialShifts binomials)
    {
        var gap = binomials.Shifts is [var first, var second, ..] ? first.Arguments[0] - second.Arguments[0] : null;
        var factors = gap is { IsConstant: true } ? BigInteger.Min(2 * gap.Constant, binomials.K) : binomials.K;
        return WorkOfBinomial(binomials.K, factors);
    }

    /// <summary>
    /// A product with a few short factors takes about a unit for each of the k bytes of the binomial.
    /// </summary>
    private static BigInteger WorkOfBinomial(int k, BigInteger factors) =>
        BitsOfOrdinaryArgument * k <= BitsOfWords ? k : (WorkPerLongStep + k) * (2 + (factors / 6));

    /// <summary>A merged term reads one row of each wave. Of other terms about a quarter count in a call.</summary>
    private static BigInteger WorkOf(TermSum sum)
    {
        var terms = sum.Terms;
        var workPerPrime = terms.IsMerged ? sum.Size : sum.Size * (1 + (terms.Degree / 16)) / 4;
        return PrimesFor(terms) * (WorkPerLongStep + workPerPrime);
    }

    /// <summary>
    /// A wave of a merged term has a series for each remainder, as long as the number of factors that the wave does not
    /// shift. Those go in all at once, and each of the others takes a product of series.
    /// </summary>
    private static BigInteger TableWorkOf(TermData terms)
    {
        if (!terms.IsMerged)
        {
            return BigInteger.Zero;
        }

        var term = terms.Cones[0].Terms[0];
        var factorCount = term.Factors.Length;
        BigInteger WorkOfWave(int period, int length) =>
            (((BigInteger)period * (factorCount - length)) + 2) * length * length;

        var work = WorkOfWave(period: 1, factorCount);
        foreach (var wave in term.PeriodicWaves)
        {
            work += WorkOfWave(wave.Period, wave.Shifts.Count(shift => shift == 0));
        }

        return PrimesFor(terms) * work;
    }

    private static BigInteger PrimesFor(TermData terms) => 1 + (BitsOfOrdinaryArgument * terms.Degree / BitsPerPrime);
}
