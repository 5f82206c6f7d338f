using VpfGenerators.Arithmetic;
using VpfGenerators.Core.Tests.Syntax;
using VpfGenerators.Derivation;
using VpfGenerators.PartialFractions;
using VpfGenerators.Polyhedra;
using VpfGenerators.Systems;
using VpfGenerators.Tests;

namespace VpfGenerators.Core.Tests.PartialFractions;

public class CoefficientBoundTests
{
    [Fact]
    public void Every_coefficient_is_within_the_bound()
    {
        var budget = new WorkBudget();
        var systems = Enumerable.Range(0, 120)
            .Select(seed => new RandomSystem(seed, SystemKinds.Matrix | SystemKinds.Box))
            .SelectMany(sample => new Planner(budget).Elimination.CasesOf(Reading.Read(sample.Text).System).Bounded)
            .Select(bounded => bounded.Normalization.System)
            .Where(system => system.Dimension > 0)
            .ToList();
        Assert.InRange(systems.Count, 60, 1000);
        foreach (var system in systems)
        {
            var inside = Simplex.SolveStrictly(system.Slacks, system.Dimension + system.Arity, budget).Point!;
            var point = new GenericPoint(Vectors.Slice(inside, system.Dimension, system.Arity + 1));
            var bases = Elimination.Run(new BasisGraph(system, seed: 1, budget), point, budget);
            var terms = bases.SelectMany(
                basis => new SignedDecomposition(system, budget).TermsOf(basis, int.MaxValue, slopes: []));
            var expansion = new Expansion(TermLayout.Of(system, [terms], budget), weight: null, budget);
            foreach (var wave in Assert.Single(expansion.Run()).Waves)
            {
                Assert.Equal(0, expansion.Bound.Denominator % wave.Denominator);
                var limit = wave.Denominator << (int)expansion.Bound.SizeBits;
                Assert.All(wave.Terms, term => Assert.True(Vectors.Height(term.Table) <= limit));
            }
        }
    }
}
