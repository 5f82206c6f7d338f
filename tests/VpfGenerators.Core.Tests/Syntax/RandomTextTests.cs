using System.Collections.Immutable;
using System.Text.RegularExpressions;
using VpfGenerators.Core.Tests.Questions;
using VpfGenerators.Core.Tests.Systems;
using VpfGenerators.Derivation;
using VpfGenerators.Syntax;
using VpfGenerators.Syntax.Constraints.Lexing;
using VpfGenerators.Syntax.Constraints.Parsing;
using VpfGenerators.Tests;

using static VpfGenerators.Core.Tests.Syntax.Reading;

namespace VpfGenerators.Core.Tests.Syntax;

/// <summary>Seeded texts over the whole grammar, against their meanings in C# and against their syntax trees.</summary>
public class RandomTextTests
{
    private const int Low = -1;
    private const int High = 2;
    private const int TextsPerForm = 40;
    private const int WorkPerText = 60_000_000;

    public static TheoryData<string> Forms => [.. Strategies.All.Select(strategy => strategy.Name())];

    [Fact]
    public void The_system_the_tree_and_the_description_hold_where_the_meaning_does()
    {
        const int Texts = 200;
        var telling = 0;
        for (var seed = 0; seed < Texts; seed++)
        {
            var (meaning, dice) = Draw(seed, depth: 1 + (seed % 3), $"x[1..3] in {Low}..{High}");
            var problem = Constraints(meaning.Text);
            var lines = problem.Describe(["n"]);
            var source = Source.Of(problem.Text);
            var tree = Parser.ParseConstraints(source, Lexer.Read(source, problem.Text.Parameters));
            if (!lines.Any(line => line.EndsWith('…')))
            {
                var described = string.Join("; ", lines);
                Assert.True(problem.System == Constraints(described).System, described);
            }

            var outcomes = new HashSet<bool>();
            var n = (seed % 4) - 1;
            foreach (var point in Points(dice, High))
            {
                var at = Assign(point, n);
                var expected = meaning.At(at);
                outcomes.Add(expected);
                Assert.True(expected == new TreeEvaluator(at).Holds(tree), $"Tree of {meaning.Text}");
                Assert.True(expected == Holds(problem.System, point, [n]), $"System of {meaning.Text}");
            }

            telling += outcomes.Count - 1;
        }

        // A text that holds everywhere or nowhere says little.
        Assert.InRange(telling, Texts / 2, Texts);
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void The_count_is_that_of_the_meaning(string form)
    {
        var (strategy, derived) = (Strategies.Named(form), 0);
        for (var i = 0; i < TextsPerForm; i++)
        {
            // In every other text the unknowns run up to the argument, so that their ranges are not small.
            var isLong = i % 2 == 0;
            var bounds = $"x[1..3] in {Low}..{(isLong ? "n" : High)}";
            var seed = 1000 + (Array.IndexOf(Strategies.All, strategy) * TextsPerForm) + i;
            var (meaning, dice) = Draw(seed, depth: 1, bounds);
            var system = Constraints(meaning.Text).System;
            var budget = new WorkBudget();
            if (budget.Attempt(WorkPerText, () => Planner.Derive(system, budget, strategy)) is not { } formula)
            {
                continue;
            }

            derived++;
            foreach (var n in new[] { -2, 0, 1, 4 })
            {
                var expected = Points(dice, isLong ? n : High).Count(point => meaning.At(Assign(point, n)));
                Assert.True(expected == formula.At(n), $"{meaning.Text} at {n}: {formula.At(n)}, not {expected}");
            }
        }

        Assert.InRange(derived, TextsPerForm * 3 / 4, TextsPerForm);
    }

    /// <summary>The name k is an argument for the general way, then one with a short range, then an unknown.</summary>
    [Fact]
    public void An_open_text_counts_what_it_does_with_the_number_written_in()
    {
        const int Texts = 40;
        var open = 0;
        foreach (var seed in Enumerable.Range(3000, Texts))
        {
            var (meaning, dice) = Draw(seed, depth: 1, $"n < 9; x[1..3] in {Low}..{High}", isOpen: true);
            var text = new ProblemText(Notation.Constraints, meaning.Text, new(["n", "k"]));
            var general = CountingFunction.Derive(text, new() { Readings = [] }, Strategy.Usual, default);
            var split = CountingFunction.FromConstraints($"k in 1..3; {meaning.Text}", "n", "k");
            var (n, total) = ((seed % 4) - 1, 0);
            foreach (var k in Enumerable.Range(1, 3))
            {
                var written = CountingFunction.FromConstraints(Regex.Replace(meaning.Text, @"\bk\b", $"{k}"), "n");
                var expected = Points(dice, High).Count(point => meaning.At(Assign(point, n).With("k", k)));
                BigInteger[] counts = [written.Evaluate(n), general.Evaluate(n, k), split.Evaluate(n, k)];
                Assert.True(counts.All(count => count == expected), $"{meaning.Text} at {n}, {k} is {expected}");
                total += expected;
            }

            Assert.NotEqual(CountingForm.ForEachValue, split.Form);
            Assert.Equal(total, CountingFunction.FromConstraints($"k in 1..3; {meaning.Text}", "n").Evaluate(n));
            open += general.Form == CountingForm.ForEachValue ? 1 : 0;
        }

        Assert.InRange(open, Texts / 2, Texts);
    }

    /// <summary>Each unknown has faces of its own, or all have the same, so that they may be interchangeable.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_text_on_dice_counts_and_sums_over_their_faces(bool foldsAtOnce)
    {
        var strategy = foldsAtOnce ? Strategies.Only(way => way is DiceWay) : Strategy.Usual;
        foreach (var seed in Enumerable.Range(foldsAtOnce ? 4000 : 5000, TextsPerForm))
        {
            var random = new Random(seed);
            int[] Faces() => [.. Enumerable.Range(0, random.Next(2, 6)).Select(_ => random.Next(Low, High + 1))];
            var shared = seed % 2 == 0 ? Faces() : null;
            var faces = Enumerable.Range(0, RandomText.Unknowns).Select(_ => shared ?? Faces()).ToList();
            var declarations = faces.Select((die, i) => $"x[{i + 1}] in die({string.Join(", ", die)})");
            var (meaning, dice) = Draw(seed, depth: 1, $"n < 9; {string.Join("; ", declarations)}");
            var count = Constraints(meaning.Text).Derive(strategy);
            var sum = Asking.Sum(strategy, meaning.Text, "x1 * x2 + max(x3, 0)", "n");
            foreach (var n in new[] { -1, 0, 2 })
            {
                int RollsOf(int[] point) =>
                    faces.Index().Aggregate(1, (rolls, die) => rolls * die.Item.Count(point[die.Index].Equals));
                var solutions = Points(dice, High).Where(point => meaning.At(Assign(point, n))).ToList();
                var expected = solutions.Sum(x => RollsOf(x) * ((x[0] * x[1]) + Math.Max(x[2], 0)));
                Assert.True(solutions.Sum(RollsOf) == count.At(n), $"The count of {meaning.Text} at {n}");
                Assert.True(expected == sum.Evaluate(n), $"The sum over {meaning.Text} at {n}");
            }
        }
    }

    [Theory]
    [InlineData(nameof(Strategies.Usual))]
    [InlineData(nameof(Strategies.Swept))]
    public void Tables_and_functions_give_the_counts_and_sums_of_their_meanings(string form)
    {
        const int Texts = 60;
        var (strategy, telling) = (Strategies.Named(form), 0);
        foreach (var seed in Enumerable.Range(form == nameof(Strategies.Usual) ? 4000 : 5000, Texts))
        {
            var texts = new RandomText(new Random(seed), hasFunctions: true);
            var (meaning, left, right) = (texts.Statement(depth: 1), texts.ShortFunction(1), texts.ShortFunction(0));
            var text = $"{RandomText.Table}; n < 9; x[1..3] in {Low}..{High}; {meaning.Text}";
            var weight = $"{left.Text} * {right.Text} + n";
            var source = Source.Of(new(Notation.Constraints, text, new(["n"])));
            var tree = Parser.ParseConstraints(source, Lexer.Read(source, new(["n"])));
            var n = (seed % 4) - 1;
            var points = Points(texts.Dice, High).Select(point => Assign(point, n)).ToList();
            var solutions = points.FindAll(at => meaning.At(at));

            Assert.All(points, at => Assert.True(meaning.At(at) == new TreeEvaluator(at).Holds(tree), text));
            Assert.True(solutions.Count == Asking.Sum(strategy, text, "1", "n").Evaluate(n), text);
            var sum = (long)solutions.Sum(at => (left.At(at) * right.At(at)) + n);
            Assert.True(sum == Asking.Sum(strategy, text, weight, "n").Evaluate(n), $"{weight} over {text}");
            telling += solutions.Count > 0 && solutions.Count < points.Count ? 1 : 0;
        }

        Assert.InRange(telling, Texts / 2, Texts);
    }

    /// <summary>The meaning leaves out the bounds, which every point keeps to.</summary>
    private static (Phrase<bool> Meaning, int Dice) Draw(int seed, int depth, string bounds, bool isOpen = false)
    {
        var texts = new RandomText(new Random(seed), isOpen);
        var statement = texts.Statement(depth);
        return (statement with { Text = $"{bounds}; {statement.Text}" }, texts.Dice);
    }

    private static IEnumerable<int[]> Points(int dice, int high) =>
        from unknowns in Box(RandomText.Unknowns, Low, high)
        from faces in Box(dice, 1, RandomText.Faces)
        select (int[])[.. unknowns, .. faces];

    private static Assignment Assign(int[] point, int n)
    {
        var names = point.Take(RandomText.Unknowns).Index()
            .ToImmutableDictionary(unknown => $"x{unknown.Index + 1}", unknown => (double)unknown.Item);
        return new(names.Add("n", n), point[RandomText.Unknowns..]);
    }
}
