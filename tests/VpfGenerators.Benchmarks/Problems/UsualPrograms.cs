namespace VpfGenerators.Benchmarks.Problems;

/// <summary>
/// What a careful programmer writes for a length or a bound on digits. Each gives the generated method's count.
/// </summary>
public static class UsualPrograms
{
    private const long Prime = 1_000_000_007;
    private const int Digits = 18, Divisor = 7;

    /// <summary>The ways in which k more digits bring each remainder to 0, which no call changes.</summary>
    private static readonly long[,] Completions = CountCompletions();

    /// <summary>The totals of each number of dice in turn. A cell is the sum of a window of the row before.</summary>
    public static BigInteger RollsByTable(int n, int faces, int total)
    {
        BigInteger[] row = new BigInteger[total + 1], next = new BigInteger[total + 1];
        row[0] = 1;
        for (var die = 0; die < n; die++)
        {
            var window = BigInteger.Zero;
            for (var t = 0; t <= total; t++)
            {
                next[t] = window;
                window += row[t];
                if (t >= faces)
                {
                    window -= row[t - faces];
                }
            }

            (row, next) = (next, row);
        }

        return row[total];
    }

    /// <summary>Inclusion and exclusion, with each term from the one before.</summary>
    public static BigInteger RollsByBinomials(int n, int faces, int total)
    {
        var term = BigInteger.One;
        for (var i = 1; i < n; i++)
        {
            term = term * (total - n + i) / i;
        }

        var sum = term;
        for (int j = 1, top = total - 1; j <= (total - n) / faces; j++, top -= faces)
        {
            BigInteger above = j - n - 1, below = j;
            for (var i = 0; i < faces; i++)
            {
                above *= top - (n - 1) - i;
                below *= top - i;
            }

            term = term * above / below;
            sum += term;
        }

        return sum;
    }

    /// <summary>
    /// A state is 3 · absences + the late days at the end. Six products fit a word before they are reduced.
    /// </summary>
    public static long AttendanceByMatrix(long n)
    {
        const int Order = 6;
        Span<long> power = stackalloc long[Order * Order], square = stackalloc long[Order * Order];
        Span<long> row = stackalloc long[Order], next = stackalloc long[Order];
        for (var state = 0; state < Order; state++)
        {
            power[(state * Order) + (state / 3 * 3)]++;
            power[(state * Order) + 3] += state < 3 ? 1 : 0;
            power[(state * Order) + ((state + 1) % Order)] += state % 3 < 2 ? 1 : 0;
        }

        for (row[0] = 1; n > 0; n >>= 1)
        {
            if (n % 2 == 1)
            {
                Multiply(row, power, next, Order);
                next.CopyTo(row);
            }

            Multiply(power, power, square, Order);
            square.CopyTo(power);
        }

        return (row[0] + row[1] + row[2] + row[3] + row[4] + row[5]) % Prime;
    }

    /// <summary>The heights after each step, up to the highest that has been reached.</summary>
    public static BigInteger WalksByTable(int n, int end)
    {
        BigInteger[] row = new BigInteger[n + 2], next = new BigInteger[n + 2];
        row[0] = 1;
        for (var step = 1; step <= n; step++)
        {
            for (var height = step % 2; height <= step; height += 2)
            {
                next[height] = height == 0 ? row[1] : row[height - 1] + row[height + 1];
            }

            (row, next) = (next, row);
        }

        return row[end];
    }

    /// <summary>Strings of bits with k pairs of neighbouring ones, by the last bit and the pairs so far.</summary>
    public static long PairsByTable(int n, int k)
    {
        long[] zero = new long[k + 1], one = new long[k + 1];
        zero[0] = 1;
        for (var step = 0; step < n; step++)
        {
            for (var pairs = Math.Min(k, step); pairs >= 0; pairs--)
            {
                var endingInOne = (zero[pairs] + (pairs > 0 ? one[pairs - 1] : 0)) % Prime;
                zero[pairs] = (zero[pairs] + one[pairs]) % Prime;
                one[pairs] = endingInOne;
            }
        }

        return (zero[k] + one[k]) % Prime;
    }

    /// <summary>
    /// The numbers from 0 to n whose digit sum is a multiple of 7, by the first digit that is lower than n's.
    /// </summary>
    public static long SevensByDigits(long n)
    {
        Span<int> digits = stackalloc int[Digits];
        for (var place = 0; place < Digits; place++, n /= 10)
        {
            digits[place] = (int)(n % 10);
        }

        var (count, sum) = (0L, 0);
        for (var place = Digits - 1; place >= 0; place--)
        {
            for (var digit = 0; digit < digits[place]; digit++)
            {
                count += Completions[place, (sum + digit) % Divisor];
            }

            sum += digits[place];
        }

        return count + (sum % Divisor == 0 ? 1 : 0);
    }

    private static long[,] CountCompletions()
    {
        var ways = new long[Digits, Divisor];
        ways[0, 0] = 1;
        for (var left = 1; left < Digits; left++)
        {
            for (var cell = 0; cell < 10 * Divisor; cell++)
            {
                ways[left, cell / 10] += ways[left - 1, ((cell / 10) + (cell % 10)) % Divisor];
            }
        }

        return ways;
    }

    private static void Multiply(Span<long> rows, Span<long> matrix, Span<long> product, int order)
    {
        for (var start = 0; start < rows.Length; start += order)
        {
            for (var column = 0; column < order; column++)
            {
                var sum = 0L;
                for (var k = 0; k < order; k++)
                {
                    sum += rows[start + k] * matrix[(k * order) + column];
                }

                product[start + column] = sum % Prime;
            }
        }
    }
}
