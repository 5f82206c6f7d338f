extern alias library;

using VpfGenerators.Generator.Tests.Harness;
using CountingFunction = library::VpfGenerators.CountingFunction;

namespace VpfGenerators.Generator.Tests.Emitting;

/// <summary>
/// Large systems on a thread with a small stack. Recursion that follows their size ends the test process, as it would
/// end the compiler.
/// </summary>
public sealed class SmallStackTests
{
    private const int StackBytes = 256 * 1024;

    /// <summary>The compiler recurses into what is generated, so its syntax trees must be shallow too.</summary>
    private const int DeepestSyntax = 100;

    /// <summary>Each has one parameter n, and its count at n = 2.</summary>
    private static readonly Dictionary<string, (string Text, BigInteger Count)> Shapes = new()
    {
        ["a chain"] = ("0 <= x1 <= ... <= x500 <= n", 502 * 501 / 2),
        ["a sum"] = ("x1 + ... + x1000 = n; x1, ..., x1000 >= 0", 1001 * 1000 / 2),
        ["a box"] = ("0 <= x1, ..., x600 <= n", BigInteger.Pow(3, 600)),
        ["a path"] = ("0 <= x[1..400] <= n; x[i] != x[i + 1] for i in 1..399", 3 * BigInteger.Pow(2, 399)),
        ["a path whose colours have a long period"] = (
            "0 <= 100003x[i] <= n + 200004 for i in 1..300; x[i] != x[i + 1] for i in 1..299",
            3 * BigInteger.Pow(2, 299)),
        ["switches"] = ("x[1..300] in 0..1; sum(x[1..300]) = n", 300 * 299 / 2),
    };

    public static TheoryData<string> ShapeNames { get; } = [.. Shapes.Keys];

    [Theory]
    [MemberData(nameof(ShapeNames))]
    public void Many_unknowns_are_counted(string shape)
    {
        var (text, count) = Shapes[shape];
        var built = Build($"""[CountSolutions("{text}")] public static partial BigInteger Count(long n);""");
        var function = OnSmallStack(() => CountingFunction.FromConstraints(text, "n"));

        Assert.Equal(count, OnSmallStack(() => built.Count("Count", 2)));
        Assert.Equal(count, OnSmallStack(() => function.Evaluate(2)));
        Assert.StartsWith("f(n) =", OnSmallStack(function.ToString), StringComparison.Ordinal);
        Assert.Contains("f(n) ", OnSmallStack(function.ToLatex), StringComparison.Ordinal);
    }

    /// <summary>These have a term for each argument, a wall for each, and an axis of a table for each.</summary>
    [Theory]
    [InlineData("0 <= x <= sum(a[1..400])", (400 * 500) + 1)]
    [InlineData("0 <= x <= a1; a[i] >= i for i in 1..400", 501)]
    [InlineData("0 <= x <= 1; a[i] >= i for i in 1..400", 2)]
    public void Many_arguments_are_taken(string text, long count)
    {
        string[] names = [.. Enumerable.Range(1, 400).Select(i => $"a{i}")];
        var parameters = string.Join(", ", names.Select(name => "long " + name));
        var built = Build($"""[CountSolutions("{text}")] public static partial long Count({parameters});""");
        var point = Array.ConvertAll(names, _ => new BigInteger(500));

        Assert.Equal(count, built.Count("Count", point));
        Assert.Equal(count, OnSmallStack(() => CountingFunction.FromConstraints(text, names).Evaluate(point)));
    }

    [Fact]
    public void Many_unknowns_are_listed()
    {
        const int Unknowns = 150;
        var built = Build($"""
            [Solutions("0 <= x1 <= ... <= x{Unknowns} <= n")] public static partial IEnumerable<int[]> All(int n);
            """);
        var ones = Enumerable.Range(0, Unknowns + 1);
        int[] EndingIn(int count) => [.. Enumerable.Repeat(0, Unknowns - count), .. Enumerable.Repeat(1, count)];

        Assert.Equal(ones.Select(EndingIn), (IEnumerable<int[]>)built.Call("All", 1)!);
    }

    /// <summary>Each remainder is nested in the next, with no bracket that the limit on nesting would count.</summary>
    [Fact]
    public void A_long_row_of_remainders_is_counted()
    {
        int[] moduli = [.. Enumerable.Range(5, 250).Reverse()];
        var text = $"0 <= x <= 260; x % {string.Join(" % ", moduli)} = 3";
        var count = Enumerable.Range(0, 261).Count(x => moduli.Aggregate(x, (rest, modulus) => rest % modulus) == 3);

        Assert.Equal(count, OnSmallStack(() => CountingFunction.FromConstraints(text).Evaluate()));
    }

    /// <summary>Each text repeats what stands before and after its core, and has two solutions at n = 1.</summary>
    [Theory]
    [InlineData("", "not not ", "x >= 0", "", 20_000)]
    [InlineData("", "x >= 0 -> ", "x >= 0", "", 2000)]
    [InlineData("0 <= ", "- - ", "x", "", 20_000)]
    [InlineData("0 <= x", "", "", " * 1 + 0", 20_000)]
    [InlineData("0 <= max(x, 0 + (", "n < 0 ? 0 : ", "0))", "", 100)]
    [InlineData("", "(x >= 0; not ", "x >= 0", ")", 62)]
    [InlineData("0 <= ", "max(0, ", "x", ")", 62)]
    [InlineData("0 <= ", "count(0 <= ", "x", ")", 62)]
    public void Long_rows_and_the_deepest_brackets_are_read(
        string head, string before, string core, string after, int times)
    {
        string Repeated(string part) => string.Concat(Enumerable.Repeat(part, times));

        var text = $"0 <= x <= n; {head}{Repeated(before)}{core}{Repeated(after)}";
        Assert.Equal(2, OnSmallStack(() => CountingFunction.FromConstraints(text, "n").Evaluate(1)));
    }

    private static GeneratedAssembly Build(string members)
    {
        var built = OnSmallStack(() => GeneratedAssembly.Build(Source.InClass(members)));
        var nodes = built.Run.Output.SyntaxTrees.SelectMany(tree => tree.GetRoot().DescendantNodes());
        Assert.InRange(nodes.Max(node => node.Ancestors().Count()), 1, DeepestSyntax);
        return built;
    }

    private static T OnSmallStack<T>(Func<T> work)
    {
        var task = new Task<T>(work);
        var thread = new Thread(task.RunSynchronously, StackBytes);
        thread.Start();
        thread.Join();
        return task.GetAwaiter().GetResult();
    }
}
