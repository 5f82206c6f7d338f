using VpfGenerators.Generator.Tests.Harness;

namespace VpfGenerators.Generator.Tests.Emitting;

/// <summary>Methods on solutions whose texts have tables, selected elements and functions of short values.</summary>
public class LookupTests
{
    /// <summary>With the unknown y, which is long, the methods work the locals out while they search.</summary>
    [Theory]
    [InlineData("y = 0")]
    [InlineData("0 <= y <= n")]
    public void Solutions_are_those_of_nested_loops(string rangeOfY)
    {
        var built = GeneratedAssembly.Build(Source.InClass($$"""
            const string Text = "let t[1..3] = {4, 1, 3}; k in 0..5; x[1..3] in 1..4; {{rangeOfY}}; " +
                "gcd(x[1], x[2]) = 1; x[k] + y <= t[k] + n";
            [Solutions(Text)] public static partial IEnumerable<int[]> All(int n);
            [SolutionIndex(Text)] public static partial int IndexOf(int n, int[] solution);
            """));
        int[] table = [4, 1, 3];
        var expected =
            from k in Enumerable.Range(1, 3)
            from a in Enumerable.Range(1, 4)
            from b in Enumerable.Range(1, 4)
            from c in Enumerable.Range(1, 4)
            from y in Enumerable.Range(0, rangeOfY == "y = 0" ? 1 : 3)
            let solution = new[] { k, a, b, c, y }
            where BigInteger.GreatestCommonDivisor(a, b).IsOne && solution[k] + y <= table[k - 1] + 2
            select solution;
        var indexOf = built.Delegate<Func<int, int[], int>>("IndexOf");

        Assert.Equal(expected, built.Delegate<Func<int, IEnumerable<int[]>>>("All")(2));
        Assert.Equal(Enumerable.Range(0, expected.Count()), expected.Select(solution => indexOf(2, solution)));
    }
}
