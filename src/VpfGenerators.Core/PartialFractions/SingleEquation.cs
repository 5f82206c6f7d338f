using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// A system a·x = b. Without markers the simple poles of all its bases merge into the multiple poles of
/// z^(−b) / Π (1 − z^aₖ), which are Sylvester's waves: one for each divisor q of an aₖ.
/// </summary>
/// <example>x + 2y = b has the wave (2b + 3)/4 for q = 1, and the wave (−1)^b/4 for q = 2.</example>
internal sealed class SingleEquation
{
    /// <summary>A coefficient is the period of a wave, and so the length of its tables.</summary>
    private const int LargestCoefficient = 1 << 21;

    /// <summary>The price of a table entry for each factor, over the few primes that a call needs.</summary>
    private const long TableEntryPrice = 80;

    private const long ShiftPrice = 50;

    private readonly NormalForm _system;
    private readonly BigInteger[] _coefficients;

    private SingleEquation(NormalForm system, BigInteger[] coefficients) =>
        (_system, _coefficients) = (system, coefficients);

    /// <summary>About what it costs to fill the tables for a few primes, in the budget's units.</summary>
    public long TableWork => TableEntryPrice * _coefficients.Length * _coefficients.Sum(entry => (long)entry);

    /// <summary>About how long the denominator is: the count's leading term is b^(d − 1) / ((d − 1)! Π aₖ).</summary>
    public long DenominatorBits
    {
        get
        {
            var product = BigInteger.One;
            for (var k = 0; k < _coefficients.Length; k++)
            {
                product *= _coefficients[k] * (k + 1);
            }

            return Integers.BitLength(product);
        }
    }

    /// <summary>Null unless the system is one equation, and its coefficients are small enough for tables.</summary>
    public static SingleEquation? Of(BasisGraph graph, WorkBudget budget)
    {
        var system = graph.System.WithoutConditions();
        if (system.Slacks.Count != system.Dimension + 1 || graph.HasFreeUnknowns)
        {
            return null;
        }

        var coefficients = system.Relations(budget)[0];
        return Vectors.Height(coefficients) <= LargestCoefficient ? new(system, coefficients) : null;
    }

    /// <summary>The sum of the terms of all bases.</summary>
    public Term Merge(WorkBudget budget)
    {
        var subgroups = new List<CyclicSubgroup>();
        foreach (var period in Periods())
        {
            budget.Spend(ShiftPrice * _coefficients.Length);
            var shifts = Array.ConvertAll(_coefficients, coefficient => (int)coefficient % period);
            subgroups.Add(new(period, shifts));
        }

        var markers = Vectors.Scale(_coefficients, BigInteger.MinusOne);
        var offsets = _system.Slacks.Select(slack => new Offset(_system.Offset(slack), BigInteger.One)).ToList();
        return new(BigInteger.One, markers, offsets, subgroups) { IsResidue = true };
    }

    /// <summary>The divisors of the coefficients, each once and in rising order.</summary>
    private IEnumerable<int> Periods()
    {
        var periods = new HashSet<int>();
        foreach (var coefficient in _coefficients)
        {
            var a = (int)coefficient;
            for (var divisor = 1; divisor <= a / divisor; divisor++)
            {
                if (a % divisor == 0)
                {
                    periods.Add(divisor);
                    periods.Add(a / divisor);
                }
            }
        }

        return periods.OrderBy(period => period);
    }
}
