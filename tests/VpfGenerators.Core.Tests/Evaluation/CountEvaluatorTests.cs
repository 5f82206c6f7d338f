using VpfGenerators.Core.Tests.Systems;
using VpfGenerators.Evaluation.Counts;
using VpfGenerators.Evaluation.Numbers;
using VpfGenerators.Formulas;
using VpfGenerators.Plans;
using VpfGenerators.Syntax;
using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.Evaluation;

/// <summary>
/// Plans against enumeration and, where that cannot follow, against the definition of their formulas.
/// </summary>
public class CountEvaluatorTests
{
    private static readonly long?[] Moduli = [null, null, null, 12, 1_000_000_007, (1L << 61) - 1, long.MaxValue];

    /// <summary>The rings of the tiers at whose radius a count other than 0 was checked.</summary>
    private readonly HashSet<string> _rings = [];

    [Fact]
    public void Plans_of_random_matrices_give_their_counts_in_every_ring() =>
        CheckAllStrategies(SystemKinds.Matrix, 100);

    [Fact]
    public void Plans_of_random_constraints_give_their_counts_in_every_ring() =>
        CheckAllStrategies(SystemKinds.Box, 80);

    [Fact]
    public void Plans_of_random_polytopes_give_their_counts_in_every_ring() =>
        CheckAllStrategies(SystemKinds.Vertices, 40);

    [Theory]
    [InlineData("paper")]
    [InlineData("coins-us-4")]
    [InlineData("coins-uk-8")]
    [InlineData("kostant-a3")]
    [InlineData("kostant-a4")]
    [InlineData("kostant-g2")]
    [InlineData("birkhoff-4")]
    [InlineData("contingency-3x3")]
    [InlineData("digit-sum-24")]
    [InlineData("partitions-parts-at-most-20")]
    [InlineData("knapsack-cuww1")]
    public void Plans_of_known_problems_give_the_published_counts(string name)
    {
        var problem = KnownProblem.Named(name);
        var (notation, text) = problem.Statements.First();
        var statement = new ProblemText(Enum.Parse<Notation>(notation, true), text, new(problem.Parameters));
        var formula = CountingFunction.Derive(statement, new(), Strategies.Usual, default).Formula;
        Check(formula, [.. problem.Values], modulus: null, hasDoubleWords: true);
        Check(formula, [.. problem.Values], modulus: null, hasDoubleWords: false);
        Check(formula, [.. problem.Values], modulus: 1_000_000, hasDoubleWords: true);
    }

    private void CheckAllStrategies(SystemKinds kind, int count)
    {
        for (var seed = 0; seed < count; seed++)
        {
            var sample = new RandomSystem(5000 + seed, kind);
            var known = sample.Counts.Select(point => ((BigInteger[])[.. point.Arguments], (BigInteger)point.Count));
            foreach (var (number, strategy) in FormulaChecks.DistinctStrategies.Index())
            {
                var formula = CountingFunction.Derive(sample.Text, new(), strategy, default).Formula;
                Check(formula, [.. known], Moduli[(seed + number) % Moduli.Length], hasDoubleWords: seed % 2 == 0);
            }
        }

        Assert.Equal(["128", "64", "estimate", "modular"], _rings.Order());
    }

    private void Check(
        Formula formula, List<(BigInteger[] Arguments, BigInteger Count)> known, long? modulus, bool hasDoubleWords)
    {
        var plan = new PlanBuilder(hasDoubleWords, new()).Plan(formula, modulus);
        var evaluator = new CountEvaluator(plan);
        void Expect(BigInteger[] arguments, BigInteger count) => Check(evaluator, arguments, count % modulus ?? count);

        known.ForEach(point => Expect(point.Arguments, point.Count));
        var directions = known.Where(point => point.Count > 0 && point.Arguments.Any(entry => !entry.IsZero));
        foreach (var direction in directions.TakeLast(2).Select(point => point.Arguments))
        {
            foreach (var tier in plan.Tiers)
            {
                foreach (var point in PointsNear(tier.Radius ?? long.MaxValue, direction))
                {
                    var count = formula.Evaluate(point);
                    Expect(point, count);
                    if (!count.IsZero && tier.Ring != Ring.Unbounded)
                    {
                        _rings.Add(tier.Ring.Match(ring => $"{ring.Bits}", _ => "estimate", _ => "modular", _ => ""));
                    }
                }
            }
        }
    }

    /// <summary>
    /// Points on both sides of the radius, on one ray and on its opposite, and at a corner of the box.
    /// </summary>
    private static IEnumerable<BigInteger[]> PointsNear(BigInteger radius, BigInteger[] direction)
    {
        var size = direction.Max(BigInteger.Abs);
        foreach (var reach in (BigInteger[])[radius / 2, radius - 1, radius, radius + 1, -radius, -radius - 1])
        {
            yield return Array.ConvertAll(direction, entry => entry * reach / size);
            yield return Array.ConvertAll(direction, entry => entry * (reach / size));
            yield return Array.ConvertAll(direction, entry => entry.Sign * reach);
        }
    }

    private static void Check(CountEvaluator evaluator, BigInteger[] arguments, BigInteger expected)
    {
        Assert.Equal(expected, evaluator.Evaluate(arguments, default));
        if (arguments.All(Integers.FitsLong))
        {
            var stack = new Word[evaluator.StackLength];
            Array.ConvertAll(arguments, argument => new Word((long)argument)).CopyTo(stack, 0);
            var fits = evaluator.TryEvaluate(stack, out var value);
            Assert.Equal(Integers.FitsLong(expected) ? (true, (long)expected) : (false, 0), (fits, value));
        }
    }
}
