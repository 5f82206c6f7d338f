using VpfGenerators.Arithmetic;

namespace VpfGenerators.PartialFractions;

/// <summary>The multiples of shifts / order, modulo 1. Its generators are conjugate characters, which add up to one wave.</summary>
internal sealed class CyclicSubgroup(int order, int[] shifts)
{
    public int Order { get; } = order;

    public int[] Shifts { get; } = shifts;

    /// <summary>The cyclic subgroups of the group, of order <paramref name="index"/>, that rows / index generate modulo 1.</summary>
    public static List<CyclicSubgroup> All(IEnumerable<BigInteger[]> rows, int length, int index, WorkBudget budget)
    {
        List<CyclicSubgroup> subgroups = [new(1, new int[length])];
        if (index == 1)
        {
            return subgroups;
        }

        var factors = DirectFactors([.. rows.Select(row => Reduce(row, index))], length, index, budget);
        budget.Spend(40L * index * factors.Count);

        // An element is named by its multiples of the factors' generators, read as the digits of one number.
        var isCovered = new bool[index];
        var digits = new int[factors.Count];
        for (var element = 1; element < index; element++)
        {
            for (var i = 0; ++digits[i] == factors[i].Order; i++)
            {
                digits[i] = 0;
            }

            if (!isCovered[element])
            {
                var subgroup = Generate(factors, digits, length, index);
                budget.Spend(20L * (length + subgroup.Order) * factors.Count);
                budget.Keep(64 + (4L * length));
                subgroups.Add(subgroup);
                Cover(isCovered, factors, digits, subgroup.Order);
            }
        }

        return subgroups;
    }

    private static long[] Reduce(BigInteger[] row, int modulus)
    {
        var reduced = new long[row.Length];
        for (var j = 0; j < row.Length; j++)
        {
            reduced[j] = (long)Integers.Mod(row[j], modulus);
        }

        return reduced;
    }

    /// <summary>Cyclic groups whose direct sum is the whole, from a diagonal form of the rows modulo the index.</summary>
    private static List<CyclicSubgroup> DirectFactors(List<long[]> rows, int length, int index, WorkBudget budget)
    {
        // Row operations change the generators and are repeated on them. Column operations only change coordinates.
        var generators = rows.ConvertAll(row => (long[])row.Clone());
        var factors = new List<CyclicSubgroup>();
        for (var rest = index; rest > 1;)
        {
            budget.Spend(15L * rows.Count * length);
            int pivotRow = -1, pivotColumn = -1;
            var pivot = long.MaxValue;
            for (var i = 0; i < rows.Count; i++)
            {
                for (var j = 0; j < length; j++)
                {
                    if (rows[i][j] != 0 && rows[i][j] < pivot)
                    {
                        (pivotRow, pivotColumn, pivot) = (i, j, rows[i][j]);
                    }
                }
            }

            var isAlone = true;
            for (var i = 0; i < rows.Count; i++)
            {
                var multiple = i == pivotRow ? 0 : rows[i][pivotColumn] / pivot;
                for (var j = 0; j < length && multiple != 0; j++)
                {
                    rows[i][j] = (rows[i][j] + ((index - multiple) * rows[pivotRow][j])) % index;
                    generators[i][j] = (generators[i][j] + ((index - multiple) * generators[pivotRow][j])) % index;
                }

                isAlone &= i == pivotRow || rows[i][pivotColumn] == 0;
            }

            // With the rest of its column zero, a column operation changes the pivot's row alone.
            for (var j = 0; j < length && isAlone; j++)
            {
                isAlone = j == pivotColumn || (rows[pivotRow][j] %= pivot) == 0;
            }

            if (isAlone)
            {
                factors.Add(Of(generators[pivotRow], index));
                rest /= factors[^1].Order;
                rows.RemoveAt(pivotRow);
                generators.RemoveAt(pivotRow);
            }
        }

        return factors;
    }

    private static CyclicSubgroup Generate(List<CyclicSubgroup> factors, int[] digits, int length, int index)
    {
        var element = new long[length];
        for (var i = 0; i < digits.Length; i++)
        {
            for (var j = 0; j < length; j++)
            {
                element[j] = (element[j] + ((long)digits[i] * (index / factors[i].Order) * factors[i].Shifts[j])) % index;
            }
        }

        return Of(element, index);
    }

    /// <summary>The subgroup that element / modulus generates.</summary>
    private static CyclicSubgroup Of(long[] element, int modulus)
    {
        long common = modulus;
        foreach (var entry in element)
        {
            common = Integers.Gcd(common, entry);
        }

        var shifts = new int[element.Length];
        for (var j = 0; j < shifts.Length; j++)
        {
            shifts[j] = (int)(element[j] / common);
        }

        return new((int)(modulus / common), shifts);
    }

    /// <summary>Marks every generator of the subgroup of one element.</summary>
    private static void Cover(bool[] isCovered, List<CyclicSubgroup> factors, int[] digits, int order)
    {
        for (long unit = 1; unit < order; unit++)
        {
            long element = 0;
            for (var i = digits.Length - 1; i >= 0; i--)
            {
                element = (element * factors[i].Order) + (unit * digits[i] % factors[i].Order);
            }

            isCovered[element] |= Integers.Gcd(unit, order) == 1;
        }
    }
}
