using VpfGenerators.Core.Tests.Runtime;
using VpfGenerators.Core.Tests.Syntax;
using VpfGenerators.Core.Tests.Systems;
using VpfGenerators.Derivation;
using VpfGenerators.PartialFractions;
using VpfGenerators.Systems;
using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.PartialFractions;

/// <summary>
/// Inputs that are built from the engine's own primes and markers, or that sit at the edges of machine words.
/// </summary>
public class AdversarialInputTests
{
    private static readonly BigInteger[] Awkward =
    [
        .. ((int[])[1, 2, 3, 4, 5, 7, 12]).Select(Primes.ProductOfLargest),
        .. ((int[])[30, 31, 32, 60, 61, 62, 63, 64, 127])
            .SelectMany(bits => new[] { (BigInteger.One << bits) - 1, BigInteger.One << bits }),
    ];

    [Fact]
    public void The_product_of_the_first_three_primes_is_no_small_number() => Assert.Equal(
        BigInteger.Parse("9903519940736477367306812282", provider: null),
        Reading.Constraints("0 <= x <= 9903519940736477367306812281", "").Derive().At());

    [Fact]
    public void Awkward_constants_and_slopes_are_counted_by_every_strategy()
    {
        var cases = Awkward.SelectMany(big => Strategies.All.Select(strategy => (big, strategy)));
        foreach (var (big, strategy) in cases)
        {
            Assert.Equal(big + 1, Reading.Constraints($"0 <= x <= {big}", "").Derive(strategy).At());
            Assert.Equal((5 * big) + 1, Reading.Constraints($"0 <= x <= {big} n").Derive(strategy).At(5));

            // The pairs with x + 2y ≤ m number ⌊(m + 2)²/4⌋.
            var triangle = Reading.Constraints($"x + 2y <= n + {big}; x, y >= 0").Derive(strategy);
            Assert.All((int[])[0, 1, 6], n => Assert.Equal(BigInteger.Pow(big + n + 2, 2) / 4, triangle.At(n)));
        }
    }

    /// <summary>Adding a huge multiple of one row to another changes the entries and not the solutions.</summary>
    [Fact]
    public void Sheared_matrices_keep_their_counts()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var sample = new RandomSystem(seed, SystemKinds.Matrix, unknowns: 1 + (seed % 5), parameters: ["a", "b"]);
            var (columns, factor) = (sample.Columns, Awkward[seed % Awkward.Length]);
            var counts = sample.Counts.FindAll(point => point.Count > 0);
            var first = string.Join(' ', columns.Select(column => column[0]));
            var second = string.Join(' ', columns.Select(column => column[1] + (factor * column[0])));
            foreach (var strategy in Strategies.All)
            {
                var formula = Reading.Read(sample.Text with { Text = $"{first}; {second}" }).Derive(strategy);
                Assert.All(counts, at => Assert.Equal(
                    at.Count, formula.At(at.Arguments[0], at.Arguments[1] + (factor * at.Arguments[0]))));
            }
        }
    }

    [Fact]
    public void Huge_coins_are_counted()
    {
        foreach (var (a, b) in Awkward.Zip(Awkward.Reverse()))
        {
            var formula = Reading.Matrix($"1 {a} {b}").Derive();
            var n = (9 * BigInteger.Max(a, b)) + 4;
            var expected = Enumerable.Range(0, 10)
                .Select(k => ((n - (k * BigInteger.Max(a, b))) / BigInteger.Min(a, b)) + 1);
            Assert.Equal(expected.Aggregate(BigInteger.Add), formula.At(n));
        }
    }

    /// <summary>The markers are constant along an edge whose normal they are, so its pole is not simple.</summary>
    [Fact]
    public void Markers_that_an_input_defeats_are_drawn_again()
    {
        var markers = new Markers(1);
        markers.Draw(3);
        var normal = markers.Draw(2);
        var problem = Reading.Constraints($"x, y >= 0; {normal[0]} x + {normal[1]} y <= n");

        var budget = new WorkBudget();
        var cases = new Planner(budget).Elimination.CasesOf(problem.System);
        var system = Assert.Single(cases.Bounded).Normalization.System;
        Assert.Throws<UnluckyMarkersException>(() =>
        {
            var graph = new BasisGraph(system, seed: 1, budget);
            var bases = Elimination.Run(graph, new GenericPoint([1, 0]), budget);
            return bases.ConvertAll(basis => new SignedDecomposition(system, budget).TermsOf(basis, 1, slopes: []));
        });

        var n = 40 * (normal[0] + normal[1]);
        var rows = Enumerable.Range(0, (int)(n / normal[0]) + 1).Select(x => ((n - (x * normal[0])) / normal[1]) + 1);
        Assert.Equal(rows.Aggregate(BigInteger.Add), problem.Derive().At(n));
    }
}
