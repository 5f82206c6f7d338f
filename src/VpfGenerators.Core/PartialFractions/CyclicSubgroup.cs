using VpfGenerators.Arithmetic;

namespace VpfGenerators.PartialFractions;

/// <summary>
/// The multiples of shifts / order, modulo 1. Its generators stand for conjugate roots of unity, whose partial
/// fractions add up to one wave: a Fourier–Dedekind sum.
/// </summary>
/// <example>The group that (1, 2)/4 generates has three cyclic subgroups: of (0, 0)/1, (1, 2)/4 and (1, 0)/2.</example>
internal sealed class CyclicSubgroup(int order, int[] shifts)
{
    /// <summary>For each direct factor: visiting an element, and making or covering one entry of a subgroup.</summary>
    private const long ElementPrice = 40, SubgroupEntryPrice = 10;

    private const long MatrixEntryPrice = 15, RemainderPrice = 3;
    private const long BytesPerSubgroup = 64;

    public int Order { get; } = order;

    public int[] Shifts { get; } = shifts;

    /// <summary>Whether the root of unity in a factor is −1.</summary>
    public bool IsHalf(int factor) => 2 * Shifts[factor] == Order;

    /// <summary>
    /// The cyclic subgroups of the group that rows / index generate modulo 1. Its order must be the index.
    /// </summary>
    public static List<CyclicSubgroup> All(IEnumerable<BigInteger[]> rows, int length, int index, WorkBudget budget)
    {
        if (index == 1)
        {
            return [new(1, new int[length])];
        }

        return All(DirectFactors([.. rows.Select(row => Reduce(row, index))], length, index, budget), index, budget);
    }

    /// <summary>The same for the first columns of a tableau, whose determinant is above 1.</summary>
    public static List<CyclicSubgroup> All(WordTableau tableau, int length, WorkBudget budget)
    {
        var index = (int)tableau.Determinant;
        long Remainder(int row, int column)
        {
            var remainder = tableau[row, column] % index;
            return remainder + ((remainder >> 63) & index);
        }

        return All(DirectFactors(tableau.MarkerRow, length, index, Remainder, budget), index, budget);
    }

    /// <summary>
    /// Cyclic groups whose direct sum is the group of some rows, whose entries are given modulo an index above 1.
    /// </summary>
    public static List<CyclicSubgroup> DirectFactors(
        int rowCount, int length, int index, Func<int, int, long> remainderAt, WorkBudget budget)
    {
        var rows = new List<long[]>();
        var row = new long[length];
        for (var i = 0; i < rowCount; i++)
        {
            budget.Spend(RemainderPrice * length);
            long common = index;
            for (var j = 0; j < length; j++)
            {
                row[j] = remainderAt(i, j);
                common = row[j] == 0 || common == 1 ? common : Integers.Gcd(common, row[j]);
            }

            // Usually one row generates the whole group.
            if (common == 1)
            {
                return [Of(row, index)];
            }

            if (common != index)
            {
                rows.Add(row);
                row = new long[length];
            }
        }

        return DirectFactors(rows, length, index, budget);
    }

    /// <summary>Counts on by one, with a digit for each direct factor, and gives the place whose digit grew.</summary>
    public static int Increment(int[] digits, List<CyclicSubgroup> factors)
    {
        var place = 0;
        while (digits[place] == factors[place].Order - 1)
        {
            digits[place] = 0;
            place++;
        }

        digits[place]++;
        return place;
    }

    private static List<CyclicSubgroup> All(List<CyclicSubgroup> factors, int index, WorkBudget budget)
    {
        var length = factors[0].Shifts.Length;
        List<CyclicSubgroup> subgroups = [new(1, new int[length])];
        budget.Spend(ElementPrice * index * factors.Count);

        // An element is named by its multiples of the factors' generators, read as the digits of one number.
        var isCovered = new bool[index];
        var digits = new int[factors.Count];
        for (var element = 1; element < index; element++)
        {
            Increment(digits, factors);
            if (!isCovered[element])
            {
                var subgroup = Generate(factors, digits, length, index);
                budget.Spend(SubgroupEntryPrice * (length + subgroup.Order) * factors.Count);
                budget.Keep(BytesPerSubgroup + ((long)sizeof(int) * length));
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

    /// <summary>
    /// Cyclic groups whose direct sum is the whole. Euclid's algorithm brings the rows to a diagonal form modulo the
    /// index, and each entry that is alone in its row and its column gives one factor.
    /// </summary>
    private static List<CyclicSubgroup> DirectFactors(List<long[]> rows, int length, int index, WorkBudget budget)
    {
        // Row operations change the generators and are repeated on them. Column operations only change coordinates.
        var generators = rows.ConvertAll(row => (long[])row.Clone());
        var factors = new List<CyclicSubgroup>();
        var missingOrder = index;
        while (missingOrder > 1)
        {
            budget.Spend(MatrixEntryPrice * rows.Count * length);
            var (row, column) = LeastEntry(rows);
            Invariant.Assert(row >= 0, "A term's group is smaller than its determinant.");
            var isAloneInColumn = ReduceColumn(rows, generators, row, column, index);
            if (!isAloneInColumn)
            {
                continue;
            }

            var isAloneInRow = ReduceRow(rows[row], column);
            if (isAloneInRow)
            {
                var factor = Of(generators[row], index);
                factors.Add(factor);
                missingOrder /= factor.Order;
                rows.RemoveAt(row);
                generators.RemoveAt(row);
            }
        }

        return factors;
    }

    /// <summary>The place of the first of the least entries that are not 0, or (−1, −1).</summary>
    private static (int Row, int Column) LeastEntry(List<long[]> rows)
    {
        var place = (-1, -1);
        var least = long.MaxValue;
        for (var i = 0; i < rows.Count; i++)
        {
            var row = rows[i];
            for (var j = 0; j < row.Length; j++)
            {
                if (row[j] != 0 && row[j] < least)
                {
                    (place, least) = ((i, j), row[j]);
                }
            }
        }

        return place;
    }

    /// <summary>Leaves remainders in the rest of the pivot's column, and says whether all are 0.</summary>
    private static bool ReduceColumn(List<long[]> rows, List<long[]> generators, int pivotRow, int column, int modulus)
    {
        var isAlone = true;
        for (var i = 0; i < rows.Count; i++)
        {
            if (i == pivotRow)
            {
                continue;
            }

            var multiple = rows[i][column] / rows[pivotRow][column];
            if (multiple != 0)
            {
                Subtract(rows[i], multiple, rows[pivotRow], modulus);
                Subtract(generators[i], multiple, generators[pivotRow], modulus);
            }

            isAlone &= rows[i][column] == 0;
        }

        return isAlone;
    }

    /// <summary>
    /// Leaves remainders in the pivot's row up to the first that is not 0, and says whether there is none. These are
    /// column operations, which change no other row if the rest of the pivot's column is 0.
    /// </summary>
    private static bool ReduceRow(long[] row, int pivotColumn)
    {
        for (var j = 0; j < row.Length; j++)
        {
            if (j == pivotColumn)
            {
                continue;
            }

            row[j] %= row[pivotColumn];
            if (row[j] != 0)
            {
                return false;
            }
        }

        return true;
    }

    private static void Subtract(long[] target, long multiple, long[] source, int modulus)
    {
        for (var j = 0; j < target.Length; j++)
        {
            target[j] = (target[j] + ((modulus - multiple) * source[j])) % modulus;
        }
    }

    /// <summary>The subgroup of the element that has the given multiple of each factor's generator.</summary>
    private static CyclicSubgroup Generate(List<CyclicSubgroup> factors, int[] digits, int length, int index)
    {
        var element = new long[length];
        for (var i = 0; i < digits.Length; i++)
        {
            var multiple = (long)digits[i] * (index / factors[i].Order);
            for (var j = 0; j < length && multiple != 0; j++)
            {
                element[j] = (element[j] + (multiple * factors[i].Shifts[j])) % index;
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
            common = entry == 0 || common == 1 ? common : Integers.Gcd(common, entry);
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
