using VpfGenerators.Syntax;

namespace VpfGenerators.Benchmarks.Problems;

/// <summary>Inputs that are long, wide, deep or huge in their numbers, and random ones, from one seed.</summary>
internal sealed class Shapes(int seed)
{
    private const int RandomShapeCount = 12;

    private readonly Random _random = new(seed);

    public List<Shape> All() =>
    [
        .. LongTexts(), .. ManyUnknowns(), .. ManyParameters(), .. Cases(), .. Tables(), .. Rankings(), .. Mixed(),
        .. HugeNumbers(),
    ];

    private static Shape Constraints(string name, string text, string parameters = "n") =>
        new(name, new(Notation.Constraints, text, new(parameters.Split(' '))));

    private static Shape Ranked(string name, string text) =>
        Constraints($"ranked-{name}", text) with { IsRanked = true };

    /// <summary>The parts for 1 to <paramref name="count"/>, with a separator between them.</summary>
    private static string Join(string separator, int count, Func<int, string> part) =>
        string.Join(separator, Enumerable.Range(1, count).Select(part));

    private static string Moduli(int count) => $"0 <= x <= n; x % {Join(" % ", count, i => $"{2001 - i}")} = 1";

    private static string Box(int count) => $"0 <= d1, ..., d{count} <= n";

    private static string Simplex(int count) => $"x1 + ... + x{count} <= n; x1, ..., x{count} >= 0";

    private static string Chain(int count) => $"0 <= {Join(" <= ", count, i => $"x{i}")} <= n";

    private static string Digits(int count) => $"d1 + ... + d{count} = n; 0 <= d1, ..., d{count} <= 9";

    private IEnumerable<Shape> LongTexts()
    {
        foreach (var count in (int[])[40, 150, 600, 1500])
        {
            yield return Constraints($"moduli-{count}", Moduli(count));
        }

        var floors = Join(" + ", 300, i => $"floor(x / {i + 1})");
        yield return Constraints("floors", $"0 <= x; {floors} <= n");
        yield return Constraints("congruences", "0 <= x <= n; " + Join("; ", 300, i => $"x % {i + 1} = 1"));
        yield return Constraints("long-sum", $"0 <= x; {Join(" + ", 100_000, _ => "x")} <= n");
        yield return Constraints("fractions", $"0 <= x; {Join(" + ", 2000, i => $"1/{i} x")} <= n");
        yield return Constraints("parallel-bounds", "0 <= x; " + Join("; ", 19_000, i => $"x <= n + {i}"));
        yield return Constraints("slanted-bounds", "0 <= x; " + Join("; ", 3000, i => $"x <= {i} n + {Number(6)}"));
        yield return Constraints("polygon", "0 <= x, y; " + Join("; ", 2000, i => $"{i} x + y <= {i * i} n"));
    }

    private static IEnumerable<Shape> ManyParameters()
    {
        const int Count = 600;
        var parameters = Join(" ", Count, i => $"p{i}");
        var sum = Join(" + ", Count, i => $"p{i}");
        yield return Constraints("least-parameter", "0 <= x; " + Join("; ", Count, i => $"x <= p{i}"), parameters);
        yield return Constraints("own-bounds", Join("; ", Count, i => $"0 <= x{i} <= p{i}"), parameters);
        yield return Constraints("parameter-sum", $"0 <= x; 0 <= y; x + 2 y <= {sum}", parameters);
        yield return Constraints("parameter-lattice", Join("; ", Count, i => $"{i + 1} x{i} = p{i}"), parameters);
        yield return Constraints("parameter-chain", $"0 <= x <= {Join(" <= ", Count, i => $"p{i}")}", parameters);
    }

    private IEnumerable<Shape> HugeNumbers()
    {
        var equations = Join("; ", 12, _ => $"{Sum(14, 900)} = n");
        yield return Constraints("huge-equations", $"{equations}; x1, ..., x14 >= 0");
        yield return Constraints("huge-elimination", $"x1 != x2; {Join("; ", 24, _ => $"{Sum(24, 900)} = n")}");

        var inequalities = Join("; ", 100, _ => $"{Sum(8, 900)} <= n");
        yield return Constraints("huge-inequalities", $"{Sum(8, 900)} = n; {inequalities}; x1, ..., x8 >= 0");

        var intervals = Join(" or ", 40, _ => $"0 <= x <= {Number(900)} a - {Number(900)} b + {Number(900)}");
        yield return Constraints("huge-walls", intervals, "a b");

        var powers = Join("; ", 300, i => $"x{i + 1} = {Number(900)} x{i}");
        yield return Constraints("huge-powers", $"0 <= x1 <= n; {powers}");
        yield return Constraints("huge-moduli", $"0 <= x <= n; x % {Join(" % ", 30, i => Number(900 - i))} = 1");
        yield return Constraints("huge-bounds", $"x1 + ... + x100 = n; 0 <= x1, ..., x100 <= {Number(900)}");
        yield return Vertices(30, 32, 900);
    }

    private IEnumerable<Shape> ManyUnknowns()
    {
        yield return Constraints("box", Box(1900));
        yield return Constraints("simplex-150", Simplex(150));
        yield return Constraints("simplex-1900", Simplex(1900));
        yield return Constraints("chain", Chain(1000));
        yield return Constraints("digits", Digits(1500));
        yield return Constraints(
            "balance", "x1 + ... + x600 = y1 + ... + y600; 0 <= x1, ..., x600, y1, ..., y600 <= n");
        yield return Constraints("equal", $"0 <= {Join(" = ", 1900, i => $"x{i}")} <= n");
        yield return Constraints("doubling", "0 <= x1 <= n; " + Join("; ", 1000, i => $"x{i + 1} = 2 x{i}"));
        yield return Constraints("cycle", $"0 <= x1 <= n; {Join(" <= ", 500, i => $"x{i}")} <= x1");
        yield return Constraints("path", Join("; ", 400, i => $"x{i} + x{i + 1} <= n") + "; x1, ..., x401 >= 0");

        var bounds = Join("; ", 40, i => $"0 <= x{i} <= {Number(5)}");
        yield return Constraints("unequal-bounds", $"x1 + ... + x40 = n; {bounds}");
    }

    private IEnumerable<Shape> Cases()
    {
        var pairs = Join("; ", 11, i => Join("; ", i, j => $"d{j} != d{i + 1}"));
        yield return Constraints("all-different", $"{Box(12)}; {pairs}");
        yield return Constraints("holes", "0 <= x <= n; " + Join("; ", 2000, i => $"x != {3 * i}"));
        yield return Constraints("alternatives", Join(" or ", 2000, i => $"x = {i} n"));
        yield return Constraints("some-zero", $"{Box(200)}; ({Join(" or ", 200, i => $"d{i} = 0")})");
        yield return Constraints("sieve", "0 <= x <= n; " + Join("; ", 200, i => $"x % {i + 1} != 0"));

        var equations = Join("; ", 25, _ => $"{Sum(40, 20)} = n");
        yield return Constraints("huge-cases", $"{equations}; 0 <= x1, ..., x40 <= n; x1 != x2");
    }

    private IEnumerable<Shape> Tables()
    {
        yield return Matrix(1, 1900, 1);
        yield return Matrix(1, 60, 2);
        yield return Matrix(1, 8, 6);
        yield return Matrix(1, 3, 900);
        yield return Matrix(2, 200, 1);
        yield return Matrix(6, 30, 1);
        yield return Matrix(4, 8, 100);
        yield return Matrix(20, 22, 300);
        yield return Matrix(150, 152, 1);
        yield return Vertices(2, 15_000, 9);
        yield return Vertices(3, 3000, 6);
        yield return Vertices(3, 30, 300);
        yield return Vertices(8, 60, 1);
        yield return Vertices(100, 102, 1);
    }

    private static IEnumerable<Shape> Rankings()
    {
        yield return Ranked("box-200", Box(200));
        yield return Ranked("box-1000", Box(1000));
        yield return Ranked("simplex", Simplex(60));
        yield return Ranked("chain", Chain(60));
        yield return Ranked("digits", Digits(60));
        yield return Ranked("equal", $"0 <= {Join(" = ", 1000, i => $"x{i}")} <= n");
        yield return Ranked("moduli", Moduli(4));
        yield return Ranked("alternatives", Join(" or ", 60, i => $"(x = {i} and 0 <= y <= {i} n)"));
    }

    /// <summary>A few random comparisons in a box, counted or ranked.</summary>
    private IEnumerable<Shape> Mixed()
    {
        string[] endings = ["<= n", "= n", "!= n", ">= n", "<= 9 n"];
        for (var i = 1; i <= RandomShapeCount; i++)
        {
            var unknowns = _random.Next(3, 12);
            var digits = _random.Next(1, 4);
            var count = _random.Next(2, 6);
            string Comparison(int _) => $"{Sum(unknowns, digits)} {endings[_random.Next(endings.Length)]}";
            var comparisons = Join("; ", count, Comparison);
            var shape = Constraints($"random-{i}", $"0 <= x1, ..., x{unknowns} <= n; {comparisons}");
            yield return shape with { IsRanked = i % 2 == 0 };
        }
    }

    private Shape Matrix(int rows, int columns, int digits) =>
        new($"matrix-{rows}x{columns}-e{digits}", new(Notation.Matrix, Rows(rows, columns, digits), new([])));

    private Shape Vertices(int dimension, int count, int digits) =>
        new($"vertices-{count}x{dimension}-e{digits}", new(Notation.Vertices, Rows(count, dimension, digits), new([])));

    private string Rows(int rows, int columns, int digits) =>
        Join("; ", rows, _ => Join(" ", columns, _ => Number(digits)));

    private string Sum(int unknowns, int digits) => Join(" + ", unknowns, i => $"{Number(digits)} x{i}");

    private string Number(int digits) => Join("", digits, _ => $"{_random.Next(1, 10)}");
}
