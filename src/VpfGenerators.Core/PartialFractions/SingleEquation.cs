using VpfGenerators.Arithmetic;
using VpfGenerators.Systems;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// A system a·x = b. Without markers the simple poles of all its bases merge into the multiple poles of
/// z^(−b) / Π (1 − z^aₖ), which are Sylvester's waves: one for each divisor q of an aₖ.
/// </summary>
internal sealed class SingleEquation
{
    private const int LargestCoefficient = 1 << 21;

    private readonly NormalForm _system;
    private readonly BigInteger[] _coefficients;

    private SingleEquation(NormalForm system, BigInteger[] coefficients) => (_system, _coefficients) = (system, coefficients);

    /// <summary>About what it costs to fill the tables for a few primes, in the budget's units.</summary>
    public long TableWork => 80 * _coefficients.Length * _coefficients.Sum(coefficient => (long)coefficient);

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
        return system.Slacks.Count == system.Dimension + 1 && !graph.HasFreeUnknowns
            && system.Relations(budget)[0] is var coefficients && Vectors.Height(coefficients) <= LargestCoefficient
            ? new(system, coefficients)
            : null;
    }

    /// <summary>The sum of the terms of all bases.</summary>
    public Term Merge(WorkBudget budget)
    {
        var isPeriod = new bool[(int)Vectors.Height(_coefficients) + 1];
        foreach (var coefficient in _coefficients)
        {
            for (int a = (int)coefficient, divisor = 1; divisor <= a / divisor; divisor++)
            {
                if (a % divisor == 0)
                {
                    isPeriod[divisor] = isPeriod[a / divisor] = true;
                }
            }
        }

        var subgroups = new List<CyclicSubgroup>();
        for (var period = 1; period < isPeriod.Length; period++)
        {
            if (isPeriod[period])
            {
                budget.Spend(50L * _coefficients.Length);
                var shifts = new int[_coefficients.Length];
                for (var k = 0; k < shifts.Length; k++)
                {
                    shifts[k] = (int)_coefficients[k] % period;
                }

                subgroups.Add(new(period, shifts));
            }
        }

        var offsets = _system.Slacks.Select(slack => new Offset(_system.Offset(slack), BigInteger.One)).ToList();
        return new(BigInteger.One, Vectors.Scale(_coefficients, BigInteger.MinusOne), offsets, subgroups) { IsResidue = true };
    }
}
