using VpfGenerators.Generator.Tests.Harness;
using VpfGenerators.Tests;

namespace VpfGenerators.Generator.Tests.Emitting;

/// <summary>Dice with listed faces, and weights, in generated code.</summary>
public class LoadedDiceTests
{
    private const string Die = "die(2, 3, 3, 4, 4, 5)";

    private static readonly int[] Faces = [2, 3, 3, 4, 4, 5];

    /// <summary>The first text is ordered by counts, and the second by a graph.</summary>
    private static readonly Lazy<GeneratedAssembly> Built = new(() => GeneratedAssembly.Build(Source.InClass($$"""
        const string Few = "a in {{Die}}; 0 <= y < n", Many = "d[1..6] in {{Die}}; sum(d[1..6]) = n";
        const int Top = 3;
        [Solutions(Few)] public static partial IEnumerable<(int y, int a)> AllFew(int n);
        [NthSolution(Few)] public static partial (int y, int a) NthFew(int n, int index);
        [SolutionIndex(Few, Unknowns = "y, a")] public static partial int IndexOfFew(int n, int y, int a);
        [Solutions(Many)] public static partial IEnumerable<int[]> AllMany(int n);
        [SolutionIndex(Many)] public static partial int IndexOfMany(int n, int[] roll);
        [RandomSolution("d[1..6] in die(0..1: 7, 2: 3, 9); d1 + d2 < 18")]
        public static partial int[] Draw(Random random);
        [Maximum(Few, "y - |a - 3|")] public static partial int Best(int n, out (int a, int y) best);
        [Mean("0 <= x <= n", "x", Weight = "{Top} - x")] public static partial double Falling(int n);
        [Mean("d[1..n] in 0..1", "d[1]", Weight = "sum(d[1..n])")] public static partial double First(int n);
        """), BuildOptions.Default.WithLibrary()));

    [Fact]
    public void Known_problems_have_their_values()
    {
        foreach (var alike in KnownOdds.All.Index().GroupBy(each => each.Item.NeedsLibrary))
        {
            var methods = alike.Select(each => each.Item.Declaration($"M{each.Index}"));
            var source = Source.InClass(string.Join("\n", methods));
            var built = GeneratedAssembly.Build(source, alike.Key ? BuildOptions.Default.WithLibrary() : null);
            string ValueOf(int index, long[] at) => built.Call($"M{index}", [.. at]) switch
            {
                ValueTuple<BigInteger, BigInteger> fraction => KnownOdds.Spelt(fraction),
                var integer => $"{integer}",
            };
            foreach (var (index, problem) in alike)
            {
                Assert.All(problem.Values, known => Assert.Equal(known.Value, ValueOf(index, known.At)));
            }
        }
    }

    [Fact]
    public void A_solution_comes_once_for_each_face_and_has_the_first_index()
    {
        var pairs = Enumerable.Range(0, 3).SelectMany(_ => Faces, (y, a) => (y, a)).ToList();
        Assert.Equal(pairs, (IEnumerable<(int, int)>)Built.Value.Call("AllFew", 3)!);
        Assert.Equal(pairs, pairs.Select((_, index) => ((int, int))Built.Value.Call("NthFew", 3, index)!));
        Assert.All(pairs, pair =>
            Assert.Equal(pairs.IndexOf(pair), Built.Value.Count("IndexOfFew", 3, pair.y, pair.a)));
        Assert.Equal(-1, Built.Value.Count("IndexOfFew", 3, 0, 6));

        IEnumerable<int[]> all = [[]];
        all = Enumerable.Range(0, 6)
            .Aggregate(all, (rolls, _) => rolls.SelectMany(_ => Faces, (roll, face) => (int[])[.. roll, face]));
        var expected = all.Where(roll => roll.Sum() == 15).ToList();
        Assert.Equal(expected, (IEnumerable<int[]>)Built.Value.Call("AllMany", 15)!);
        Assert.All(expected, roll =>
            Assert.Equal(expected.FindIndex(roll.SequenceEqual), Built.Value.Call("IndexOfMany", 15, roll)));
    }

    /// <summary>The first two dice have 15 outcomes. One fair sampler in 1,000 exceeds the limit.</summary>
    [Fact]
    public void Draws_follow_the_faces()
    {
        const double ChiSquareLimit = 36.12;
        const int DrawsPerRoll = 100, Rolls = (18 * 18) - 1;
        static int FacesOf(int value) => value switch { < 2 => 7, 2 => 3, _ => 1 };
        var (draw, random) = (Built.Value.Delegate<Func<Random, int[]>>("Draw"), new Random(21));
        var tallies = Enumerable.Range(0, Rolls * DrawsPerRoll)
            .Select(_ => draw(random))
            .CountBy(roll => (A: roll[0], B: roll[1]))
            .Select(tally => (Seen: tally.Value, Due: DrawsPerRoll * FacesOf(tally.Key.A) * FacesOf(tally.Key.B)))
            .ToList();
        Assert.Equal(15, tallies.Count);
        Assert.InRange(tallies.Sum(tally => Math.Pow(tally.Seen - tally.Due, 2) / tally.Due), 0, ChiSquareLimit);
    }

    [Fact]
    public void The_best_solution_shows_only_the_values()
    {
        Assert.Equal(4, Built.Value.Delegate<Extreme>("Best")(5, out var best));
        Assert.Equal((3, 4), best);
    }

    [Fact]
    public void A_weight_is_checked_at_the_call()
    {
        Assert.Equal(4.0 / 6, Built.Value.Call("Falling", 3));
        Assert.Equal("n", Assert.Throws<ArgumentOutOfRangeException>(() => Built.Value.Call("Falling", 4)).ParamName);
        Assert.Equal(0.75, Built.Value.Call("First", 2));
    }

    private delegate int Extreme(int n, out (int, int) best);
}
