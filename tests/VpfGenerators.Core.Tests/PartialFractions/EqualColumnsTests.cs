using VpfGenerators.Arithmetic;
using VpfGenerators.Core.Tests.Questions;
using VpfGenerators.Core.Tests.Syntax;
using VpfGenerators.Core.Tests.Systems;
using VpfGenerators.Derivation;
using VpfGenerators.PartialFractions;
using VpfGenerators.Systems;
using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.PartialFractions;

public class EqualColumnsTests
{
    private const int Side = 12;

    /// <summary>Each takes the classes even of a small system. The last must give them up in order to split.</summary>
    private static readonly Strategy[] WithClasses =
    [
        .. new[] { Strategies.Eliminated, Strategies.Unexpanded, Strategies.Decomposed }
            .Select(strategy => strategy with { Thresholds = strategy.Thresholds with { FewBases = 0 } }),
    ];

    [Fact]
    public void Repeated_columns_agree_with_a_table_of_counts()
    {
        for (var seed = 0; seed < 25; seed++)
        {
            var columns = RandomColumns(seed);
            var table = CountsOf(columns);
            var rows = $"{string.Join(" ", columns.Select(c => c.A))}; {string.Join(" ", columns.Select(c => c.B))}";
            foreach (var formula in WithClasses.Select(Reading.Matrix(rows).Derive))
            {
                Assert.All(Reading.Box(2, 0, Side), p => Assert.Equal(table[p[0], p[1]], formula.At(p[0], p[1])));
            }
        }
    }

    /// <summary>Lower bounds of their own give the columns of one class different offsets.</summary>
    [Fact]
    public void One_argument_agrees_with_the_table_and_gives_the_same_volume()
    {
        for (var seed = 100; seed < 125; seed++)
        {
            var columns = RandomColumns(seed);
            var table = CountsOf(columns);
            string Sum(Func<(int A, int B), int> entry) =>
                string.Join(" + ", columns.Select((c, k) => $"{entry(c)}*x{k}"));

            var bounds = string.Join("; ", columns.Select((_, k) => $"x{k} >= {(k == 0 ? seed % 2 : 0)}"));
            var text = $"{Sum(c => c.A)} = n; {Sum(c => c.B)} = n; {bounds}";
            var (a, b) = seed % 2 == 0 ? (0, 0) : columns[0];
            foreach (var formula in WithClasses.Select(Reading.Constraints(text).Derive))
            {
                Assert.All(
                    Enumerable.Range(0, Side + 1),
                    n => Assert.Equal(n < Math.Max(a, b) ? 0 : table[n - a, n - b], formula.At(n)));
            }

            var withoutClasses = Strategies.Chambers with { Thresholds = new() { FewBases = int.MaxValue } };
            text += "; n % 720 = 0";
            Assert.Equal($"{Asking.VolumeOf(withoutClasses, text)}", $"{Asking.VolumeOf(WithClasses[0], text)}");
        }
    }

    /// <summary>
    /// In 2x + y + z + u + v = n the slack 2x has the coefficient of the others, but only even values.
    /// </summary>
    [Fact]
    public void Columns_that_the_lattice_tells_apart_are_not_equal()
    {
        AffineForm[] slacks =
        [
            new([2, 0, 0, 0, 0, 0]), new([0, 1, 0, 0, 0, 0]), new([0, 0, 1, 0, 0, 0]), new([0, 0, 0, 1, 0, 0]),
            new([-2, -1, -1, -1, 1, 0]),
        ];
        var budget = new WorkBudget();
        var classes = ColumnClasses.Of(new(new NormalForm(4, 1, new(slacks)), seed: 1, budget), seed: 1, budget);

        Assert.Equal([1, 4], classes!.Sizes.Order());
    }

    private static (int A, int B)[] RandomColumns(int seed)
    {
        var random = new Random(seed);
        (int, int)[] kinds = [(1, 0), (0, 1), (1, 1), (1, 2), (2, 1), (3, 1), (2, 2), (1, 3)];
        random.Shuffle(kinds);
        var chosen = kinds.Take(3 + (seed % 2));
        (int, int)[] columns = [.. chosen.SelectMany(kind => Enumerable.Repeat(kind, random.Next(1, 5)))];
        random.Shuffle(columns);
        return columns;
    }

    private static BigInteger[,] CountsOf((int A, int B)[] columns)
    {
        var table = new BigInteger[Side + 1, Side + 1];
        table[0, 0] = 1;
        foreach (var (a, b) in columns)
        {
            foreach (var point in Reading.Box(2, 0, Side).Where(point => point[0] >= a && point[1] >= b))
            {
                table[point[0], point[1]] += table[point[0] - a, point[1] - b];
            }
        }

        return table;
    }
}
