using VpfGenerators.Arithmetic;
using VpfGenerators.Core.Tests.Syntax;
using VpfGenerators.Core.Tests.Systems;
using VpfGenerators.Derivation;
using VpfGenerators.Formulas;
using VpfGenerators.PartialFractions;
using VpfGenerators.Polyhedra;
using VpfGenerators.Runtime;
using VpfGenerators.Systems;
using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.PartialFractions;

/// <summary>The ways of systems with many bases. Other tests force random systems through them too.</summary>
public class DepthFirstTests
{
    private readonly WorkBudget _budget = new();

    [Fact]
    public void Both_eliminations_leave_the_same_bases()
    {
        static string Describe(Basis basis)
        {
            var markers = basis.Nonbasic.Select((unknown, j) => $"{unknown}: {basis.Tableau[basis.MarkerRow, j]}");
            return $"{string.Join(", ", markers.Order())}; {basis.RightHandSide(basis.MarkerRow)}";
        }

        var compared = 0;
        foreach (var system in RandomNormalForms())
        {
            var expected = Elimination.Run(new(system, seed: 1, _budget), SampleOf(system), _budget);
            var graph = new BasisGraph(system, seed: 1, _budget);
            var found = new List<Basis>();
            bool Keep(WordBasis basis)
            {
                found.Add(graph.Keep(basis));
                return true;
            }

            if (DepthFirstElimination.TryRun(graph, SampleOf(system), Keep, _budget))
            {
                Assert.Equal(expected.Select(Describe).Order(), found.Select(Describe).Order());
                compared++;
            }
        }

        Assert.InRange(compared, 80, 2000);
    }

    [Fact]
    public void Four_primes_at_once_give_what_each_gives_alone()
    {
        List<PrimeField> fields = [PrimeField.After(null), PrimeField.IfPrime(1_073_741_827)!];
        fields.AddRange([PrimeField.After(fields[0]), PrimeField.After(PrimeField.IfPrime(1_500_000_001))]);
        foreach (var system in RandomNormalForms())
        {
            var bases = Elimination.Run(new(system, seed: 1, _budget), SampleOf(system), _budget);
            var decomposition = new SignedDecomposition(system, _budget);
            var terms = bases.SelectMany(basis => decomposition.TermsOf(basis, int.MaxValue, slopes: []));
            var expansion = new Expansion(TermLayout.Of(system, [terms], _budget), weight: null, _budget);
            Assert.Equal(fields.Select(field => expansion.Modulo([field])[0]), expansion.Modulo(fields));
        }
    }

    /// <summary>Growing coefficients outgrow words first after a few pivots, and then from the start.</summary>
    [Fact]
    public void Numbers_that_outgrow_words_stay_exact()
    {
        for (var bits = 8; bits < 70; bits += 3)
        {
            var big = (BigInteger.One << bits) + 1;
            var text = $"0 <= x, y, z <= 4; {big}x + {big + 2}y + z <= {5 * big + 4}; {big - 6}z + y <= {big}x + 3";
            var points = from x in Range(5) from y in Range(5) from z in Range(5) select (x, y, z);
            var expected = points.Count(p =>
                (big * p.x) + ((big + 2) * p.y) + p.z <= (5 * big) + 4 && ((big - 6) * p.z) + p.y <= (big * p.x) + 3);
            Assert.Equal(expected, Reading.Constraints(text).Derive(Strategies.DepthFirst).At());
        }
    }

    /// <summary>Constants of 0 and −1 leave one chamber, and others a line of them.</summary>
    [Theory]
    [InlineData(-1, 0)]
    [InlineData(-4, 4)]
    public void Random_leads_among_voters_have_their_enumerated_counts(int leastConstant, int greatestConstant)
    {
        const int MostVoters = 11;
        var random = new Random(14);
        var nonzero = 0;
        for (var trial = 0; trial < 40; trial++)
        {
            int[] Lead() =>
                [.. Range(4).Select(_ => random.Next(-2, 3)), random.Next(leastConstant, greatestConstant + 1)];

            int[][] leads = [Lead(), Lead(), Lead()];
            var (sign, shift) = (trial % 2 == 0 ? 1 : -1, random.Next(-3, 4));
            var texts = leads.Select(l => $"; ({l[0]})*a + ({l[1]})*b + ({l[2]})*c + ({l[3]})*d + ({l[4]}) >= 0");
            var text = $"a, b, c, d >= 0; a + b + c + d = ({sign})*n + ({shift}){string.Concat(texts)}";
            var formula = Reading.Constraints(text, "n").Derive(Strategies.DepthFirst);
            for (var voters = -4; voters <= MostVoters; voters++)
            {
                var expected = Compositions(voters, 4)
                    .Count(x => leads.All(lead => x.Zip(lead, (a, b) => a * b).Sum() + lead[4] >= 0));
                Assert.True(expected == formula.At(sign * (voters - shift)), $"{text} for {voters} voters");
                nonzero += Math.Sign(expected);
            }
        }

        Assert.InRange(nonzero, 100, 1000);
    }

    /// <summary>Its one quasi-polynomial comes from the bases of large n, but a sum over cones needs all.</summary>
    [Fact]
    public void A_strict_system_that_stays_unexpanded_is_right_for_small_arguments()
    {
        const string Text = "x, y, z > 0; 5003x + 7001y + 9001z < 1009n; 3x > 2y; x + y > 2z";
        var formula = Assert.IsType<TermSum>(Reading.Constraints(Text, "n").Derive(Strategies.DepthFirst));
        foreach (var n in Range(90))
        {
            var points = Reading.Box(3, 1, 20).Select(p => (x: p[0], y: p[1], z: p[2]));
            var expected = points.Count(p =>
                (5003 * p.x) + (7001 * p.y) + (9001 * p.z) < 1009 * n && 3 * p.x > 2 * p.y && p.x + p.y > 2 * p.z);
            Assert.Equal(expected, formula.At(n));
        }
    }

    /// <summary>x + 2y = n has two waves, with four coefficients in all.</summary>
    [Theory]
    [InlineData("x + 2y = n", 1)]
    [InlineData("x + 2y = 7 - n", -1)]
    public void Values_bound_the_error_of_a_guess(string equation, int direction)
    {
        var problem = Reading.Constraints($"x, y >= 0; {equation}");
        var system = new Planner(_budget).Elimination.CasesOf(problem.System).Bounded[0].Normalization.System;
        var chamber = SingleChamber.Of(system, SampleOf(system), _budget)!;
        var proof = new ValueProof(chamber, new(system, seed: 1, _budget), _budget);
        var count = ((Piecewise)problem.Derive()).Chambers[0].QuasiPolynomial;
        Assert.Equal(direction, Assert.Single(chamber.Facets)[0]);
        Assert.InRange(proof.ErrorBits(count, size: 4)!.Value, 2, 4);
        Assert.InRange(proof.ErrorBits(count.Times(1L << 40), size: 4)!.Value, 42, 43);

        var half = new Wave(ValueList<Residue>.Empty, [new(Monomial.One(1), [1])], denominator: 2);
        Assert.Null(proof.ErrorBits(new([.. count.Waves, half]), size: 4));
    }

    /// <summary>OEIS A003438.</summary>
    [Fact]
    public void Five_by_five_magic_squares_take_the_same_work_on_one_core_as_on_all()
    {
        const string Text = """
            x[i, j] >= 0 for i in 1..5 for j in 1..5
            sum(x[i, j] for j in 1..5) = n for i in 1..5
            sum(x[i, j] for i in 1..5) = n for j in 1..5
            """;
        var system = Reading.Constraints(Text, "n").System;
        WorkBudget[] budgets = [new() { UsesAllCores = false }, new()];
        foreach (var formula in budgets.Select(budget => Planner.Derive(system, budget)))
        {
            Assert.Equal([1, 120, 6210, 153_040, 2_224_955], Range(5).Select(n => (int)formula.At(n)));
        }

        Assert.Equal(budgets[0].Spent, budgets[1].Spent);
    }

    /// <summary>The numerical semigroups of multiplicity 7 by their genus, in Kunz's coordinates.</summary>
    [Fact]
    public void Semigroups_of_one_multiplicity_are_counted_by_genus()
    {
        const int M = 7;
        var pairs = (from i in Range(M).Skip(1) from j in Range(M).Skip(i) where i + j != M select (i, j)).ToList();
        var texts = pairs.Select(p => $"; k{p.i} + k{p.j} + {(p.i + p.j) / M} >= k{(p.i + p.j) % M}");
        var text = $"k1, ..., k6 >= 1; k1 + ... + k6 = g{string.Concat(texts)}";
        var formula = Assert.IsType<Piecewise>(Reading.Constraints(text, "g").Derive());
        for (var genus = 0; genus <= 24; genus++)
        {
            var expected = Compositions(genus - 6, 6).Count(
                k => pairs.All(p => k[p.i - 1] + k[p.j - 1] + 1 + ((p.i + p.j) / M) >= k[((p.i + p.j) % M) - 1]));
            Assert.Equal(expected, formula.At(genus));
        }
    }

    private static IEnumerable<int> Range(int count) => Enumerable.Range(0, Math.Max(count, 0));

    private static IEnumerable<int[]> Compositions(int total, int parts) => parts == 1
        ? total >= 0 ? [[total]] : []
        : Range(total + 1).SelectMany(first => Compositions(total - first, parts - 1), (a, b) => (int[])[a, .. b]);

    private GenericPoint SampleOf(NormalForm system)
    {
        var inside = Simplex.SolveStrictly(system.Slacks, system.Dimension + system.Arity, _budget).Point!;
        return new(Vectors.Slice(inside, system.Dimension, system.Arity + 1));
    }

    private List<NormalForm> RandomNormalForms()
    {
        var systems = Range(160)
            .Select(seed => new RandomSystem(seed, SystemKinds.Matrix | SystemKinds.Box))
            .SelectMany(sample => new Planner(_budget).Elimination.CasesOf(Reading.Read(sample.Text).System).Bounded)
            .Select(bounded => bounded.Normalization.System)
            .Where(system => system.Dimension > 0)
            .ToList();
        Assert.InRange(systems.Count, 80, 2000);
        return systems;
    }
}
